import { type Monitor, portion } from '../../common/monitor'
import type { ComparisonRow, FlowSettings } from '../../contract/comparison'
import { mean, meanInterval, pairedDifference } from '../../math/statistics'
import { computePsi } from '../../psi/psi'
import { toPsi } from '../../psi/ratio'
import type { Scorer } from '../predictors/predictor'
import type { Resources } from '../resources'
import { interviewScorer, type Outcome } from './metrics'
import { type Cost, simulateInterview } from './simulation'
import type { Split } from './split'
import type { UnderTest } from './under-test'

/** What is the same for everything under test. */
export interface Conditions {
  split: Split
  resources: Resources
  scorer: Scorer
  flow: FlowSettings
}

/** One method at one budget. */
interface Trial extends Pick<ComparisonRow, 'method' | 'label' | 'budget' | 'asked' | 'psi'>, Cost {
  /** One for each newcomer. */
  outcomes: Outcome[]
}

/** `budgets` are in rising order. */
export function runTrials(
  { method, label, prepare }: UnderTest,
  budgets: number[],
  { split: { newcomers, itemIds, allowed }, resources, scorer, flow: settings }: Conditions,
  monitor: Monitor,
): Trial[] {
  return budgets.map((budget, at) => {
    const step = portion(monitor, at / budgets.length, (at + 1) / budgets.length)
    const flow = { ...settings, budget }
    const { ask, list } = prepare(flow, budgets[budgets.length - 1], portion(step, 0, 0.16))
    const psi =
      list && budget > 0
        ? toPsi(computePsi(resources.gamma(), list.slice(0, budget), portion(step, 0.16, 0.2)))
        : null
    const score = interviewScorer(scorer, { adventure: settings.adventure, allowed })
    const costs: Cost[] = []
    const outcomes = newcomers.map((newcomer, done) => {
      step(0.2 + (0.8 * done) / newcomers.length)
      const { answers, ...cost } = simulateInterview(ask, newcomer, flow, itemIds)
      costs.push(cost)
      return score(answers, newcomer)
    })
    const [screens, taps, shown] = (['screens', 'taps', 'shown'] as const).map((part) =>
      mean(costs.map((cost) => cost[part])),
    )
    const asked = Math.max(...costs.map((cost) => cost.shown))
    return { method, label, budget, asked, screens, taps, shown, psi, outcomes }
  })
}

export function summarise({ outcomes, ...trial }: Trial, baseline: Outcome[]): ComparisonRow {
  const column = (of: Outcome[], measure: keyof Outcome) => of.map((outcome) => outcome[measure] ?? 0)
  const average = (measure: keyof Outcome) => mean(column(outcomes, measure))
  const versus = (measure: keyof Outcome) =>
    pairedDifference(column(outcomes, measure), column(baseline, measure))
  const hasAccuracy = outcomes[0].accuracy !== null
  const { low, high } = meanInterval(column(outcomes, 'ndcg'))
  return {
    ...trial,
    ndcg: average('ndcg'),
    ndcgInterval: { low: Math.max(low, 0), high: Math.min(high, 1) },
    recall: average('recall'),
    accuracy: hasAccuracy ? average('accuracy') : null,
    answered: average('answered'),
    versusMostRated: versus('ndcg'),
    recallVersusMostRated: versus('recall'),
    accuracyVersusMostRated: hasAccuracy ? versus('accuracy') : null,
    answeredVersusMostRated: versus('answered'),
  }
}
