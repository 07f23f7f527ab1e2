import { type Monitor, portion, unmonitored } from '../common/monitor'
import type { Comparison } from '../contract/comparison'
import { Evaluator } from './evaluator'
import { designComparison } from './design'
import type { CompareOptions } from './request'
import type { Ratings } from './split'
import { summarise } from './summary'

export type { CompareOptions }

/**
 * Interviews users that selection and training never saw, and scores what is then recommended to them. This is the
 * whole test in one thread. `runComparison` shares the same work out.
 */
export function compareMethods(
  table: Ratings,
  options: CompareOptions = {},
  monitor: Monitor = unmonitored,
): Comparison {
  const design = designComparison(table, options)
  const { predictor, split } = design.conditions
  const evaluator = new Evaluator(design.conditions)
  evaluator.train(predictor, portion(monitor, 0, 0.1))
  const choosing = portion(monitor, 0.1, 0.3)
  const trials = design.trials.map((trial, at, { length }) =>
    evaluator.prepare(trial, portion(choosing, at / length, (at + 1) / length)),
  )
  const everyone = { trials, from: 0, to: split.newcomers.length }
  return summarise(design, trials, evaluator.examine(everyone, portion(monitor, 0.3, 1)))
}
