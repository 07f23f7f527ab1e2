import { beforeAll, describe, expect, it } from 'vitest'
import type { ScoredList } from '../../src/contract/lists'
import { DEFAULT_PLAN, type PlanChoice } from '../../src/contract/sessions'
import { BALANCED } from '../../src/model/ratings/weighting'
import { drivers, idsOf, pageOf, screenOf } from '../support/interview'
import { isInPocket, ratingsWithPockets } from '../support/pockets'
import { commandLine } from '../support/run-command'
import { testService } from '../support/service'

const { home, service, ask } = testService()
const { act, goOn, open, undo } = drivers(ask)
const cli = commandLine(home)
const dataset = 'pockets'
const data = { dataset }
const balanced = (budget: number, limits = {}) =>
  ask('lists.select', { data, method: 'psi-balanced', budget, ...limits })

beforeAll(() => ask('datasets.import', { file: service.grant(ratingsWithPockets(2, 12)), name: dataset }))

describe('the balanced list', () => {
  it('is Ψ-max under its weights, which it records and which can be overridden', async () => {
    const list = await balanced(6, { bound: true })
    expect(list.settings).toMatchObject({ method: 'psi-balanced', ...BALANCED })
    expect(list.upperBound).toBeGreaterThanOrEqual(list.psi.value!)
    const flags = ['--item-weights', 'ratings', '--edge-parts', String(BALANCED.edgeParts)]
    expect(await cli.json<ScoredList>('select', dataset, '--budget', '6', ...flags)).toMatchObject({
      items: list.items,
      psi: list.psi,
    })
    const { stdout } = await cli.run('psi', dataset, '--items', idsOf(list.items).join(), ...flags)
    expect(stdout).toContain(`Ψ = ${list.psi.cut}/${list.psi.size}`)
    expect(stdout).toContain(`under ${flags.join(' ')}, and compares only`)
    expect((await balanced(6, { edgeParts: 2 })).settings).toMatchObject({
      itemWeights: 'ratings',
      edgeParts: 2,
    })
  })

  it.each(['0', '1.5', '1001'])('refuses %s parts', async (parts) => {
    expect(await cli.refusal('select', dataset, '--budget', '6', '--edge-parts', parts)).toContain(
      '--edge-parts',
    )
  })

  it('is what a replay asks, and joins a comparison only on request', async () => {
    const newcomers = { file: service.grant(ratingsWithPockets(0, 0)) }
    const { users } = await ask('compare.replay', { data, newcomers, method: 'psi-balanced', budget: 6 })
    expect(users[0].asked).toEqual(idsOf((await balanced(6, { seed: 0 })).items))
    const usual = await ask('compare.run', { data, budgets: [4] })
    expect(usual.results.map(({ method }) => method)).not.toContain('psi-balanced')
    const asked = await ask('compare.run', { data, budgets: [4], methods: ['psi-balanced'] })
    expect(asked.notes.join()).toContain('paper’s hypergraph')
  })
})

describe('a pocket of obscure items', () => {
  it('takes the paper’s questions, which are named and saved, and none of the balanced list’s', async () => {
    const list = await ask('lists.select', { data, budget: 4 })
    const spent = idsOf(list.items.filter(isInPocket))
    expect(spent).not.toEqual([])
    expect(list.weakSpots).toMatchObject({ parts: 1, tryMethod: 'psi-balanced' })
    expect(idsOf(list.weakSpots!.spent)).toEqual(spent)
    expect((await ask('lists.save', { dataset, name: 'Mine', list })).weakSpots).toEqual(list.weakSpots)
    expect((await cli.run('lists', dataset, 'Mine')).stdout).toMatch(
      /went to weakly tied items: Film \d+[^]*--method psi-balanced/,
    )
    expect((await balanced(4)).items.filter(isInPocket)).toEqual([])
  })

  it('takes a question of Ψ-max where nothing ties it, and none of the balanced list unless it is pinned', async () => {
    const islands = { data: { file: service.grant(ratingsWithPockets(2, 0)) }, budget: 4 }
    const { weakSpots } = await ask('lists.select', islands)
    expect(weakSpots!.spent.map((item) => [isInPocket(item), item.unconnected])).toEqual([
      [true, true],
      [true, true],
    ])
    const list = await ask('lists.select', { ...islands, method: 'psi-balanced', pin: ['61'] })
    expect(idsOf(list.items.filter(isInPocket))).toEqual(['61'])
    expect(list.weakSpots).toEqual({ setsPsi: 'unconnected', parts: 3, spent: [] })
  })

  it('gives the most-rated list a Ψ of 0 where nothing ties it, with the reason', async () => {
    const { stdout } = await cli.run(
      'select',
      ratingsWithPockets(2, 0),
      '--budget',
      '4',
      '--method',
      'most-rated',
    )
    expect(stdout).toContain(
      '3 unconnected parts, and the most-rated list asks nothing in those that hold 8 items',
    )
  })
})

describe('the first page of the default flow', () => {
  async function skipFavourites(plan: PlanChoice = DEFAULT_PLAN) {
    const { id } = await ask('sessions.start', { dataset, plan })
    return act({ id }, { kind: 'favourites-done' })
  }

  it('is the balanced list without favourites, also after a restart and an undo, and the second adapts', async () => {
    const first = await skipFavourites()
    const { id } = first
    expect(pageOf(first)).toEqual(idsOf((await balanced(20)).items))
    expect(first.screen).toMatchObject({ openedWith: 'psi-balanced', number: 1, of: 2 })
    expect((await testService(home).ask('sessions.get', { id })).screen).toEqual(first.screen)
    const second = await goOn(first)
    expect(screenOf(second, 'page').openedWith).toBeUndefined()
    expect(pageOf(second)).toEqual(
      idsOf(await ask('adaptive.page', { data, passed: pageOf(first), count: 20 })),
    )
    expect((await undo(second)).screen).toEqual(first.screen)
  })

  it('adapts once the person goes back and names one', async () => {
    const { id } = await undo(await skipFavourites())
    await act({ id }, { kind: 'favourite', item: '5' })
    const session = await act({ id }, { kind: 'favourites-done' })
    expect(screenOf(session, 'page').openedWith).toBeUndefined()
    expect(pageOf(session)).toEqual(idsOf(await ask('adaptive.page', { data, favourites: ['5'], count: 20 })))
  })

  it('keeps to the session’s limits, even where they leave less than a page', async () => {
    const ban = idsOf((await balanced(20)).items).slice(0, 2)
    expect(pageOf(await skipFavourites({ ...DEFAULT_PLAN, limits: { ban } }))).toEqual(
      idsOf((await balanced(20, { ban })).items),
    )
    const few = await skipFavourites({ ...DEFAULT_PLAN, limits: { fromYear: 1980, toYear: 1984 } })
    expect(pageOf(few).sort()).toEqual(['30', '31', '32', '33', '34'])
  })

  it('stays adaptive in a flow that asks for no favourites', async () => {
    const session = await ask('sessions.start', { dataset, plan: { kind: 'adaptive', flow: { pages: 1 } } })
    expect(pageOf(session)).toEqual(idsOf(await ask('adaptive.page', { data, count: 20 })))
  })

  it('is the same for a participant, who is told of no method', async () => {
    const { id: study } = await ask('studies.create', {
      dataset,
      name: 'Openings',
      conditions: [DEFAULT_PLAN],
    })
    const [code] = (await ask('studies.enrol', { id: study, count: 1 })).codes
    const view = await goOn(await open({ study, code }))
    expect(pageOf(view)).toEqual(idsOf((await balanced(20)).items))
    expect(JSON.stringify(view)).not.toContain('balanced')
  })
})
