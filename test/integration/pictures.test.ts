import { readdirSync, rmSync } from 'node:fs'
import type { ServerResponse } from 'node:http'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { folderWith } from '../support/import-files'
import { dataUrl, png, shopFiles, startPictureHost } from '../support/pictures'
import { stubProxyVariables } from '../support/proxy'
import { testService, type TestService } from '../support/service'

beforeEach(() => stubProxyVariables({}))
afterEach(() => vi.unstubAllEnvs())

const ready = (seed: number) => ({ state: 'ready', dataUrl: dataUrl(png(seed)) })
const NONE = { state: 'none' }
const PATIENTLY = { timeout: 60_000 }

const shop = (images: string[], files = {}) =>
  folderWith({ ...shopFiles(images.map((image, at) => ({ image, overview: `=About ${at + 1}` }))), ...files })

async function imported(folder: string, on = testService()) {
  await on.ask('datasets.import', { file: on.service.grant(folder), name: 'Shop' })
  return on
}

const picture = ({ ask }: TestService, item: number, fetch = true) =>
  ask('pictures.get', { dataset: 'Shop', item: String(item), fetch })
const allow = ({ ask }: TestService, ...hosts: string[]) => ask('pictures.allow', { dataset: 'Shop', hosts })

test('a file outlives its source, goes into a backup, and goes with its data set', async () => {
  const web = await startPictureHost()
  const folder = shop(['1.png', `${web.origin}/2.png`], { '1.png': png(1) })
  const store = await imported(folder)
  rmSync(folder, { recursive: true })
  await allow(store, web.host)
  expect([await picture(store, 1), await picture(store, 2)]).toEqual([ready(1), ready(2)])

  const backup = await store.ask('store.backup', {})
  await store.ask('datasets.delete', { dataset: 'Shop' })
  expect(readdirSync(join(store.home, 'datasets'))).toEqual([])
  expect(backup.warnings).toEqual([])
  expect(await picture(testService(backup.path), 1)).toEqual(ready(1))
})

test('a host is asked only while it is allowed for that data set, and once for each picture', async () => {
  const [web, other] = [await startPictureHost(), await startPictureHost()]
  const folder = shop([`${web.origin}/1.png`, `${other.origin}/2.png`])
  const store = await imported(folder)
  await store.ask('datasets.import', { file: store.service.grant(folder), name: 'Twin' })
  expect(await picture(store, 1)).toEqual(NONE)
  await expect(allow(store, 'stranger.test')).rejects.toThrow('has no pictures at "stranger.test"')

  expect((await allow(store, web.host)).allowedHosts).toEqual([web.host])
  expect(await picture(store, 1, false)).toEqual({ state: 'remote' })
  expect(await store.ask('pictures.get', { dataset: 'Twin', item: '1', fetch: true })).toEqual(NONE)
  expect(
    await store.ask('pictures.get', { dataset: 'Shop', item: `${web.origin}/9.png`, fetch: true }),
  ).toEqual(NONE)
  expect([await picture(store, 1), await picture(store, 2)]).toEqual([ready(1), NONE])
  expect(await picture(testService(store.home), 1)).toEqual(ready(1))

  await allow(store)
  expect(await picture(store, 1)).toEqual(NONE)
  expect(readdirSync(join(store.home, 'datasets')).filter((name) => name.endsWith('.pictures'))).toEqual([])
  expect([web.requests, other.requests]).toEqual([['/1.png'], []])
})

test('four are fetched at a time, and none that still waits when the permission goes', async () => {
  const held: ServerResponse[] = []
  const web = await startPictureHost((_, response) => held.push(response))
  const items = [1, 2, 3, 4, 5, 6, 7]
  const store = await imported(shop(items.map((item) => `${web.origin}/${item}.png`)))
  await allow(store, web.host)
  const all = Promise.allSettled(items.map((item) => picture(store, item)))
  await expect.poll(() => held.length, PATIENTLY).toBe(4)
  held[0].writeHead(500).end()
  await expect.poll(() => held.length, PATIENTLY).toBe(5)
  await allow(store)
  expect((await all).filter(({ status }) => status === 'fulfilled')).toMatchObject([
    { value: { state: 'failed', reason: `A picture at ${web.host} got the answer HTTP 500.` } },
  ])
  expect(web.requests).toHaveLength(5)
})

test('lists and the question tree carry both', async () => {
  const { ask } = await imported(shop([1, 2, 3, 4, 5, 6].map((item) => `${item}.png`)))
  const data = { dataset: 'Shop' }
  const own = { id: '2', picture: '2.png', description: '=About 2' }
  const list = await ask('lists.score', { data, list: { ids: ['2'] } })
  expect((await ask('lists.export', { list, format: 'csv' })).text).toMatch(
    /,settings,picture,description\n.*,2\.png,"'=About 2"\n$/,
  )
  expect(JSON.parse((await ask('lists.export', { list, format: 'json' })).text).items).toMatchObject([own])
  const tree = JSON.parse((await ask('adaptive.tree', { data, depth: 1 })).text)
  expect(tree.items).toContainEqual(expect.objectContaining(own))
})

test('a replacement keeps the pictures that it lacks, and a study keeps its own', async () => {
  const items = [1, 2, 3, 4, 5, 6]
  const names = items.map((item) => `${item}.png`)
  const store = await imported(
    shop(names, Object.fromEntries(items.map((item) => [`${item}.png`, png(item)]))),
  )
  const { ask, service } = store
  const replace = (path: string) =>
    ask('datasets.import', { file: service.grant(path), name: 'Shop', replace: true })
  const study = await ask('studies.create', {
    dataset: 'Shop',
    name: 'Pilot',
    conditions: [{ kind: 'most-rated' }],
    length: 2,
    judgements: 1,
  })

  // The first picture is new, and the last item has gone.
  await replace(shop(names.slice(0, 5), { '1.png': png(11) }))
  const { pictures, warnings } = await replace(
    join(shop(names.slice(0, 5), { 'items.csv': '' }), 'ratings.csv'),
  )
  expect([pictures?.stored, warnings.join()]).toEqual([5, expect.not.stringContaining('picture')])
  expect(await Promise.all([1, 2, 6].map((item) => picture(store, item)))).toEqual([11, 2, 6].map(ready))
  expect(await ask('pictures.getInStudy', { study: study.id, item: '1' })).toEqual(ready(1))
  expect(await ask('pictures.shownInStudy', { study: study.id })).toBe(true)
})

test('a replacement keeps the permission, which does not reach a new host', async () => {
  const [web, other] = [await startPictureHost(), await startPictureHost()]
  const store = await imported(shop([`${web.origin}/1.png`, `${web.origin}/2.png`]))
  await allow(store, web.host)
  const file = store.service.grant(shop([`${web.origin}/1.png`, `${other.origin}/2.png`]))
  await store.ask('datasets.import', { file, name: 'Shop', replace: true })
  expect([await picture(store, 1), await picture(store, 2), other.requests]).toEqual([ready(1), NONE, []])
})
