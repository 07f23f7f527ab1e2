import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { codeOf, InputError, messageOf, settle } from '../../common/errors'
import type { Failure } from '../../contract/faults'
import type { Envelope, InputOf, OperationName } from '../../contract/operations'
import type { ReplyLine } from '../../contract/host'
import type { Service } from '../../service/service'
import { Inbox } from './inbox'
import { BUILT_PAGES, readPage, SECURITY_HEADERS } from './pages'
import { checkCaller, checkHost, checkMediaType, readJson, Refusal } from './request'

/** A browser keeps preferences by port, so the same one is used whenever it is free. */
const USUAL_PORT = 7432

type Backend = Pick<Service, 'call' | 'grant'>

export interface ServerOptions {
  /** 0 takes any free port. */
  port?: number
  pages?: string
  inbox?: Inbox
}

/** Streams progress, then the result. A caller cancels by hanging up. */
async function relayCall(
  service: Backend,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { name, input } = await readJson(request)
  const caller = new AbortController()
  response.once('close', () => response.writableEnded || caller.abort())
  response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'application/x-ndjson' })
  const send = (line: ReplyLine) => response.writableEnded || response.write(JSON.stringify(line) + '\n')
  // The service checks the name and the input.
  const result = await service.call(name as OperationName, input as InputOf<OperationName>, {
    signal: caller.signal,
    onProgress: (progress) => send({ progress }),
  })
  send({ result })
  response.end()
}

async function handleUpload(
  service: Backend,
  inbox: Inbox,
  request: IncomingMessage,
  url: URL,
): Promise<Envelope<unknown>> {
  if (url.pathname === '/api/upload/file') {
    checkMediaType(request, 'application/octet-stream')
    const query = url.searchParams
    return settle(() => inbox.add(query.get('batch') ?? '', (query.get('path') ?? '').split('/'), request))
  }
  const { batch, name, token } = await readJson(request)
  switch (url.pathname) {
    case '/api/upload/begin':
      return settle(() => inbox.begin())
    case '/api/upload/finish':
      return settle(() => {
        const path = inbox.pathOf(String(batch), [String(name)])
        return inbox.track(service.grant(path), path)
      })
    case '/api/upload/release':
      return settle(() => inbox.release(String(token)))
    case '/api/upload/discard':
      return settle(() => inbox.discard(String(batch)))
    default:
      throw new Refusal(404, 'There is no such call.')
  }
}

function reply(response: ServerResponse, status: number, result: Envelope<unknown>): void {
  if (!response.headersSent)
    response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'application/json' })
  response.end(JSON.stringify({ result } satisfies ReplyLine) + '\n')
  // A browser reads no reply until all that it sends has been taken.
  response.req.resume()
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, '127.0.0.1'), 'listening')
  } catch (error) {
    if (port === undefined) return listen(server, 0)
    const cause =
      codeOf(error) === 'EADDRINUSE' ? 'is in use by another program' : `cannot be used (${messageOf(error)})`
    throw new InputError(`Port ${port} ${cause}. Set PORT to another one, or to 0 for any that is free.`)
  }
}

/** Serves the renderer and the service on loopback. */
export async function startServer(
  service: Backend,
  { port, pages = BUILT_PAGES, inbox = new Inbox() }: ServerOptions = {},
) {
  const token = randomBytes(18).toString('hex')

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    checkHost(request)
    const url = new URL(`http://${request.headers.host}${request.url}`)
    if (url.pathname.startsWith('/api/')) {
      checkCaller(request, token)
      if (url.pathname === '/api/call') return relayCall(service, request, response)
      return reply(response, 200, await handleUpload(service, inbox, request, url))
    }
    if (request.method !== 'GET' && request.method !== 'HEAD')
      throw new Refusal(405, 'Pages are read by GET.')
    const page = await readPage(pages, url.pathname)
    if (!page) throw new Refusal(404, 'There is no such page.')
    response.writeHead(200, page.headers).end(page.body)
  }

  // A large upload may take longer than Node's five minutes.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    route(request, response).catch((error: unknown) => {
      const message = messageOf(error)
      const status = error instanceof Refusal ? error.status : 500
      // A page from before a restart has the wrong token, which is no fault of what it sent.
      const kind = status === 401 || status === 500 ? 'internal' : 'input'
      reply(response, status, { ok: false, error: { kind, code: kind, message } as Failure })
    })
  })
  await inbox.sweep()
  await listen(server, port)

  return {
    /** With the token. */
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      const closed = once(server.close(), 'close')
      server.closeAllConnections()
      await closed
      inbox.close()
    },
  }
}
