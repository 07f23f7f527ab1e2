import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../../src/common/random'
import { choose } from '../../../src/compare/choice'
import { verdictOf } from '../../../src/compare/verdict'
import type { ComparisonRow, FlowKind } from '../../../src/contract/comparison'
import { comparisonOf, leadWithin, rowOf } from '../../support/comparison'

const lead = leadWithin(0.01)
const row = (flow: FlowKind, budget: number, method: string, ndcg: number): ComparisonRow => ({
  ...rowOf(method, 0, budget),
  label: method === 'adaptive' ? 'Adaptive' : method,
  screens: flow === 'cards' ? budget : budget / 20 + +flow.startsWith('favourites'),
  taps: 9,
  flow,
  ndcg,
})
const afterFavourites = (pages: number, method: string, ndcg: number) =>
  row('favourites-then-pages', 20 * pages, method, ndcg)

describe('the choice', () => {
  it.each<[string, ComparisonRow, ...ComparisonRow[]]>([
    [
      'adaptive over a list within the noise',
      afterFavourites(1, 'adaptive', 0.3),
      afterFavourites(1, 'helf', 0.308),
    ],
    ['a list that is beyond it', afterFavourites(1, 'helf', 0.312), afterFavourites(1, 'adaptive', 0.3)],
    [
      'one’s own list over most-rated',
      afterFavourites(1, 'Ours', 0.3),
      afterFavourites(1, 'most-rated', 0.305),
    ],
    [
      'most-rated over another list',
      afterFavourites(1, 'most-rated', 0.3),
      afterFavourites(1, 'helf', 0.305),
    ],
    ['a screen that adds 2%', afterFavourites(2, 'adaptive', 0.306), afterFavourites(1, 'adaptive', 0.3)],
    [
      'no screen that adds less than 1%',
      afterFavourites(1, 'adaptive', 0.3),
      afterFavourites(2, 'adaptive', 0.302),
    ],
    [
      'a page of a list over as good adaptive cards',
      row('pages', 20, 'helf', 0.3),
      row('cards', 16, 'adaptive', 0.309),
    ],
    [
      'many cards that are beyond the noise',
      row('cards', 16, 'adaptive', 0.315),
      row('pages', 20, 'helf', 0.3),
    ],
    ['a fair list', row('pages', 20, 'helf', 0.3), { ...row('pages', 20, 'Ours', 0.4), advantaged: true }],
  ])('takes %s', (_, best, ...others) => {
    expect(choose([best, ...others], lead)).toBe(best)
    expect(choose([...others, best], lead)).toBe(best)
  })

  it('always takes one, and never one that the highest score beats', () => {
    const random = seededRandom('choice')
    for (let run = 0; run < 200; run++) {
      const rows = [1, 2, 3].flatMap((pages) =>
        ['adaptive', 'most-rated', 'helf'].map((method) =>
          afterFavourites(pages, method, 0.3 + 0.03 * random()),
        ),
      )
      expect(choose(rows, lead)!.ndcg).toBeGreaterThanOrEqual(
        Math.max(...rows.map(({ ndcg }) => ndcg)) - 0.01,
      )
    }
  })
})

describe('the verdict on flows', () => {
  const linesOn = (rows: ComparisonRow[], best = choose(rows, lead) ?? null) =>
    verdictOf({ ...comparisonOf(rows, { favourites: 3, pageSize: 20 }), best }, lead).split('\n')

  it('says what to build, what it gains, and what is as good', () => {
    expect(
      linesOn([
        row('cards', 16, 'most-rated', 0.25),
        afterFavourites(1, 'adaptive', 0.294),
        afterFavourites(1, 'most-rated', 0.292),
        afterFavourites(2, 'adaptive', 0.3),
        afterFavourites(2, 'most-rated', 0.303),
      ]),
    ).toEqual([
      'Build a search for 3 favourites, then 2 adaptive pages of 20.',
      'It recommends 50% better than asking nothing. At an adventure of 0.5, NDCG@10 rises from 0.200 to 0.300. That gain is clear, with a 95% interval of 0.090 to 0.110. It beats 16 cards from the most-rated list by 20%. It takes 3 screens and about 9 taps.',
      'A search for 3 favourites, then 1 adaptive page of 20 may be as good: the score is 2% lower, which is within the noise. So may the same screens with the most-rated list, 1% higher. So may 1 other.',
    ])
  })

  it('says that nothing is as good only where something else was tested', () => {
    const alone = row('favourites', 0, 'most-rated', 0.3)
    expect(linesOn([alone])).toEqual(['Build a search for 3 favourites.', expect.any(String)])
    expect(linesOn([alone, row('pages', 20, 'helf', 0.25)])[2]).toBe(
      'Nothing else that was tested is as good.',
    )
  })

  it('never calls a clear gap noise, nor hides that the baseline does better', () => {
    const fair = row('pages', 20, 'helf', 0.3)
    expect(linesOn([fair, { ...row('pages', 20, 'Ours', 0.36), advantaged: true }])[2]).toBe(
      '1 page of 20 from “Ours” (chosen with the newcomers’ ratings) scores 20% higher.',
    )
    const beaten = { ...fair, versusMostRated: { difference: -0.03, low: -0.04, high: -0.02, clear: true } }
    expect(linesOn([beaten, row('pages', 20, 'random', 0.25)])[2]).toBe(
      'The same screens do clearly better with the most-rated list.',
    )
  })

  it('says to build nothing where nothing clearly gains', () => {
    expect(linesOn([row('pages', 20, 'helf', 0.201)], null)[0]).toBe('Build none of these yet.')
  })
})

describe('the verdict on methods', () => {
  const verdictOn = (rows: ComparisonRow[], settings = {}) =>
    verdictOf({ ...comparisonOf(rows), settings }, lead)

  it('says what to use, what it gains, and how the others stand', () => {
    const leads = {
      random: -0.05,
      helf: -0.02,
      constructor: 0,
      'psi-max': 0.012,
      'psi-balanced': 0.03,
      adaptive: 0.025,
    }
    expect(verdictOn(Object.entries(leads).map(([method, by]) => rowOf(method, by))).split('\n')).toEqual([
      'With 16 questions, use the adaptive interview.',
      'It recommends 10% better than the most-rated list. NDCG@10 rises from 0.250 to 0.275. That gain is clear, with a 95% interval of 0.015 to 0.035.',
      'The balanced list may be as good. Ψ-max recommends better than the most-rated list. “constructor” shows no clear difference from the most-rated list. HELF and a random list do worse than the most-rated list.',
    ])
  })

  it.each([
    [
      [rowOf('psi-max', -0.02)],
      {},
      /^With 16 questions, the most-rated list will do\.\n.* is 0\.250, .*\nΨ-max does worse/,
    ],
    [[rowOf('psi-max', 0.009, 1)], {}, /^With 1 question, the most-rated list will do/],
    [
      [rowOf('most-rated', 0)],
      {},
      /^With 16 questions, only the most-rated list was tested\.\n.*asking nothing\.$/,
    ],
    [[rowOf('adaptive', 0.05, 4), rowOf('adaptive', -0.05, 12)], {}, /^With 12 questions, the most-rated/],
    [
      [0, 20, 40, 60].map((budget) => rowOf('adaptive', 0, budget)),
      { pageSize: 20, favourites: 3 },
      /^With 3 favourites and 2 pages of 20,/,
    ],
    [
      [rowOf('adaptive', 0, 30)],
      { pageSize: 20, overlook: 0.3 },
      /^With 30 items on pages of 20,.* With 30% of the likes on a page overlooked,/s,
    ],
    [[rowOf('adaptive', 0, 8)], { pageSize: 20 }, /^With 1 page of 8,/],
  ])('speaks of the usual length, and of its conditions (%#)', (rows, settings, words) => {
    expect(verdictOn(rows, settings)).toMatch(words)
  })
})
