import { sigmoid } from '../../../math/dense'
import type { RatingWeights } from './item-model'
import type { Tally } from './mix'
import type { BlendModel } from './score'

const cachedBoosts = new WeakMap<BlendModel, { adventure: number; boosts: Float32Array }>()

/** What each item's score is multiplied by: more for the little known and for the well liked. */
export function boostsOf(model: BlendModel, adventure: number): Float32Array {
  const cached = cachedBoosts.get(model)
  if (cached?.adventure === adventure) return cached.boosts
  const { obscurity, curve, obscurityFloor, acclaim } = model.config.adventure
  const { baseScore } = model.space
  const highest = baseScore.reduce((max, score) => Math.max(max, score), 0) || 1
  const boosts = baseScore.map((score, item) => {
    const rarity = (1 + obscurityFloor) / (score / highest + obscurityFloor)
    const likeShare = sigmoid(model.likes.like.logits[item])
    return rarity ** (obscurity * adventure ** curve) * likeShare ** (acclaim * adventure)
  })
  cachedBoosts.set(model, { adventure, boosts })
  return boosts
}

/**
 * A dislike that counts for its kind is accurate, and one that counts against it is what people expect. Among many
 * ratings the likes speak for themselves, so the aversion fades.
 */
export function ratingWeightsOf(
  { items, adventure: { aversion, aversionHalvedAt } }: BlendModel['config'],
  { favourite, like, neutral }: Tally,
  adventure: number,
): RatingWeights {
  const fading = aversionHalvedAt / (aversionHalvedAt + favourite + like + neutral)
  return { ...items.weights, dislike: Math.max(items.weights.dislike - aversion * adventure * fading, -1) }
}
