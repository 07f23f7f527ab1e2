import { once } from 'node:events'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { request, type RequestOptions } from 'node:http'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import type { CallOptions } from '../../../../src/contract/operations'
import { Inbox } from '../../../../src/hosts/http/inbox'
import { startServer } from '../../../../src/hosts/http/server'

const call = vi.fn<(name: string, input: unknown, options: CallOptions) => Promise<unknown>>()
/** Its tokens are the paths themselves, so that the tests can look at what arrived. */
const service = { call, grant: (path: string) => ({ token: path, name: basename(path) }) } as never

let folder: string
let server: Awaited<ReturnType<typeof startServer>>
let url: URL

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'icebreaker-server-'))
  for (const name of ['pages', 'inbox']) mkdirSync(join(folder, name))
  writeFileSync(join(folder, 'pages/index.html'), '<h1>Page</h1>')
  writeFileSync(join(folder, 'outside.js'), 'not a page')
  call.mockReset().mockResolvedValue({ ok: true, value: 'done' })
  server = await startServer(service, {
    port: 0,
    pages: join(folder, 'pages'),
    inbox: new Inbox(join(folder, 'inbox')),
  })
  url = new URL(server.url)
})

afterEach(async () => {
  await server.close()
  rmSync(folder, { recursive: true })
})

/** A request as the page makes it, but for what `options` changes. An undefined header is left out. */
function open(path: string, options: RequestOptions = {}) {
  const headers = Object.entries({
    origin: url.origin,
    authorization: `Bearer ${url.searchParams.get('token')}`,
    'content-type': path.startsWith('/api/upload/file') ? 'application/octet-stream' : 'application/json',
    ...options.headers,
  }).filter(([, value]) => value !== undefined)
  return request(url.origin, { method: 'POST', path, ...options, headers: Object.fromEntries(headers) })
}

async function send(path: string, body?: string, options?: RequestOptions) {
  const [response] = await once(open(path, options).end(body), 'response')
  return { status: response.statusCode, headers: response.headers, body: await text(response) }
}

const resultOf = async (path: string, body: string) => JSON.parse((await send(path, body)).body).result
const begin = async () => (await resultOf('/api/upload/begin', '{}')).value
const fileRoute = (batch: string, path: string) => `/api/upload/file?${new URLSearchParams({ batch, path })}`
const uploaded = () =>
  readdirSync(join(folder, 'inbox'), { recursive: true, withFileTypes: true }).filter(
    (entry) => entry.isFile() && !entry.name.endsWith('.lock'),
  )

describe('pages', () => {
  it('come from loopback at the printed address, under a strict policy', async () => {
    expect(url.hostname).toBe('127.0.0.1')
    const response = await fetch(server.url)
    expect(await response.text()).toBe('<h1>Page</h1>')
    expect(response.headers.get('content-security-policy')).toContain(
      "default-src 'none'; script-src 'self';",
    )
  })

  it.each([
    '/../outside.js',
    '/%2e%2e/outside.js',
    '/..%2foutside.js',
    '/..\\outside.js',
    '/%00.js',
    '//',
    '/gone.js',
  ])('do not include %s', async (path) =>
    expect((await send(path, undefined, { method: 'GET' })).status).toBe(404),
  )

  it('are refused under another host name', async () => {
    const headers = { host: `icebreaker.example:${url.port}` }
    expect((await send('/', undefined, { method: 'GET', headers })).status).toBe(403)
  })
})

describe('a call', () => {
  const body = JSON.stringify({ name: 'items.search', input: { query: 'Amélie' } })

  it('streams its progress and then its result', async () => {
    call.mockImplementation(async (_name, input, { onProgress }) => {
      onProgress?.({ fraction: 0.5, stage: 'Half\nway' })
      return { ok: true, value: input }
    })
    const lines = (await send('/api/call', body)).body.trim().split('\n')
    expect(lines.map((line) => JSON.parse(line))).toEqual([
      { progress: { fraction: 0.5, stage: 'Half\nway' } },
      { result: { ok: true, value: { query: 'Amélie' } } },
    ])
    expect(call.mock.calls[0][2].signal?.aborted).toBe(false)
  })

  it('is cancelled when the caller hangs up', async () => {
    call.mockImplementation((_name, _input, { onProgress, signal }) => {
      onProgress?.({ fraction: 0, stage: 'Starting' })
      return once(signal!, 'abort')
    })
    const [response] = await once(open('/api/call').end(body), 'response')
    response.destroy()
    await expect.poll(() => call.mock.calls[0][2].signal?.aborted).toBe(true)
  })

  it.each<[string, number, () => RequestOptions]>([
    ['no token', 401, () => ({ headers: { authorization: undefined } })],
    ['another token', 401, () => ({ headers: { authorization: `Bearer ${'0'.repeat(36)}` } })],
    ['no origin', 403, () => ({ headers: { origin: undefined } })],
    ['an opaque origin', 403, () => ({ headers: { origin: 'null' } })],
    ['an origin that only starts alike', 403, () => ({ headers: { origin: `${url.origin}.example` } })],
    ['the origin of another port', 403, () => ({ headers: { origin: 'http://127.0.0.1:1' } })],
    ['another host', 403, () => ({ headers: { host: 'app.example', origin: 'http://app.example' } })],
    ['a form as its body', 415, () => ({ headers: { 'content-type': 'text/plain' } })],
    ['another method', 405, () => ({ method: 'PUT' })],
  ])('with %s never reaches the service', async (_, status, options) => {
    const response = await send('/api/call', body, options())
    expect(response.status).toBe(status)
    expect(response.headers).not.toHaveProperty('access-control-allow-origin')
    expect(call).not.toHaveBeenCalled()
  })

  it('is refused when it is not JSON or is too large, and the server goes on', async () => {
    expect((await send('/api/call', '{"name":')).status).toBe(400)
    expect((await send('/api/call', ' '.repeat(33 * 2 ** 20))).status).toBe(413)
    expect(await resultOf('/api/call', body)).toEqual({ ok: true, value: 'done' })
  })
})

describe('an upload', () => {
  it('keeps the names and the layout of a folder, until the server closes', async () => {
    const batch = await begin()
    await send(fileRoute(batch, 'my data/été & co/ratings.csv'), 'user,item')
    const { value } = await resultOf('/api/upload/finish', JSON.stringify({ batch, name: 'my data' }))
    expect(readFileSync(join(value.token, 'été & co/ratings.csv'), 'utf8')).toBe('user,item')
    await server.close()
    expect(readdirSync(join(folder, 'inbox'))).toEqual([])
  })

  it.each(['../up.csv', 'a/../../up.csv', '/up.csv', '', 'a\0b'])('may not be named %j', async (path) => {
    expect(await resultOf(fileRoute(await begin(), path), 'x')).toMatchObject({
      ok: false,
      error: { kind: 'input' },
    })
    expect(uploaded()).toEqual([])
  })

  it.each(['..', '../..', '/'])('cannot be finished as %j', async (name) => {
    const result = await resultOf('/api/upload/finish', JSON.stringify({ batch: await begin(), name }))
    expect(result).toMatchObject({ ok: false, error: { kind: 'input' } })
  })

  it('needs the token', async () => {
    const response = await send(fileRoute(await begin(), 'a.csv'), 'x', {
      headers: { authorization: undefined },
    })
    expect(response.status).toBe(401)
    expect(uploaded()).toEqual([])
  })

  it('is written as it arrives, and removed when it breaks off', async () => {
    const upload = open(fileRoute(await begin(), 'ratings.csv')).on('error', () => {})
    upload.write('the first part')
    await expect.poll(uploaded).toHaveLength(1)
    upload.destroy()
    await expect.poll(uploaded).toEqual([])
  })

  it('makes room by dropping the oldest', async () => {
    for (let count = 0; count < 10; count++) await send(fileRoute(await begin(), `${count}.csv`), 'x')
    expect(
      uploaded()
        .map(({ name }) => name[0])
        .sort()
        .join(''),
    ).toBe('23456789')
  })

  it('is removed when the page releases it, and no other with it', async () => {
    const tokens: string[] = []
    for (const name of ['refused.csv', 'wanted.csv']) {
      const batch = await begin()
      await send(fileRoute(batch, name), 'x')
      tokens.push((await resultOf('/api/upload/finish', JSON.stringify({ batch, name }))).value.token)
    }
    await send('/api/upload/release', JSON.stringify({ token: tokens[0] }))
    expect(uploaded().map(({ name }) => name)).toEqual(['wanted.csv'])
  })

  it('is swept away once nobody holds its lock', async () => {
    await send(fileRoute(await begin(), 'live.csv'), 'x')
    const dead = join(folder, 'inbox/icebreaker-inbox.draft-0123456789abcdef')
    mkdirSync(dead)
    for (const path of [join(dead, 'dead.csv'), `${dead}.lock`]) writeFileSync(path, '')
    await new Inbox(join(folder, 'inbox')).sweep()
    expect(uploaded().map(({ name }) => name)).toEqual(['live.csv'])
  })

  it('left by version 0.1 is swept away once it is too old to be live', async () => {
    const [dead, living] = ['a', 'b'].map((name) => join(folder, `inbox/icebreaker-inbox-123-${name}`))
    for (const path of [dead, living]) mkdirSync(path)
    utimesSync(dead, 1, 1)
    await new Inbox(join(folder, 'inbox')).sweep()
    expect([existsSync(dead), existsSync(living)]).toEqual([false, true])
  })
})

it('says so when the port is taken', async () => {
  await expect(startServer(service, { port: Number(url.port) })).rejects.toThrow(`Port ${url.port} is in use`)
})
