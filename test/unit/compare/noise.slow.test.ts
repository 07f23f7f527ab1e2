import { expect, it } from 'vitest'
import { seededRandom } from '../../../src/common/random'
import type { CompareOptions } from '../../../src/compare/request'
import { compareMethods } from '../../support/comparison'
import { designComparison } from '../../../src/compare/design'
import { type Findings, summarise } from '../../../src/compare/summary'
import { noiseGrid, tableOf } from '../../support/tastes'

const claims = ({ results, best }: Findings) =>
  Boolean(best) || results.some(({ versusMostRated }) => versusMostRated.clear)
const missesZero = ({ results }: Findings) =>
  results.some(({ versusMostRated: { low, high } }) => low > 0 || high < 0)

it.each<CompareOptions>([{}, { flows: ['cards', 'favourites', 'pages'], budgets: [8] }])(
  'makes a claim in at most one of twenty runs where no method differs (%j)',
  (options) => {
    const design = designComparison(tableOf(noiseGrid(250, 40, 0)), { ...options, folds: 1 })
    const trials = design.trials.map((trial) => ({ ...trial, psi: null }))
    const rest = {
      recall: 0,
      repeats: 0,
      accuracy: null,
      newItems: null,
      answered: 0,
      noLike: 0,
      screens: 1,
      taps: 1,
      shown: 1,
    }
    const random = seededRandom('scores')
    const runs = Array.from({ length: 200 }, () =>
      summarise(
        design,
        trials,
        trials.map(() => design.folds[0].split.newcomers.map(() => ({ ...rest, ndcg: random() ** 3 }))),
      ),
    )
    expect(runs.filter(claims).length).toBeLessThanOrEqual(10)
    expect(runs.filter(missesZero).length).toBeGreaterThan(60)
  },
)

it('names no winner and no loser on ratings that are pure noise', async () => {
  const runs = await Promise.all(
    Array.from({ length: 20 }, (_, seed) =>
      compareMethods(tableOf(noiseGrid(140, 50, seed)), { budgets: [4, 16] }),
    ),
  )
  expect(runs.filter(claims).length).toBeLessThanOrEqual(1)
  expect(runs.filter(missesZero).length).toBeGreaterThan(2)
  for (const { verdict } of runs.filter((run) => !claims(run))) expect(verdict).not.toMatch(/better|worse/)
})

it('claims no more on noise with folds, whose scores share their training', async () => {
  const options: CompareOptions = {
    methods: ['random', 'helf'],
    budgets: [4, 16],
    predictor: 'ease',
    folds: 5,
  }
  const runs = []
  for (let seed = 0; seed < 200; seed++)
    runs.push(await compareMethods(tableOf(noiseGrid(140, 50, seed)), options))
  expect(runs.filter(claims).length).toBeLessThanOrEqual(10)
  expect(runs.filter(missesZero).length).toBeGreaterThan(10)
})
