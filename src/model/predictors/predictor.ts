import type { Monitor } from '../../common/monitor'
import type { Answer } from '../answers'
import type { Described } from '../catalogue/attributes'
import type { RatingMatrix } from '../ratings/matrix'

/** What a person would make of an item, given that they watch it. Null where it has too few ratings to tell. */
export interface LikeEstimate {
  chance(item: number): number | null
  /** Whether a like is more probable than a dislike. */
  leansToLike(item: number): boolean | null
}

/** Places in a list that belong to some of the items. */
export interface Quota {
  /** How many of the first `places`. */
  least(places: number): number
  has(item: number): boolean
  best(count: number, open: Uint8Array, scoreOf: (item: number) => number): number[]
  /** The likes to which an item owes such a place. */
  reasons?(item: number): number[]
}

/** Something uncommon that a person likes, with its share of the places. */
export type Niche = Quota & { share: number; members(open: Uint8Array): number[] }

/** What one person's lists are made from. */
export interface Ranking {
  /** One for each item. The higher, the better a recommendation. */
  scores: Float32Array | Float64Array
  /** Given if it can find the open items with the highest scores, in order, without working out all of `scores`. */
  shortcut?: {
    itemCount: number
    top(count: number, open: Uint8Array): number[]
    scoreOf?(item: number): number
  }
  /** Where given, only the items marked 1 are worth recommending. */
  endorsed?: Uint8Array
  /** The items that they have just passed, and how many of those each ten places may have. */
  repeats?: { items: Set<number>; mostInTen: number }
  niches?: Niche[]
}

/** All that a predictor says of one person. */
export interface Scoring extends Ranking {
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
  /** It knows only the items with the minimum of ratings, by their node. */
  isOnNodes?: true
  train(ratings: RatingMatrix, monitor: Monitor, catalogue?: Described): Model
  /** Given if the model holds something that no export may. */
  published?(model: Model): Model
  /** The model with faster kernels, for a caller that scores many people and keeps it to its own thread. */
  accelerated?(model: Model): Model
  /** Those that hold whatever the answers, for a caller that scores many people. `score` gives them too. */
  warningsOn?(model: Model): string[]
  /** Never changes the model, and uses nothing of Node. */
  score(model: Model, answers: readonly Answer[], adventure: number): Scoring
}

/** The answers on some of the items, by each one's place among those. The others have the place -1. */
export const answersWithin = (places: Int32Array, answers: readonly Answer[]): Answer[] =>
  answers.flatMap(({ item, response }) => (places[item] < 0 ? [] : { item: places[item], response }))

export const likesWithin = (places: Int32Array, { chance, leansToLike }: LikeEstimate): LikeEstimate => ({
  chance: (item) => (places[item] < 0 ? null : chance(places[item])),
  leansToLike: (item) => (places[item] < 0 ? null : leansToLike(places[item])),
})

/** A scoring of the `kept` items as one of the whole catalogue, in which no other is ever recommended. */
export function widened(scoring: Scoring, kept: Uint32Array, places: Int32Array): Scoring {
  const { scores, endorsed, likes, explain, warnings } = scoring
  const all = new Float64Array(places.length).fill(-Infinity)
  kept.forEach((item, place) => {
    if (endorsed?.[place] !== 0) all[item] = scores[place]
  })
  return {
    scores: all,
    likes: likes && likesWithin(places, likes),
    explain: (items) => explain(items.map((item) => places[item])).map((some) => some.map((at) => kept[at])),
    warnings,
  }
}
