import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import type * as Library from '../../src'
import { flagOf } from '../../src/common/audience'
import { loadModel, type Model, type SearchOptions, type Where } from '../../src/runtime'
import { elementInterview } from '../support/element-interview'
import { commandLine } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import { testService } from '../support/service'
import { type Serving, serving } from '../support/serving'
import { NEW_TOYS, PRIVATE_VALUES, PUBLIC_COLUMNS, type Toy, TOYS, toyShop } from '../support/shop'

const library: typeof Library = createRequire(__filename)('../../out/main/index.js')
const [home, site] = [scratchFolder(), scratchFolder()]
const cli = commandLine(home)
const icebreaker = library.openIcebreaker({ home })
const data = 'toys'
/** More places than there are items, so that a reply has all that passes. */
const ALL = 100
let model: Model
let server: Serving

beforeAll(async () => {
  await icebreaker.importRatings(toyShop(), { name: data })
  await icebreaker.exportSite(data, { output: site, attributes: PUBLIC_COLUMNS })
  model = await loadModel(readFileSync(join(site, 'icebreaker.model')))
  server = await serving([data, '--threads=1', `--attributes=${PUBLIC_COLUMNS}`], { ICEBREAKER_HOME: home })
})
afterAll(() => icebreaker.close())

type Filters = Omit<SearchOptions, 'limit'>
type Request = Filters & { favourites?: string[]; newItems?: number }
type Items = Promise<{ items: { id: string }[] }>

/** Each rejects with the message of a refusal. */
interface Host {
  next(request: Request, count: number): Items
  recommend(request: Request, top: number): Items
  search(text: string, filters: Filters): Items
}

const asTexts = (request: object) =>
  Object.entries(request).map(([key, value]) => [
    key,
    key === 'where' ? JSON.stringify(value) : String(value),
  ])

async function command(name: string, request: object): Items {
  const flags = asTexts(request).flatMap(([key, text]) => [flagOf(key), text])
  const { code, stdout, stderr } = await cli.run(name, data, ...flags, '--format=json')
  expect([0, 2], stderr).toContain(code)
  return code === 0 ? JSON.parse(stdout) : Promise.reject(new Error(stderr))
}

async function route(path: string, body?: object): Items {
  const reply = await server.send(`/v1/${path}`, { body })
  if (reply.status === 200) return reply.body
  expect(reply).toMatchObject({ status: 400, body: { error: { code: 'invalid-option', setting: 'where' } } })
  throw new Error(reply.body.error.message)
}

async function element({ favourites = [], ...request }: Request, own: object) {
  const running = await elementInterview(model, Object.fromEntries(asTexts({ ...request, ...own })))
  for (const item of favourites) await running.act({ kind: 'favourite', item })
  return running
}

const served: Host = {
  next: (request, count) => route('next', { ...request, count, opening: true }),
  recommend: (request, top) => route('recommend', { ...request, top }),
  search: (q, filters) => route('search', { ...filters, q, limit: ALL }),
}

const HOSTS: Record<string, Host> = {
  'the command line': {
    next: (request, count) => command('next', { ...request, count }),
    recommend: (request, top) => command('recommend', { ...request, top }),
    search: (title, filters) => command('search', { ...filters, title, top: ALL }),
  },
  'the library': {
    next: async (request, count) => ({ items: await icebreaker.nextPage(data, { ...request, count }) }),
    recommend: (request, top) => icebreaker.recommend(data, { ...request, top }),
    search: (title, filters) => icebreaker.search(data, { ...filters, title, top: ALL }),
  },
  'the runtime': {
    next: async (request, count) => model.next({ ...request, count, opening: true }),
    recommend: async (request, top) => model.recommend({ ...request, top }),
    search: async (text, filters) => model.search(text, { ...filters, limit: ALL }),
  },
  'the element': {
    async next(request, pageSize) {
      const { act, screen } = await element(request, { pageSize })
      await act({ kind: 'favourites-done' })
      return { items: screen.value?.kind === 'page' ? screen.value.items : [] }
    },
    async recommend(request, top) {
      const { act, outcome } = await element(request, { top, pages: 0 })
      await act({ kind: 'favourites-done' })
      const { answers, predictions } = outcome.value!
      expect(model.recommend({ ...answers, top }).items).toEqual(predictions)
      return { items: predictions }
    },
    // It shows only a few matches, so every title is typed in place of none.
    async search(text, filters) {
      const { search } = await element(filters, {})
      const found = await Promise.all(
        (text ? [text] : TOYS.map(({ title }) => title)).map((each) => search(each)),
      )
      return { items: [...new Map(found.flat().map((item) => [item.id, item])).values()] }
    },
  },
  serve: served,
  'serve, searching by GET': {
    ...served,
    search: (q, filters) => route(`search?${new URLSearchParams(asTexts({ ...filters, q, limit: ALL }))}`),
  },
}

const idsOf = (items: { id: string }[]) => items.map(({ id }) => id)
const sorted = async (reply: Items) => idsOf((await reply).items).sort()
const [EVERY, NEW] = [idsOf(TOYS), idsOf(NEW_TOYS)]
const shelf = EVERY.filter((_, at) => at % 3 > 0)
const ban = EVERY.filter((_, at) => at % 4 === 1)

const CASES: [string, Filters, (toy: Toy) => unknown][] = [
  ['no filter', {}, () => true],
  [
    'a number and a list',
    { where: { age: { $lte: 12 }, regions: 'DE' } },
    ({ age = Infinity, regions }) => age <= 12 && regions?.includes('DE'),
  ],
  [
    'negations, which missing values pass',
    { where: { in_stock: { $ne: false }, regions: { $nin: ['AT', 'XX'] } } },
    ({ in_stock, regions }) => in_stock !== false && !regions?.includes('AT'),
  ],
  [
    'alternatives on a shelf, with bans',
    { where: { $or: [{ brand: 'Corvane' }, { genres: 'Indoor', in_stock: true }] }, only: shelf, ban },
    ({ id, brand, genres, in_stock }) =>
      shelf.includes(id) &&
      !ban.includes(id) &&
      (brand === 'Corvane' || (genres.includes('Indoor') && in_stock)),
  ],
  ['an empty shelf', { only: [] }, () => false],
]

const WRONG: [Where, RegExp][] = [
  [{ region: 'DE' }, /unknown attribute "region"/],
  [{ age: { $lte: '12' } }, /"age" with "12", where it takes a number/],
]

describe.each(Object.entries(HOSTS))('%s', (_, host) => {
  it.each(CASES)('keeps to %s', async (_, filters, passes) => {
    const expected = idsOf(TOYS.filter(passes))
    const [asked, recommended, found] = await Promise.all(
      [host.next(filters, ALL), host.recommend(filters, ALL), host.search('', filters)].map(sorted),
    )
    expect({ asked, recommended, found }).toEqual({ asked: expected, recommended: expected, found: expected })
  })

  it('finds an unrated item by its brand, and learns from it though it is filtered out', async () => {
    const { id, title, brand } = NEW_TOYS.at(-1)!
    const [found] = (await host.search(`${brand} ${title.split(' ')[1]}`, { only: [id, EVERY[0]] })).items
    expect(found).toMatchObject({ id, creators: [brand] })
    const request = { favourites: [id], only: EVERY.slice(0, -1) }
    const { items } = await host.recommend(request, 10)
    expect(idsOf(items)).toEqual(idsOf(model.recommend(request).items))
  })

  it('keeps places for new items that pass the filter', async () => {
    const request = { favourites: [EVERY[0]], newItems: 3, where: { in_stock: true } }
    const stocked = idsOf(TOYS.filter((toy) => toy.in_stock))
    for (const ids of await Promise.all([host.next(request, 6), host.recommend(request, 6)].map(sorted))) {
      expect(ids.filter((id) => stocked.includes(id))).toHaveLength(6)
      expect(ids.filter((id) => NEW.includes(id)).length).toBeGreaterThanOrEqual(3)
    }
  })

  it.each(WRONG)('refuses %j, though no item is left to try it on', async (where, cause) => {
    const filters = { where, only: [] }
    const calls = [host.next(filters, 1), host.recommend(filters, 1), host.search('kite', filters)]
    await Promise.all(calls.map((call) => expect(call).rejects.toThrow(cause)))
  })
})

it('any item can be found by its title, and named', async () => {
  expect(model.info.itemCount).toBe(TOYS.length)
  for (const { id, title, brand, regions, age, in_stock } of TOYS) {
    for (const host of [HOSTS['the library'], HOSTS['the runtime']]) {
      expect((await host.search(title, {})).items[0]).toMatchObject({ id, match: 'sure' })
      expect(await host.recommend({ favourites: [id] }, ALL)).toMatchObject({
        items: { length: TOYS.length - 1 },
        warnings: [],
      })
    }
    expect(model.search(title).items[0].attributes).toEqual({ brand, regions, age, in_stock })
  }
})

it('the command line shows who made an item, and a reason by the same maker', async () => {
  const [{ id, title, brand }, other] = TOYS.filter((toy) => toy.brand === TOYS[0].brand).filter(
    (_, at) => at % 4 === 0,
  )
  const { stdout } = await cli.run('recommend', data, '--favourites', id, '--only', other.id)
  expect(stdout).toMatch(new RegExp(`${other.title} +${brand} +liked ${title}, by the same brand\n`))
})

it('says when an export withdraws an attribute, and when a predictor knows no new item', async () => {
  const heard: string[] = []
  const options = {
    output: join(scratchFolder(), 'toys.model'),
    onWarning: (text: string) => heard.push(text),
  }
  for (const attributes of [['age', 'regions'], ['age']])
    await icebreaker.exportModel(data, { ...options, attributes })
  expect(heard).toEqual([expect.stringContaining('earlier export had "regions", and')])
  for (const request of [{ newItems: 1 }, { only: NEW }]) {
    const { warnings } = await icebreaker.recommend(data, { ...request, predictor: 'ease' })
    expect(warnings).toContainEqual(expect.stringContaining('recommends no item with fewer than 11'))
  }
})

describe('a private column', () => {
  const leaksIn = (text: string) => PRIVATE_VALUES.filter((value) => text.includes(value))
  const { supplier, cost } = TOYS[0]
  const where = { supplier: { $ne: supplier }, cost: { $gt: cost } }

  it('filters where the data is, and is unknown to a model', async () => {
    const expected = idsOf(TOYS.filter((toy) => toy.supplier !== supplier))
    expect(await sorted(HOSTS['the library'].recommend({ where }, ALL))).toEqual(expected)
    const filtered = await loadModel(await icebreaker.exportModel(data, { where }))
    expect(idsOf(filtered.recommend({ top: ALL }).items).sort()).toEqual(expected)
    await expect(served.recommend({ where }, 1)).rejects.toThrow(/unknown attribute "supplier"/)
  })

  it('is in no export, even one that it filters', async () => {
    const output = scratchFolder()
    await icebreaker.exportSite(data, { output, where })
    const list = await icebreaker.select(data, { budget: 4 })
    const { ask } = testService(home)
    const exported = {
      ...Object.fromEntries(
        readdirSync(output)
          .filter((name) => name !== 'messages')
          .map((name) => [name, readFileSync(join(output, name), 'latin1')]),
      ),
      model: Buffer.from(await icebreaker.exportModel(data, { where })).toString('latin1'),
      tree: (await cli.run('tree', data, '--depth=2', '--where', JSON.stringify(where))).stdout,
      selected: JSON.stringify(list),
      csv: (await ask('lists.export', { list, format: 'csv' })).text,
      json: (await ask('lists.export', { list, format: 'json' })).text,
    }
    for (const name of ['model', 'tree', 'csv', 'json'] as const) expect(exported[name]).toMatch(/t1\d\d/)
    for (const [name, text] of Object.entries(exported)) expect(leaksIn(text), name).toEqual([])
  })

  it('is in no reply of serve', async () => {
    const replies = await Promise.all([
      served.next({}, ALL),
      served.search('', {}),
      served.search(supplier.split(' ')[0], {}),
      ...EVERY.map((id) => served.recommend({ favourites: [id] }, 10)),
      route('info'),
      server.send('/openapi.json'),
    ])
    expect(replies[2].items).toEqual([])
    expect(leaksIn(JSON.stringify(replies))).toEqual([])
  })
})
