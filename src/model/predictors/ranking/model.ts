import { placesIn } from '../../../math/sparse'
import { boundedCache } from '../blend/cache'
import type { BlendModel } from '../blend/model'

export interface RankingModel {
  itemCount: number
  /** The well-rated items, which have a row each in the blend. */
  rated: Uint32Array
  blend: BlendModel
}

const cachedRows = boundedCache<Int32Array>(1)

/** For each item of the catalogue, its row in the blend, or -1. */
export const rowsOf = ({ rated, itemCount }: RankingModel): Int32Array =>
  cachedRows(rated, itemCount, () => placesIn(rated, itemCount))

/** Every item, the most rated first. */
export const byFame = (_: RankingModel, ratings: ArrayLike<number>): Uint32Array =>
  new Uint32Array(ratings.length).map((_, item) => item).sort((a, b) => ratings[b] - ratings[a] || a - b)
