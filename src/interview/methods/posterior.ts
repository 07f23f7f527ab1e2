import { normalise } from '../../math/dense'
import type { Likelihoods, Personas } from '../../model/predictors/blend/personas'

/** The personas that the person may still be. */
export interface Posterior {
  rank: number
  personas: Int32Array
  weights: Float64Array
  /** Personas × rank: each one's distance from the expected profile, times its weight. */
  offsets: Float64Array
  /** Room for their chances of "like" and "not seen" on the item in hand. */
  likes: Float64Array
  misses: Float64Array
}

/** The posterior over the personas whose weight is above `least`. */
export function posteriorOver(
  { profiles, profileRank: rank }: Personas,
  all: Float64Array,
  least: number,
): Posterior {
  const likely = new Int32Array(all.length)
  let count = 0
  for (let persona = 0; persona < all.length; persona++) if (all[persona] > least) likely[count++] = persona
  const personas = likely.subarray(0, count)
  const weights = new Float64Array(count)
  for (let row = 0; row < count; row++) weights[row] = all[personas[row]]
  normalise(weights)

  const expected = new Float64Array(rank)
  for (let row = 0; row < count; row++)
    for (let at = 0, start = personas[row] * rank; at < rank; at++)
      expected[at] += weights[row] * profiles[start + at]
  const offsets = new Float64Array(count * rank)
  for (let row = 0; row < count; row++)
    for (let at = 0, start = personas[row] * rank; at < rank; at++)
      offsets[row * rank + at] = weights[row] * (profiles[start + at] - expected[at])
  return { rank, personas, weights, offsets, likes: weights.slice(), misses: weights.slice() }
}

/**
 * How much of the profile's variance an answer is expected to remove: the sum, over "like", "not seen" and the rest,
 * of that response's chance times the squared move of the mean. Nearly all of an interview's time is spent here, and
 * taking four dimensions at once keeps the sums in registers.
 */
export function expectedGain(
  posterior: Posterior,
  { like, unseen }: Likelihoods,
  familiarity: number,
): number {
  const { rank, personas, weights, offsets, likes, misses } = posterior
  const count = personas.length
  let likeChance = 0
  let unseenChance = 0
  for (let row = 0; row < count; row++) {
    likeChance += weights[row] * (likes[row] = like[personas[row]])
    unseenChance += weights[row] * (misses[row] = unseen[personas[row]])
  }

  // The moves on the three responses cancel out, so the third follows from the first two.
  let likeSquares = 0
  let unseenSquares = 0
  let products = 0
  for (let first = 0; first < rank; first += 4) {
    // prettier-ignore
    let like0 = 0, like1 = 0, like2 = 0, like3 = 0, unseen0 = 0, unseen1 = 0, unseen2 = 0, unseen3 = 0
    for (let row = 0, at = first; row < count; row++, at += rank) {
      const liked = likes[row]
      const missed = misses[row]
      const offset0 = offsets[at]
      const offset1 = offsets[at + 1]
      const offset2 = offsets[at + 2]
      const offset3 = offsets[at + 3]
      like0 += liked * offset0
      unseen0 += missed * offset0
      like1 += liked * offset1
      unseen1 += missed * offset1
      like2 += liked * offset2
      unseen2 += missed * offset2
      like3 += liked * offset3
      unseen3 += missed * offset3
    }
    likeSquares += like0 * like0 + like1 * like1 + like2 * like2 + like3 * like3
    unseenSquares += unseen0 * unseen0 + unseen1 * unseen1 + unseen2 * unseen2 + unseen3 * unseen3
    products += like0 * unseen0 + like1 * unseen1 + like2 * unseen2 + like3 * unseen3
  }
  const restChance = Math.max(1 - likeChance - unseenChance, 1e-4)
  const removed =
    likeSquares / likeChance +
    unseenSquares / unseenChance +
    (likeSquares + 2 * products + unseenSquares) / restChance
  return removed * (1 - unseenChance) ** familiarity
}
