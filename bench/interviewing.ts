/** Puts a split's newcomers through flows, and scores what they are then recommended. */
import { unmonitored } from '../src/common/monitor'
import { mean } from '../src/math/statistics'
import { askerOf } from '../src/compare/askers'
import { interviewScorer } from '../src/compare/metrics'
import { type Flow, type SimulatedInterview, simulateInterview } from '../src/compare/simulation'
import { type Split, trainingResources } from '../src/compare/split'
import type { Scorer } from '../src/model/predictors/predictor'
import { ranking } from '../src/model/predictors/ranking'
import { published, type Resources, scorerOf } from '../src/model/resources'
import { type InterviewMethod, METHODS } from '../src/interview/methods/registry'

export type Asking = (Flow & { method?: InterviewMethod }) | 'history'

export const MAIN_FLOWS = {
  '16 adaptive cards': { budget: 16 },
  'three favourites': { budget: 0, favourites: 3 },
  'two pages': { budget: 40, pageSize: 20 },
  'three favourites, two pages': { budget: 40, pageSize: 20, favourites: 3 },
  'a whole history': 'history',
} satisfies Record<string, Asking>

/** Trains the default predictor, and gives it as it would be exported. */
export function shippedOn(split: Split): { resources: Resources; scorer: Scorer } {
  const model = published(trainingResources(split)).model(ranking, unmonitored)
  const resources = trainingResources(split, (predictor, train) => (predictor === ranking ? model : train()))
  return { resources, scorer: scorerOf(ranking, resources) }
}

export function interviewAll(
  { newcomers, itemIds }: Split,
  resources: Resources,
  asking: Asking,
): SimulatedInterview[] {
  if (asking === 'history')
    return newcomers.map(({ known }) => ({
      answers: Array.from(known, ([item, response]) => ({ item, response })),
      screens: 0,
      taps: 0,
      shown: 0,
    }))
  const ask = askerOf(METHODS[asking.method ?? 'adaptive'], resources, asking)
  return newcomers.map((newcomer) => simulateInterview(ask, newcomer, asking, itemIds))
}

export function meanNdcg(
  { newcomers }: Split,
  scorer: Scorer,
  interviews: SimulatedInterview[],
  adventure = 0,
): number {
  const score = interviewScorer(scorer, { adventure })
  return mean(newcomers.map((newcomer, at) => score(interviews[at].answers, newcomer).ndcg))
}
