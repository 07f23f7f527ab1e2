import { topIndices } from '../math/top'
import type { LikeEstimate, Scoring } from '../model/predictors/predictor'
import type { Responses } from './split'

export type Predicted = Omit<Scoring, 'explain' | 'likes'> & { likes?: Pick<LikeEstimate, 'leansToLike'> }

/** The best-scored allowed items among all but those that the person could have answered. */
export function rankUnknown(
  scoring: Predicted,
  known: Responses,
  top: number,
  allowed?: Uint8Array,
): number[] {
  const open =
    scoring.endorsed?.slice() ?? new Uint8Array(scoring.shortcut?.itemCount ?? scoring.scores.length).fill(1)
  if (allowed) for (let item = 0; item < open.length; item++) open[item] &= allowed[item]
  for (const item of known.keys()) open[item] = 0
  return scoring.shortcut?.top(top, open) ?? topIndices(scoring.scores, top, open)
}
