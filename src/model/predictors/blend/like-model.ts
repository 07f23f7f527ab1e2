import { dot } from '../../../math/dense'
import { Ridge } from '../../../math/ridge'
import { type Answer, SIGN } from '../../answers'

/** Matrix factorisation of the signs of ratings: sign(u, i) ≈ meanSign(i) + factors(i) · p(u). */
export interface SignFactors {
  meanSign: Float32Array
  /** Items × rank. The first is 1 for every item, so a user's first is their bias. */
  factors: Float32Array
  /** The ridge penalty on each of a user's factors. */
  userPenalty: number[]
}

/** Platt scaling: P(response | seen) = sigmoid(logits(i) + slope × factors(i) · p(u)). */
export interface Calibration {
  logits: Float32Array
  slope: number
}

export type MatchKind = 'withSigns' | 'withoutSigns'

/** What an item's match adds to the log-odds of a like: slope × (match − usual). */
export interface MatchEffect {
  slope: number
  usual: number
}

export interface LikeModel extends SignFactors {
  /** In the data. Without any there is no telling a like from a mere viewing. */
  dislikeCount: number
  like: Calibration
  dislike: Calibration
  /** It has less to add where the answers have signs. Earlier model files lack it. */
  match?: Record<MatchKind, MatchEffect>
}

/** A user's factors, from the signs that they gave to some items. */
export function foldIn({ meanSign, factors, userPenalty }: SignFactors, ratings: Answer[]): Float32Array {
  const ridge = new Ridge(userPenalty)
  for (const { item, response } of ratings)
    ridge.add(factors, item * userPenalty.length, SIGN[response] - meanSign[item])
  return new Float32Array(ridge.solve())
}

/** How much more than usual a user would like an item. */
export function affinity({ factors }: SignFactors, item: number, user: Float32Array): number {
  return dot(factors, item * user.length, user, 0, user.length)
}

/**
 * The log-odds of a like from the signs alone. Answers that could only have been likes say nothing of how readily someone
 * likes, so favourites do not count.
 */
export function oddsBySigns(model: LikeModel, answers: readonly Answer[]) {
  const rated = answers.filter(
    ({ response, standIns }) => !standIns && ['like', 'dislike', 'neutral'].includes(response),
  )
  const user = foldIn(model, rated)
  const { like, dislike } = model
  return {
    kind: rated.length > 0 ? ('withSigns' as const) : ('withoutSigns' as const),
    logOdds: (item: number) => like.logits[item] + like.slope * affinity(model, item, user),
    leansToLike: (item: number) =>
      like.logits[item] + (like.slope - dislike.slope) * affinity(model, item, user) >= dislike.logits[item],
  }
}

/**
 * How much higher an item stands for this person than for everyone, each as a share of the highest score. The signs miss
 * that people like their own kind of item better, and so are too cautious about just those that are recommended.
 */
export function matchesOf(scores: Float32Array, boosts: Float64Array, baseScore: Float32Array) {
  let [highest, highestBase] = [Number.EPSILON, Number.EPSILON]
  for (let item = 0; item < scores.length; item++) {
    highest = Math.max(highest, scores[item] / boosts[item])
    highestBase = Math.max(highestBase, baseScore[item])
  }
  return (item: number) => Math.max(scores[item] / boosts[item], 0) / highest - baseScore[item] / highestBase
}
