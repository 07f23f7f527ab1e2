import { describe, expect, it } from 'vitest'
import { worded } from '../../../src/common/audience'
import { downloadLines } from '../../../src/common/download-text'
import { unformattedOf } from '../../../src/common/errors'
import { withPlan } from '../../../src/compare/shipping/given-plan'
import { planInWords, signUpPlanOf } from '../../../src/compare/shipping/plan'
import type { ModelSettings } from '../../../src/contract/model-export'
import { USUAL_SIGN_UP } from '../../../src/contract/sign-up'
import { flowComparison } from '../../support/comparison'

const ids = (count: number) => Array.from({ length: count }, (_, at) => `${at}`)

function refusalOf(work: () => unknown): string {
  try {
    return `accepted: ${JSON.stringify(work())}`
  } catch (error) {
    return worded(unformattedOf(error), { host: 'terminal' })
  }
}

describe("an export's settings", () => {
  it('make the usual plan where there are none, and add no field in the usual cases', () => {
    expect(signUpPlanOf({})).toStrictEqual(USUAL_SIGN_UP)
    expect(signUpPlanOf({ flow: 'cards', method: 'helf', budget: 8, adventure: 0 })).toStrictEqual({
      flow: 'cards',
      method: 'helf',
      pages: 8,
      pageSize: 1,
      adventure: 0,
    })
  })

  it.each<[ModelSettings, string]>([
    [{ flow: 'cards' }, '16 adaptive cards'],
    [
      { flow: 'favourites-then-cards', pages: 1, favourites: 2 },
      'a search for 2 favourites, then 1 adaptive card',
    ],
    [{ pages: 0 }, 'a search for 3 favourites'],
    [{ opening: ids(6), pageSize: 12 }, 'a search for 3 favourites, then 2 adaptive pages of 6'],
    [{ flow: 'pages', opening: ids(6), pageSize: 12 }, '2 adaptive pages of 12'],
    [{ flow: 'pages', method: 'random', budget: 30 }, '30 items on pages of 20 from a random list'],
    [{ flow: 'page-then-adaptive', pages: 3 }, '1 page of 20 from the balanced list, then 2 adaptive pages'],
    [{ flow: 'pages', method: 'Ours', opening: ids(300) }, '15 pages of 20 from “Ours”'],
    [{ flow: 'pages', method: 'Ours', opening: ids(8), pages: 2 }, '1 page of 8 from “Ours”'],
  ])('make a plan in words: %j', (settings, words) => {
    expect(planInWords(signUpPlanOf(settings))).toBe(words)
  })

  it.each<[ModelSettings, RegExp]>([
    [{ flow: 'cards', pageSize: 12 }, /--page-size.*--pages/],
    [{ flow: 'pages', favourites: 2 }, /--favourites.*--flow/],
    [{ flow: 'favourites', pages: 2 }, /--pages.*--flow/],
    [{ flow: 'pages', budget: 0 }, /asks nothing.*--budget/],
    [{ pages: 3, budget: 30 }, /--pages.*--budget/],
    [{ flow: 'page-then-adaptive', pages: 1 }, /two pages or more.*--pages/],
    [{ flow: 'page-then-adaptive', method: 'adaptive' }, /fixed list.*--method/],
    [{ method: 'helf', opening: ['1'] }, /--opening.*--method/],
    [{ method: 'half' }, /"half".*helf.*--method.*--opening/],
    [{ method: 'helf', pin: ['1'] }, /--opening.*--pin/],
    [{ pages: 600 }, /at most 10,000.*--pages/],
  ])('are refused by their flags: %j', (settings, message) => {
    expect(refusalOf(() => signUpPlanOf(settings))).toMatch(message)
  })
})

describe('a given plan', () => {
  const usual = flowComparison({ adventure: 0.2, pageSize: 12, ban: ['9'], where: { age: 0 } })
  const won = (best: object | null) => ({
    ...usual,
    settings: { ...usual.settings, lists: [{ name: 'Ours', ids: ids(30) }] },
    best: best && { flow: 'favourites-then-pages', method: 'adaptive', budget: 24, ...best },
  })
  const wordsOf = (plan: unknown, given: ModelSettings) =>
    planInWords(signUpPlanOf(withPlan(plan, 'won.json', given).settings))

  it.each<[object, ModelSettings, string]>([
    [{}, { pageSize: 10 }, 'a search for 3 favourites, then 2 adaptive pages of 10'],
    [{}, { flow: 'pages', pages: 1 }, '1 adaptive page of 12'],
    [{}, { flow: 'cards' }, '16 adaptive cards'],
    [{}, { flow: 'page-then-adaptive' }, '1 page of 12 from the balanced list, then 1 adaptive page'],
    [{ flow: 'pages', method: 'Ours' }, {}, '2 pages of 12 from “Ours”'],
    [{ flow: 'pages', method: 'Ours' }, { method: 'helf' }, '2 pages of 12 from HELF'],
    [{ flow: 'pages', method: 'helf' }, { opening: ids(12) }, '1 page of 12 from “Your list”'],
    [{ flow: 'pages', method: 'your-method' }, { method: 'adaptive' }, '2 adaptive pages of 12'],
    [{ flow: 'favourites', method: 'most-rated', budget: 0 }, { flow: 'pages' }, '2 adaptive pages of 12'],
    [
      { flow: 'favourites', method: 'most-rated', budget: 0 },
      { pages: 1 },
      'a search for 3 favourites, then 1 adaptive page of 12',
    ],
  ])('that has the winner %j gives way to %j', (best, given, words) => {
    expect(wordsOf(won(best), given)).toBe(words)
  })

  it('keeps its bans and its filter beside further ones', () => {
    expect(withPlan(won({}), 'won.json', { ban: ['1'], where: { year: 2000 } }).settings).toMatchObject({
      ban: ['9', '1'],
      where: { $and: [{ age: 0 }, { year: 2000 }] },
      adventure: 0.2,
    })
  })

  it("may be a model's own, alone or within its info", () => {
    const plan = signUpPlanOf({ method: 'helf', budget: 30, favourites: 5 })
    for (const given of [plan, { name: 'Shop', plan }])
      expect(signUpPlanOf(withPlan(given, 'plan.json', {}).settings)).toEqual(plan)
  })

  it('warns that another predictor does not ship', () => {
    const warningsOf = (more: object) =>
      withPlan({ ...won({}), settings: { ...usual.settings, ...more } }, 'won.json', {}).warnings
    expect(warningsOf({ predictor: undefined })).toEqual([])
    expect(warningsOf({ predictor: 'ease' }).join()).toContain('EASE')
    expect(warningsOf({ predictorCommand: 'ours' }).join()).toContain('your own recommender')
  })

  it.each([
    [won(null), /^won\.json has no winner.*--flow/],
    [won({ method: 'your-method' }), /^won\.json has your own method.*--method/],
    [won({ budget: 'many' }), /^won\.json is not a usable comparison: .*budget/],
    [{ results: [] }, /^won\.json is not a usable comparison: results/],
    [{ ...USUAL_SIGN_UP, flow: 'tiles' }, /^won\.json is not a usable plan: flow/],
    [{ ...USUAL_SIGN_UP, pagesize: 3 }, /^won\.json is not a usable plan: .*"pagesize"/],
    [{ items: [] }, /^won\.json is neither/],
    [null, /^won\.json is neither/],
  ])('is refused by its name and the cause: %#', (plan, message) => {
    expect(refusalOf(() => withPlan(plan, 'won.json', {}))).toMatch(message)
  })
})

it('tells how long a download takes, and advises a server only for a long one', () => {
  const [short, long] = [90_000, 29_890_000].map((model) =>
    downloadLines({ script: 75_000, language: 5_000, scorer: 30_000, model }).join(' '),
  )
  expect(short).toMatch(/takes 1\.0 s at 1\.6 Mbit\/s.*alone, in 0\.4 s\.$/)
  expect(long).toMatch(/takes 150 s .*icebreaker serve/)
})
