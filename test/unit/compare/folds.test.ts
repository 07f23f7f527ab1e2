import { expect, it } from 'vitest'
import { Cancelled } from '../../../src/common/errors'
import { designComparison } from '../../../src/compare/design'
import { foldsOf } from '../../../src/compare/folds'
import { commandOf } from '../../../src/compare/report/explanations'
import type { CompareOptions } from '../../../src/compare/request'
import { inThisThread, runComparison, type StartOwn } from '../../../src/compare/run'
import { splitUsers } from '../../../src/compare/split'
import { compareMethods, sparseTable } from '../../support/comparison'
import { campGrid, tableOf } from '../../support/tastes'

const table = tableOf(campGrid(120, 30))
const seeded = { minRatings: 11, seed: 3, split: 'seeded' } as const
const options: CompareOptions = { methods: ['helf', 'most-rated'], budgets: [4], predictor: 'ease', folds: 3 }
const ignore = () => {}

it.each([2, 5, 20])('holds every user out of exactly one of %d folds, and tests them only there', (count) => {
  const folds = foldsOf(table, seeded, count)
  for (const id of table.userIds) expect(folds.filter(({ userIds }) => !userIds.includes(id))).toHaveLength(1)
  for (const { newcomers, userIds } of folds)
    expect(newcomers.filter(({ id }) => userIds.includes(id))).toEqual([])
  expect(folds.reduce((sum, { tested }) => sum + tested, 0)).toBe(120)
})

it('takes five folds by default where a fifth is too few, of which the first is the one split', () => {
  const folds = foldsOf(table, seeded)
  expect(folds).toHaveLength(5)
  expect(foldsOf(table, seeded, 1)).toEqual([folds[0]])
  expect(foldsOf(table, { ...seeded, split: 'reference' })).toHaveLength(1)
  expect(foldsOf(sparseTable(4500, 90), seeded)).toHaveLength(1)
})

it.each(['time', 'reference'] as const)('refuses folds under the split %s', (split) => {
  expect(() => designComparison(table, { split, folds: 2 })).toThrow(/only one set of newcomers/)
})

it('refuses more folds than the memory should hold', () => {
  expect(() => foldsOf(sparseTable(1_100_000, 90), seeded, 20)).toThrow(/too much memory/)
})

it('scores as its folds do when each is run alone, with any number of threads', async () => {
  const design = designComparison(table, options)
  const alone = await Promise.all(
    design.folds.map((fold) =>
      runComparison({ ...design, folds: [fold] }, [inThisThread()], undefined, ignore),
    ),
  )
  const fractions: number[] = []
  const pooled = await compareMethods(table, options, (fraction) => fractions.push(fraction))
  const total = alone.reduce((sum, { results, newcomers }) => sum + results[0].ndcg * newcomers, 0)
  expect(pooled.results[0].ndcg).toBeCloseTo(total / pooled.newcomers, 12)
  expect(pooled).toMatchObject({ folds: 3, trainingUsers: 80 })
  expect(pooled).toMatchObject(
    await runComparison(design, [inThisThread(), inThisThread()], undefined, ignore),
  )
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b))
  expect(commandOf(pooled)).toContain('--folds 3')
})

it('copes with folds that have no newcomer', async () => {
  const few = tableOf(campGrid(12, 30))
  expect((await compareMethods(few, { ...options, folds: 20, minRatings: 1 })).newcomers).toBeGreaterThan(5)
})

it('drops from a list of one’s own what any fold knows too little of', async () => {
  // Eleven raters are enough only where none of them is held out.
  const raters = splitUsers(table, { ...seeded, seed: 0 }, { folds: 3 }).userIds.slice(0, 11)
  const edge = tableOf(
    campGrid(120, 30).map((row, user) => [...row, raters.includes(table.userIds[user]) ? 5 : 0]),
  )
  const { results, notes } = await compareMethods(edge, {
    ...options,
    lists: [{ name: 'Mine', ids: ['31', '1'] }],
  })
  expect(results.at(-1)).toMatchObject({ method: 'Mine', asked: 1 })
  expect(notes.filter((note) => note.startsWith('Dropped'))).toHaveLength(1)
})

it('starts a recommender afresh for each fold, and closes it even when cancelled', async () => {
  const design = designComparison(table, options)
  const events: unknown[] = []
  const startOwn: StartOwn = async ({ userIds }) => {
    events.push(userIds)
    return { recommend: async () => [0, 1, 2], close: async () => void events.push('closed') }
  }
  const cancelling = (fraction: number) => {
    if (fraction > 0.5) throw new Cancelled()
  }
  await expect(runComparison(design, [inThisThread()], startOwn, cancelling)).rejects.toThrow(Cancelled)
  expect(events).toEqual(design.folds.slice(0, 2).flatMap(({ split }) => [split.userIds, 'closed']))
})
