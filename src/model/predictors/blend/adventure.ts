import { sigmoid } from '../../../math/dense'
import { topIndices } from '../../../math/top'
import { boundedCache } from './cache'
import type { RatingWeights } from './item-model'
import { ratingsIn, type Tally } from './mix'
import type { BlendModel } from './model'

const cachedBoosts = boundedCache<Float64Array>(16)

/**
 * What each item's score is multiplied by: more for the little known and for the well liked. Leaving the obvious is
 * a poor bet for someone who has shown little of their taste, so it grows with their first likes.
 */
export function adventureBoosts(model: BlendModel, adventure: number, tally: Tally): Float64Array {
  const { config, space, likes } = model
  const { obscurity, curve, obscurityFloor, acclaim, fullAt, leastShare } = config.adventure
  const share = Math.min(Math.max((tally.favourite + tally.like + tally.watched) / fullAt, leastShare), 1)
  const power = obscurity * share * adventure ** curve
  return cachedBoosts(model, `${adventure} ${power}`, () => {
    const [{ baseScore }, { logits }] = [space, likes.like]
    const boosts = new Float64Array(baseScore.length).fill(1)
    if (adventure === 0) return boosts
    const highest = Math.max(baseScore[topIndices(baseScore, 1)[0]], 0) || 1
    for (let item = 0; item < boosts.length; item++) {
      const rarity = (1 + obscurityFloor) / (baseScore[item] / highest + obscurityFloor)
      boosts[item] = rarity ** power * sigmoid(logits[item]) ** (acclaim * adventure)
    }
    return boosts
  })
}

/**
 * A dislike that counts for its kind is accurate, and one that counts against it is what people expect. Among many
 * ratings the likes speak for themselves, so the aversion fades.
 */
export function ratingWeightsOf(
  { items, adventure: { aversion, aversionHalvedAt } }: BlendModel['config'],
  tally: Tally,
  adventure: number,
): RatingWeights {
  const fading = aversionHalvedAt / (aversionHalvedAt + ratingsIn(tally) - tally.dislike)
  return { ...items.weights, dislike: Math.max(items.weights.dislike - aversion * adventure * fading, -1) }
}

/** Whether dislikes count against their kind. The personas and the regression would read them as viewings, so skip them. */
export const isAverse = (
  { items, adventure: { aversion } }: BlendModel['config'],
  adventure: number,
): boolean => aversion * adventure > items.weights.dislike
