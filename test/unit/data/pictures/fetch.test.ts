import { readdirSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { Cancelled } from '../../../../src/common/errors'
import { fetchPicture, isPrivate, lookUpPublic } from '../../../../src/data/pictures/fetch'
import { MOST_BYTES } from '../../../../src/data/pictures/image'
import { pictureSources, placeOf } from '../../../../src/data/pictures/places'
import { trimCache } from '../../../../src/store/remote-pictures'
import { png, startPictureHost } from '../../../support/pictures'
import { startProxy, stubProxyVariables } from '../../../support/proxy'
import { scratchFolder } from '../../../support/scratch'

beforeEach(() => stubProxyVariables({}))
afterEach(() => vi.unstubAllEnvs())

function get(address: string, settings: Partial<Parameters<typeof fetchPicture>[1]> = {}) {
  const url = new URL(address)
  return fetchPicture(url, { allowedHosts: [url.host], signal: new AbortController().signal, ...settings })
}

const redirectingTo = (location: string) =>
  startPictureHost((_, response) => response.writeHead(302, { location }).end())

describe('fetching a picture', () => {
  it('goes through the proxy, and follows a redirect to a public host', async () => {
    const [proxy, cdn] = [await startProxy(), await startPictureHost()]
    const front = await redirectingTo(`http://cdn.test:${cdn.port}/7.png`)
    stubProxyVariables({ HTTP_PROXY: proxy.host })
    expect(await get(`${front.origin}/a`)).toEqual(png(7))
    expect(proxy.requests.map(({ target }) => target)).toEqual([
      `${front.origin}/a`,
      `http://cdn.test:${cdn.port}/7.png`,
    ])
  })

  it.each(['image.tmdb.org', 'WWW.TheMovieDB.org.'])('never asks %s, even by a redirect', async (name) => {
    // Were it asked, the proxy would note that and lead only to this test's own server.
    const [proxy, standIn] = [await startProxy(), await startPictureHost()]
    const address = `http://${name}:${standIn.port}/1.png`
    const front = await redirectingTo(address)
    stubProxyVariables({ HTTP_PROXY: proxy.host })
    await expect(get(address)).rejects.toThrow('leads to TMDB')
    await expect(get(`${front.origin}/a`)).rejects.toThrow('leads to TMDB')
    expect(proxy.requests.map(({ target }) => target)).toEqual([`${front.origin}/a`])
  })

  it('follows a redirect into this computer only to a host that is allowed', async () => {
    const inner = await startPictureHost()
    const front = await redirectingTo(`${inner.origin}/3.png`)
    await expect(get(front.origin)).rejects.toThrow('private address')
    expect(inner.requests).toEqual([])
    expect(await get(front.origin, { allowedHosts: [front.host, inner.host] })).toEqual(png(3))
  })

  it('knows a private address however it is spelt or found', async () => {
    const spellings = ['127.0.0.1', '[::1]', '[::ffff:7f00:1]', 'localhost.', 'a.localhost', '192.168.1.1']
    expect(spellings.filter((name) => !isPrivate(name))).toEqual([])
    expect(['cdn.test', '203.0.113.1', '[2001:db8::1]'].filter(isPrivate)).toEqual([])
    for (const all of [true, false]) {
      const error = await new Promise((resolve) => lookUpPublic('127.0.0.1', { all }, resolve))
      expect(String(error)).toContain('private address')
    }
  })

  it('gives up on a circle of redirects, and on one that leaves the web', async () => {
    const circle = await redirectingTo('/again')
    await expect(get(circle.origin)).rejects.toThrow('more than 4 times')
    expect(circle.requests).toHaveLength(5)
    await expect(get((await redirectingTo('data:image/png;base64,')).origin)).rejects.toThrow('HTTP 302')
  })

  it('takes only a raster image within the limit, whatever the server calls it', async () => {
    const { origin } = await startPictureHost(({ url }, response) => {
      response.setHeader('content-type', 'image/png')
      if (url === '/svg') return response.end('<svg xmlns="http://www.w3.org/2000/svg"/>')
      if (url === '/gone') return response.writeHead(404).end(png(1))
      if (url === '/cut')
        return response.writeHead(200, { 'content-length': 9999 }).write(png(1), () => response.destroy())
      // It states no length, and never ends.
      return response.write(Buffer.concat([png(1), Buffer.alloc(MOST_BYTES)]))
    })
    await expect(get(`${origin}/svg`)).rejects.toThrow('is no JPEG')
    await expect(get(`${origin}/gone`)).rejects.toThrow('HTTP 404')
    await expect(get(`${origin}/cut`)).rejects.toThrow('could not be fetched')
    await expect(get(`${origin}/large`)).rejects.toThrow('larger than 5 MB')
  })

  it('ends when it stalls, and when it is cancelled', async () => {
    const stalling = await startPictureHost((_, response) => response.write(png(1)))
    await expect(get(stalling.origin, { seconds: 0.2 })).rejects.toThrow('did not arrive')
    const caller = new AbortController()
    const silent = await startPictureHost(() => caller.abort())
    await expect(get(silent.origin, { signal: caller.signal })).rejects.toThrow(Cancelled)
  })
})

describe('the place of a picture', () => {
  it.each([
    ['https://image.tmdb.org/t/p/w500/a.jpg', 'tmdb'],
    ['https://resize.test/?url=https%3A%2F%2Fimage%2Etmdb%2Eorg%2Fa.jpg', 'tmdb'],
    ['/rhIRbceoE9lR4veEXuwCC2wARtG.jpg', 'tmdb'],
    ['https://own.test/tmdb/603.jpg', 'web'],
    ['HTTPS://nottmdb.org.test/a.jpg', 'web'],
    ['/posters/a.jpg', 'file'],
  ])('%s is %s', (picture, kind) => expect(placeOf(picture).kind).toBe(kind))

  it('is counted by host, for the hundred most used', () => {
    const pictures = [
      ...Array.from({ length: 102 }, (_, at) => `https://h${at}.test/a`),
      'http://me:secret@H99.test/b',
    ]
    const { hosts, elsewhere } = pictureSources(
      pictures.map((picture) => ({ id: '', title: '', genres: [], picture })),
    )!
    expect([hosts.length, hosts[0], elsewhere]).toEqual([100, { host: 'h99.test', pictures: 2 }, 2])
  })
})

it('trims the cache from its oldest file', () => {
  const cache = scratchFolder()
  for (const [name, time] of Object.entries({ a: 2, b: 1, c: 3 })) {
    writeFileSync(join(cache, name), Buffer.alloc(10))
    utimesSync(join(cache, name), time, time)
  }
  trimCache(cache, 25)
  expect(readdirSync(cache).sort()).toEqual(['a', 'c'])
})
