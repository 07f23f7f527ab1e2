import { sum } from '../../math/sum'
import { topIndices } from '../../math/top'
import { ratedAtLeast } from './matrix'

/** With fewer, an item's own factors are mostly noise, and take a kilobyte each. */
export const WELL_RATED = 11

/** Data with so few ratings, or so small a share of them on well-rated items, has to learn from its most rated. */
const THIN = { ratings: 1000, share: 1 / 3, items: 2000 }

/** The items that the model knows by their own ratings, in rising order. The user's minimum plays no part. */
export function wellRated(ratings: Uint32Array): Uint32Array {
  const enough = ratedAtLeast(ratings, WELL_RATED)
  const total = sum(ratings)
  if (total >= THIN.ratings && sum(enough.map((item) => ratings[item])) >= THIN.share * total) return enough
  const most = topIndices(ratings, Math.max(THIN.items, enough.length))
  return Uint32Array.from(most.filter((item) => ratings[item] > 0)).sort()
}
