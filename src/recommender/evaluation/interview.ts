import { topIndices } from '../../math/top'
import type { Answer } from '../interview/answers'
import type { Scoring } from '../predictors/predictor'
import type { Resources } from '../resources'
import type { Strategy } from '../strategies/strategy'
import { askerOf } from './askers'
import { simulateInterview } from './simulation'
import type { Responses } from './split'

/** Interviews by up to `length` cards. Those leave nothing to chance, and so need no ids. */
export function strategyInterviewer(
  strategy: Strategy,
  resources: Resources,
  length: number,
): { interview(known: Responses, budget: number): Answer[] } {
  const ask = askerOf(strategy, resources, { budget: length })
  return { interview: (known, budget) => simulateInterview(ask, { id: '', known }, { budget }, []).answers }
}

/** The best-scored allowed items among all but those that the person could have answered. */
export function rankUnknown(
  { scores, endorsed }: Scoring,
  known: Responses,
  top: number,
  allowed?: Uint8Array,
): number[] {
  const open = endorsed?.slice() ?? new Uint8Array(scores.length).fill(1)
  if (allowed) for (let item = 0; item < open.length; item++) open[item] &= allowed[item]
  for (const item of known.keys()) open[item] = 0
  return topIndices(scores, top, open)
}
