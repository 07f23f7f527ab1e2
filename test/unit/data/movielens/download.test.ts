import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import http from 'node:http'
import https from 'node:https'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { Cancelled, InputError, StoreError } from '../../../../src/common/errors'
import type { Monitor } from '../../../../src/common/monitor'
import { downloadEdition } from '../../../../src/data/movielens/download'
import { selfSigned } from '../../../support/certificate'
import { folderWith, zipOf } from '../../../support/import-files'
import { startProxy, stubProxyVariables } from '../../../support/proxy'

const ZIP = zipOf({ 'ratings.dat': '1::1::5::0' })
const md5 = createHash('md5').update(ZIP).digest('hex')

let server: http.Server
let folder: string
let answer: http.RequestListener

async function serve(created: http.Server, scheme: string): Promise<void> {
  server = created.on('request', (request, response) => answer(request, response))
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  vi.stubEnv(
    'ICEBREAKER_MOVIELENS_URL',
    `${scheme}://127.0.0.1:${(server.address() as AddressInfo).port}/data`,
  )
}

function stop(): Promise<unknown> {
  server.closeAllConnections()
  return new Promise((resolve) => server.close(resolve))
}

// Every test has a mock on loopback in place before it runs, so none can reach the real address.
beforeEach(() => {
  folder = folderWith({})
  stubProxyVariables({})
  return serve(http.createServer(), 'http')
})
afterEach(stop)

function download(monitor?: Monitor, stallSeconds = 30): Promise<void> {
  return downloadEdition('ml-1m', join(folder, 'ml.zip'), monitor, { md5, stallSeconds })
}

async function expectFailure(downloading: Promise<void>, cause: RegExp): Promise<void> {
  await expect(downloading).rejects.toThrow(InputError)
  await expect(downloading).rejects.toThrow(cause)
  await expect(downloading).rejects.toThrow(/ml-1m.zip another way.*open the zip/)
  expect(readdirSync(folder)).toEqual([])
}

const STALLS: [string, http.RequestListener][] = [
  ['before the answer', () => {}],
  ['in the middle', (_, response) => response.write(ZIP.subarray(0, 10))],
  ['in a body that only the connection ends', ({ socket }) => socket.write('HTTP/1.0 200 OK\r\n\r\nPK')],
]

describe('a download', () => {
  it('saves the zip', async () => {
    answer = ({ url }, response) => response.writeHead(url === '/data/ml-1m.zip' ? 200 : 404).end(ZIP)
    await download()
    expect(readFileSync(join(folder, 'ml.zip'))).toEqual(ZIP)
  })

  it.each<[RegExp, http.RequestListener]>([
    [/redirected it to \/moved/, (_, response) => response.writeHead(302, { location: '/moved' }).end()],
    [/HTTP 503/, (_, response) => response.writeHead(503).end()],
    [/web page/, (_, response) => response.end('<html>Sign in</html>')],
    [/empty file/, (_, response) => response.end()],
    [/too large/, (_, response) => response.writeHead(200, { 'content-length': 1e10 }).write('PK')],
    [/connection broke/, ({ socket }) => socket.end('HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\nPK')],
  ])('fails with %s', async (cause, listener) => {
    answer = listener
    await expectFailure(download(), cause)
  })

  it('is held to the published checksum', async () => {
    answer = (_, response) => response.end(ZIP)
    await expectFailure(downloadEdition('ml-1m', join(folder, 'ml.zip')), /checksum.*not c4d9eecf/)
  })

  it.each(STALLS)('gives up on a stall %s', async (_, listener) => {
    answer = listener
    await expectFailure(download(undefined, 0.3), /stalled/)
  })

  it.each(STALLS)('can be cancelled during a stall %s', async (_, listener) => {
    answer = listener
    let calls = 0
    const downloading = download(() => {
      if (++calls > 3) throw new Cancelled()
    })
    await expect(downloading).rejects.toThrow(Cancelled)
    expect(readdirSync(folder)).toEqual([])
  })

  it('says when the server cannot be reached', async () => {
    await stop()
    await expectFailure(download(), /cannot be reached.*network/)
  })

  it('refuses a certificate that nobody vouches for', async ({ skip }) => {
    const { key, cert } = selfSigned('IP:127.0.0.1', skip)
    await stop()
    await serve(https.createServer({ key, cert }), 'https')
    answer = (_, response) => response.end(ZIP)
    await expectFailure(download(), /certificate of 127.0.0.1:\d+ cannot be trusted/)
  })

  it('needs a known edition and a place to save it', async () => {
    await expect(downloadEdition('ml-2m', join(folder, 'ml.zip'))).rejects.toThrow(
      /no edition "ml-2m".*ml-1m/,
    )
    await expect(downloadEdition('ml-1m', join(folder, 'gone', 'ml.zip'))).rejects.toThrow(StoreError)
  })
})

describe('a download behind a proxy', () => {
  beforeEach(() => {
    answer = (_, response) => response.end(ZIP)
  })

  /** The proxy is asked for a tunnel, and these tests end before the origin is reached. */
  const askForHttps = () =>
    vi.stubEnv('ICEBREAKER_MOVIELENS_URL', process.env.ICEBREAKER_MOVIELENS_URL!.replace('http', 'https'))

  it.each(['HTTP_PROXY', 'http_proxy'])('goes by %s, with its password', async (name) => {
    const proxy = await startProxy()
    stubProxyVariables({ [name]: `http://me:p%40ss@${proxy.host}` })
    await download()
    expect(readFileSync(join(folder, 'ml.zip'))).toEqual(ZIP)
    expect(proxy.requests).toEqual([{ target: expect.stringMatching(/ml-1m.zip$/), credentials: 'me:p@ss' }])
  })

  it.each(['NO_PROXY', 'no_proxy'])('goes direct to a host in %s', async (name) => {
    const proxy = await startProxy('refuses')
    stubProxyVariables({ HTTP_PROXY: proxy.host, [name]: 'example.org,127.0.0.1' })
    await download()
    expect(proxy.requests).toEqual([])
  })

  it('still refuses a certificate that nobody vouches for', async ({ skip }) => {
    const { key, cert } = selfSigned('IP:127.0.0.1', skip)
    await stop()
    await serve(https.createServer({ key, cert }), 'https')
    stubProxyVariables({ https_proxy: (await startProxy()).host })
    await expectFailure(download(), /through the proxy .*certificate of 127.0.0.1:\d+ cannot be trusted/)
  })

  it.each([
    ['refuses', /the proxy wants a name and password/],
    ['stalls', /through the proxy .* stalled/],
  ] as const)('says so when the proxy %s', async (manner, cause) => {
    askForHttps()
    stubProxyVariables({ HTTPS_PROXY: (await startProxy(manner)).host })
    await expectFailure(download(undefined, manner === 'stalls' ? 0.3 : 30), cause)
  })

  it('names a proxy that cannot be reached, but not its password', async () => {
    const proxy = await startProxy()
    proxy.close()
    stubProxyVariables({ HTTP_PROXY: `http://me:secret@${proxy.host}` })
    const downloading = download()
    await expectFailure(downloading, new RegExp(`the proxy ${proxy.host}: the proxy cannot be reached`))
    await expect(downloading).rejects.not.toThrow('secret')
  })

  it.each(['socks5://', 'http://['])('refuses a proxy that starts with %s', async (start) => {
    stubProxyVariables({ HTTP_PROXY: start + (await startProxy()).host })
    await expect(download()).rejects.toThrow('must be http or https addresses')
  })
})
