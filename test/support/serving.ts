import { once } from 'node:events'
import { type IncomingMessage, type OutgoingHttpHeaders, request } from 'node:http'
import { json, text } from 'node:stream/consumers'
import { afterAll, onTestFinished } from 'vitest'
import { type ModelServer, startModelServer } from './model-server'
import { scratchFolder } from './scratch'

const servers: ModelServer[] = []
afterAll(() => Promise.all(servers.map((server) => server.stop('SIGKILL'))))

/** For `expect.poll`, on a machine that may be busy. */
export const PATIENTLY = { timeout: 60_000 }

export interface Sending {
  method?: string
  headers?: OutgoingHttpHeaders
  /** Text and bytes go as they are, and anything else as JSON. */
  body?: unknown
}

/** Not by `fetch`, which adds a content type and cannot name another host. */
export async function send(
  url: string,
  { body, headers, method = body === undefined ? 'GET' : 'POST' }: Sending = {},
) {
  const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array
  const sent = request(url, { method, headers }).end(isRaw ? body : JSON.stringify(body))
  const [response] = (await once(sent, 'response')) as [IncomingMessage]
  const isJson = response.headers['content-type']?.startsWith('application/json')
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  const reply: any = await (isJson ? json : text)(response)
  return { status: response.statusCode, headers: response.headers, body: reply }
}

/** Keeps a few calls under way, until `stop` gives each status and error that they met. */
export function keepCalling(url: string, callerCount = 3) {
  const outcomes = new Set<unknown>()
  let isCalling = true
  const callers = Array.from({ length: callerCount }, async () => {
    while (isCalling)
      outcomes.add(
        await send(`${url}/v1/next`, { body: { like: ['3'] } }).then(({ status }) => status, String),
      )
  })
  async function stop(): Promise<unknown[]> {
    isCalling = false
    await Promise.all(callers)
    return [...outcomes]
  }
  onTestFinished(() => void (isCalling = false))
  return { outcomes, stop }
}

/** A server that ends with the test file, at the latest. */
export async function serving(args: string[], env: NodeJS.ProcessEnv = {}) {
  const server = await startModelServer(args, { ICEBREAKER_HOME: scratchFolder(), ...env })
  servers.push(server)
  return { ...server, send: (path: string, sending?: Sending) => send(server.url + path, sending) }
}

export type Serving = Awaited<ReturnType<typeof serving>>
