import { createRequire } from 'node:module'
import { afterAll, beforeAll, expect, it } from 'vitest'
import type * as Library from '../../src'
import { flagOf } from '../../src/common/audience'
import { COMPARE } from '../../src/contract/comparison'
import { MIN_RATINGS } from '../../src/contract/data'
import type { Field } from '../../src/contract/fields'
import { SELECT } from '../../src/contract/lists'
import { type OperationName, OPERATIONS } from '../../src/contract/operations'
import { LENGTH, RECOMMEND, TREE_DEPTH } from '../../src/contract/sessions'
import { STUDY } from '../../src/contract/studies'
import { smallRatings } from '../support/ratings-files'
import { commandLine } from '../support/run-command'
import { scratchFile } from '../support/scratch'
import { testService } from '../support/service'

const library: typeof Library = createRequire(__filename)('../../out/main/index.js')
const { home, service, ask } = testService()
const cli = commandLine(home)
const icebreaker = library.openIcebreaker({ home })
const data = { dataset: 'small' }

beforeAll(() => icebreaker.importRatings(smallRatings(), { name: 'small' }))
afterAll(() => icebreaker.close())

it.each<[string, OperationName]>([
  ['import', 'datasets.import'],
  ['search', 'items.search'],
  ['select', 'lists.select'],
  ['psi', 'lists.score'],
  ['curve', 'lists.curve'],
  ['recommend', 'recommend.once'],
  ['next', 'adaptive.page'],
  ['tree', 'adaptive.tree'],
  ['compare', 'compare.run'],
  ['replay', 'compare.replay'],
])('the help of %s gives each flag of %s with its default', async (command, operation) => {
  const entries = (await cli.run(command, '--help')).stdout.split(/\n {2}(?=-)/)
  for (const [key, { flag, filled, default: value }] of Object.entries<Field>(OPERATIONS[operation].input)) {
    if (flag === undefined) continue
    const name = /^--\S+/.exec(flag)?.[0] ?? flagOf(key)
    const entry = entries.find((text) => text.startsWith(`${name} `))?.replace(/[\s"]/g, '')
    expect(entry, name).toContain(filled ? `default:${String(value)})` : name)
  }
})

it('draws the same random list in every host, and records no setting that was left out', async () => {
  const settings = { method: 'random', budget: 5 } as const
  const list = await icebreaker.select('small', settings)
  expect(list.settings).toEqual({
    dataset: 'small',
    simulated: false,
    minRatings: 11,
    neutral: 3,
    ...settings,
  })
  expect(await cli.json('select', 'small', '--method=random', '--budget=5')).toEqual(list)
  expect((await ask('lists.select', { data, ...settings, seed: SELECT.seed.default })).items).toEqual(
    list.items,
  )
})

it('recommends and compares by the same defaults in every host', async () => {
  const { top, adventure, predictor } = RECOMMEND
  const spelt = { top: top.default, adventure: adventure.default, predictor: predictor.default }
  const recommended = await ask('recommend.once', { data, like: ['1'], ...spelt })
  expect(spelt).toEqual({ top: 10, adventure: 0.5, predictor: 'ranking' })
  expect(await icebreaker.recommend('small', { like: ['1'] })).toEqual(recommended)
  expect(await cli.json('recommend', 'small', '--like=1')).toEqual(recommended)

  const comparison = await icebreaker.compare('small', { methods: ['random'] })
  expect(comparison).toMatchObject({
    seed: 0,
    split: 'seeded',
    settings: { budgets: COMPARE.budgets.default },
  })
  expect(await cli.json('compare', 'small', '--methods=random')).toEqual(comparison)
})

it('fills in the defaults of what only the window starts, but keeps settings as they were given', async () => {
  const study = await ask('studies.create', { ...data, name: 'Trial', conditions: [{ kind: 'most-rated' }] })
  expect(study).toMatchObject({ length: LENGTH.default, judgements: STUDY.judgements.default, seed: 1 })
  const { id, screen } = await ask('sessions.start', { ...data, plan: { kind: 'most-rated' } })
  expect(screen).toMatchObject({ total: LENGTH.default })
  await ask('sessions.keepSettings', { id, adventure: 1 })
  expect((await ask('sessions.get', { id })).recommendSettings).toEqual({ adventure: 1 })
})

it('takes from programs what the window does not offer', async () => {
  const { id } = await ask('studies.create', {
    ...data,
    name: 'Large',
    conditions: [{ kind: 'most-rated' }],
    length: 1,
    judgements: 51,
  })
  expect((await ask('studies.enrol', { id, count: 1000 })).codes).toHaveLength(1000)
  expect(await ask('items.search', { data, query: '' })).toHaveLength(20)
  expect(await cli.json('search', 'small', '--title', 'film')).toHaveProperty('items.length', 10)
})

it.each<[string, OperationName, string, number]>([
  ['tree', 'adaptive.tree', 'depth', TREE_DEPTH.max! + 1],
  ['tree', 'adaptive.tree', 'depth', 0],
  ['recommend', 'recommend.once', 'adventure', RECOMMEND.adventure.max! + 0.1],
  ['recommend', 'recommend.once', 'top', 0],
  ['select', 'lists.select', 'psi', 0],
])('%s and %s both refuse a %s of %d', async (command, operation, setting, value) => {
  expect(await cli.refusal(command, 'small', `--${setting}=${value}`)).toContain(`--${setting}`)
  expect(await service.call(operation, { data, [setting]: value } as never)).toMatchObject({
    error: { code: 'invalid-option', setting },
  })
})

it('keeps the usual minimum for a small file in a terminal', async () => {
  const path = scratchFile('few.csv', 'user,item,rating\n1,1,5\n1,2,1')
  expect(await cli.json('inspect', path)).toMatchObject({ minRatings: MIN_RATINGS.default })
})
