import { beforeAll, describe, expect, it } from 'vitest'
import { type Comparison, FLOW_KINDS } from '../../../src/contract/comparison'
import { mean } from '../../../src/math/statistics'
import type { CompareOptions } from '../../../src/compare/request'
import { Evaluator } from '../../../src/compare/evaluator'
import { judgedRows } from '../../../src/compare/rows'
import { groupsOf } from '../../../src/compare/groups'
import { type Design, designComparison } from '../../../src/compare/design'
import { type Delegate, inThisThread, runComparison } from '../../../src/compare/run'
import { selectionSample } from '../../../src/compare/selection-sample'
import { splitUsers } from '../../../src/compare/split'
import { summarise } from '../../../src/compare/summary'
import { topIndices } from '../../../src/math/top'
import type { Answer } from '../../../src/model/answers'
import { PREDICTORS } from '../../../src/model/predictors/registry'
import { compareMethods, sparseTable } from '../../support/comparison'
import { campGrid, tableOf } from '../../support/tastes'

const table = tableOf(campGrid(300, 60))
const outcome = { recall: 0, repeats: 0, accuracy: null, newItems: null, answered: 0, noLike: 0, shown: 0 }
const ignore = () => {}
const options: CompareOptions = {
  flows: [...FLOW_KINDS],
  methods: ['adaptive', 'most-rated', 'helf'],
  budgets: [6],
  pageSize: 5,
  favourites: 2,
  adventure: 0.5,
  folds: 1,
}
function trainedEvaluator({ folds: [conditions], catalogue }: Design): Evaluator {
  const evaluator = new Evaluator(conditions)
  evaluator.adopt(evaluator.train({ name: 'ranking', catalogue }, ignore))
  return evaluator
}
let comparison: Comparison
beforeAll(async () => {
  comparison = await compareMethods(table, options)
})
const rowsIn = (flow: string) => comparison.results.filter((row) => row.flow === flow)

describe('a comparison of flows', () => {
  it.each<[string, CompareOptions]>([
    ['cards', { budgets: [6] }],
    ['pages', { budgets: [5, 10], pageSize: 5 }],
    ['favourites-then-pages', { budgets: [5, 10], pageSize: 5, favourites: 2 }],
    ['favourites', { budgets: [0], favourites: 2, methods: ['most-rated'] }],
  ])('scores %s as a comparison of that flow alone does', async (flow, alone) => {
    const figures = (rows: typeof comparison.results) =>
      rows.map((row) => [row.method, row.budget, row.ndcg, row.screens, row.taps, row.versusMostRated.low])
    const { results } = await compareMethods(table, { methods: options.methods, adventure: 0.5, ...alone })
    expect(figures(rowsIn(flow))).toEqual(figures(results))
  })

  it('follows a page of a list with the page that the adaptive interview would show', () => {
    const design = designComparison(table, { ...options, flows: ['page-then-adaptive'] })
    const evaluator = trainedEvaluator(design)
    const trial = evaluator.prepare(design.trials[1], ignore)
    const [interviews] = evaluator.interview({ trials: [trial], from: 0, to: 20 }, ignore)
    const pages = (from: number) =>
      new Set(interviews.map(({ answers }) => String(answers.slice(from, from + 5).map(({ item }) => item))))
    expect([...pages(0)]).toEqual([String(trial.list)])
    expect(pages(5).size).toBeGreaterThan(3)
    expect(rowsIn('page-then-adaptive').map(({ method }) => method)).toEqual(['most-rated', 'helf'])
  })

  it('says what to build, and at which adventure', () => {
    const { best, verdict, results, noQuestions } = comparison
    const row = results.find(
      (row) => row.flow === best!.flow && row.method === best!.method && row.budget === best!.budget,
    )!
    expect(row.ndcg).toBeGreaterThan(noQuestions)
    expect(verdict).toMatch(/^Build [^.]+\.\nIt recommends .* At an adventure of 0\.5, NDCG@10 rises /)
    expect(verdict).toContain(row.ndcg.toFixed(3))
  })

  it.each([
    [0.3, 'Build 6 adaptive cards.'],
    [0.001, 'Build a search for 2 favourites.'],
    [0.001, '6 adaptive cards may be as good: the score is about the same'],
  ])('asks for more screens only where they earn them (%d)', (lead, words) => {
    const design = designComparison(table, {
      ...options,
      flows: ['cards', 'favourites'],
      methods: ['adaptive'],
    })
    const even = design.folds[0].split.newcomers.slice(0, 40)
    const split = { ...design.folds[0].split, newcomers: even }
    const observed = (ndcg: number, screens: number, spread = 0) =>
      even.map((_, at) => ({ ...outcome, ndcg: ndcg + spread * (at % 2 ? 1 : -1), screens, taps: screens }))
    const { verdict } = summarise(
      { ...design, folds: [{ ...design.folds[0], split }] },
      design.trials.map((trial) => ({ ...trial, psi: null })),
      [observed(0.1, 0), observed(0.4 + lead, 6, 0.1), observed(0.2, 6), observed(0.4, 1)],
    )
    expect(verdict).toContain(words)
  })

  it('judges a short list at its own length in each flow, and never prefers one with an advantage', async () => {
    const lists = [{ name: 'Mine', ids: ['1', '2', '3', '4'], advantaged: true }]
    const result = await compareMethods(table, { ...options, flows: ['cards', 'pages'], lists })
    const own = judgedRows(result).filter(({ method }) => method === 'Mine')
    expect(own.map(({ flow, budget, advantaged }) => [flow, budget, advantaged])).toEqual([
      ['cards', 4, true],
      ['pages', 4, true],
    ])
    expect(result.best!.method).not.toBe('Mine')
    expect(result.notes.join()).toContain('"Mine" has an advantage')
  })

  it.each<[CompareOptions, RegExp]>([
    [{ pages: [2] }, /only where flows are compared/],
    [{ flows: ['favourites'], favourites: 0 }, /needs at least one/],
    [{ flows: ['cards'], budgets: [0] }, /0 cards/],
    [{ flows: ['page-then-adaptive'], pages: [1] }, /two pages or more/],
    [{ flows: ['page-then-adaptive'], methods: ['adaptive'] }, /needs a list/],
  ])('refuses %j', async (given, message) => {
    await expect(compareMethods(table, given)).rejects.toThrow(message)
  })
})

it('shows who is badly served', async () => {
  const design = designComparison(table, { methods: ['most-rated'], budgets: [2], folds: 1 })
  const { newcomers } = design.folds[0].split
  const evaluator = trainedEvaluator(design)
  const trial = evaluator.prepare(design.trials[1], ignore)
  const scores = evaluator
    .examine({ trials: [trial], from: 0, to: Infinity }, ignore)[0]
    .map(({ ndcg }) => ndcg)
  const light = newcomers
    .map(({ id, known, hidden }, at) => ({ id, score: scores[at], ratings: known.size + hidden.size }))
    .sort((a, b) => a.ratings - b.ratings || (a.id < b.id ? -1 : 1))
    .slice(0, Math.ceil(newcomers.length / 3))

  const { results, groups } = await compareMethods(table, { methods: ['most-rated'], budgets: [2] })
  const withoutLike = newcomers.filter(({ known }) => trial.list!.every((item) => known.get(item) !== 'like'))
  expect(results[0].noLike).toBe(withoutLike.length / newcomers.length)
  expect(results[0].noHit).toBe(scores.filter((score) => score === 0).length / newcomers.length)
  expect(results[0].lightRaters).toBeCloseTo(mean(light.map(({ score }) => score)), 12)
  const niche = groupsOf([design.folds[0].split]).nicheTastes
  expect(results[0].nicheTastes).toBeCloseTo(mean(niche.map((at) => scores[at])), 12)
  expect(groups!.lightRaters.mostRatings).toBe(light.at(-1)!.ratings)
})

describe('shared out', () => {
  const design = designComparison(table, options)
  const delegates = (count: number) =>
    Array.from({ length: count }, (_, place) => {
      const evaluator = inThisThread()
      return (async (step, input, monitor) => {
        for (let turn = 0; turn < 3 * place; turn++) await null
        return structuredClone(await evaluator(step, structuredClone(input), monitor))
      }) as Delegate
    })

  it('gives the same result, with progress that only rises', async () => {
    const fractions: number[] = []
    expect(await runComparison(design, delegates(3), undefined, (done) => fractions.push(done))).toEqual({
      ...comparison,
      settings: undefined,
    })
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b))
  })

  it('scores a team’s own recommender as it scores the same one built in', async () => {
    const model = new Evaluator(design.folds[0]).train(
      { name: 'ranking', catalogue: design.catalogue },
      ignore,
    ).ranking
    const own = {
      recommend: async (answers: Answer[], count: number) =>
        topIndices(PREDICTORS.ranking.score(model, answers, 0).scores, count),
      close: async () => {},
    }
    // Only at an adventure of 0 is the list no more than the highest scores.
    const { results } = await runComparison(design, delegates(2), async () => own, ignore)
    const builtIn = await compareMethods(table, { ...options, adventure: 0 })
    expect(results.map(({ ndcg }) => ndcg)).toEqual(builtIn.results.map(({ ndcg }) => ndcg))
  })

  it('stops at the first failure', async () => {
    let calls = 0
    const recommend = () => Promise.reject(new Error(`Call ${++calls}`))
    await expect(
      runComparison(design, delegates(2), async () => ({ recommend, close: async () => {} }), ignore),
    ).rejects.toThrow(/^Call 1$/)
    expect(calls).toBeLessThan(50)
  })
})

describe('on large data', () => {
  const seeded = { minRatings: 11, seed: 0, split: 'seeded' } as const

  it('chooses lists on a sample, by the catalogue’s indices', () => {
    const design = designComparison(table, { methods: ['most-rated'], budgets: [3] })
    const sample = selectionSample(design.folds[0].split, seeded, 1200)!
    expect(sample.userIds.length).toBeLessThan(150)
    expect(sample.nodes.length).toBeLessThan(60)
    const { list, psi } = new Evaluator({ ...design.folds[0], sample }).prepare(design.trials[1], ignore)
    const counts = new Float64Array(60)
    for (const item of sample.training.itemIndex) counts[item]++
    expect(list).toEqual(topIndices(counts, 3))
    expect(psi!.value).toBeGreaterThan(0)
  })

  it('takes no sample that would lose the catalogue', () => {
    const split = splitUsers(sparseTable(3000, 450), seeded)
    expect(selectionSample(split, seeded, 500)).toBeUndefined()
  })
})
