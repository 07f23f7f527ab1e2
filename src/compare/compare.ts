import { type Monitor, portion, unmonitored } from '../common/monitor'
import type { Comparison } from '../contract/comparison'
import { Examiner } from './evaluator'
import { planComparison } from './plan'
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
  const plan = planComparison(table, options)
  const { predictor, split } = plan.conditions
  const examiner = new Examiner(plan.conditions)
  examiner.train(predictor, portion(monitor, 0, 0.1))
  const choosing = portion(monitor, 0.1, 0.3)
  const trials = plan.trials.map((trial, at, { length }) =>
    examiner.prepare(trial, portion(choosing, at / length, (at + 1) / length)),
  )
  const everyone = { trials, from: 0, to: split.newcomers.length }
  return summarise(plan, trials, examiner.examine(everyone, portion(monitor, 0.3, 1)))
}
