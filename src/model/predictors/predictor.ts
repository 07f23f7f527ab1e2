import type { Monitor } from '../../common/monitor'
import type { Answer } from '../answers'
import type { RatingMatrix } from '../ratings/matrix'

/** What a person would make of an item, given that they watch it. */
export interface LikeEstimate {
  chance(item: number): number
  /** Whether a like is more probable than a dislike. */
  leansToLike(item: number): boolean
}

/** All that a predictor says of one person. */
export interface Scoring {
  /** One for each item. The higher, the better a recommendation. */
  scores: Float32Array | Float64Array
  /** Given if it can find the open items with the highest scores, in order, without working out all of `scores`. */
  shortcut?: { itemCount: number; top(count: number, open: Uint8Array): number[] }
  /** Where given, only the items marked 1 are worth recommending. */
  endorsed?: Uint8Array
  /** Missing where the predictor or the data cannot tell a like from a mere viewing. */
  likes?: LikeEstimate
  /** For each item, the liked, disliked or watched items that raised its score most. */
  explain(items: number[]): number[][]
  warnings?: string[]
}

/** `answers` has one for each item at most. `adventure` runs from 0, the most accurate, to 1, the least obvious. */
export type Scorer = (answers: readonly Answer[], adventure?: number) => Scoring

export interface Predictor<Model = unknown> {
  label: string
  /** What a person should know before they rely on it. */
  caveat?: string
  /** False if no answer changes its scores. */
  isPersonal?: false
  /** Whether `adventure` changes its scores. */
  isAdventurous: boolean
  /**
   * Given only if the model is worth storing. It must then be plain objects, numbers and typed arrays, and this must
   * change whenever `train` would make another from the same ratings.
   */
  storedAs?: string
  train(ratings: RatingMatrix, monitor: Monitor): Model
  /** Those that hold whatever the answers, for a caller that scores many people. `score` gives them too. */
  warningsOn?(model: Model): string[]
  /** Never changes the model, and uses nothing of Node. */
  score(model: Model, answers: readonly Answer[], adventure: number): Scoring
}
