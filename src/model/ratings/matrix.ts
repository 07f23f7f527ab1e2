import { pickColumns, type SparseRows } from '../../math/sparse'

/** Ratings by user, as compressed rows. Users and items are indexed in the order of `compareIds`. */
export interface RatingMatrix {
  readonly userCount: number
  readonly itemCount: number
  /** User `u` has the entries from `userStart[u]` up to `userStart[u + 1]`. */
  readonly userStart: Uint32Array
  /** Strictly ascending within a user. */
  readonly itemIndex: Uint32Array
  readonly value: Float32Array
  /** Above is a like, below a dislike. Rounded with `Math.fround`, as the values are. */
  readonly neutral: number
}

/** Users × items, in the matrix's own arrays. */
export function ratingRows({ userCount, itemCount, userStart, itemIndex, value }: RatingMatrix): SparseRows {
  return { rowCount: userCount, columnCount: itemCount, start: userStart, column: itemIndex, value }
}

export function fromRows({ rowCount, columnCount, start, column, value }: SparseRows, neutral: number) {
  return { userCount: rowCount, itemCount: columnCount, userStart: start, itemIndex: column, value, neutral }
}

export interface ItemCounts {
  ratings: Uint32Array
  likes: Uint32Array
  dislikes: Uint32Array
}

export function countByItem({ itemCount, itemIndex, value, neutral }: RatingMatrix): ItemCounts {
  const ratings = new Uint32Array(itemCount)
  const likes = new Uint32Array(itemCount)
  const dislikes = new Uint32Array(itemCount)
  for (let entry = 0; entry < itemIndex.length; entry++) {
    const item = itemIndex[entry]
    ratings[item]++
    likes[item] += +(value[entry] > neutral)
    dislikes[item] += +(value[entry] < neutral)
  }
  return { ratings, likes, dislikes }
}

/** The items with so many ratings or more, in rising order. */
export const ratedAtLeast = (ratings: Uint32Array, least: number): Uint32Array =>
  Uint32Array.from(ratings.keys()).filter((item) => ratings[item] >= least)

export interface ItemSubset {
  matrix: RatingMatrix
  /** For each item that was kept, its index before. */
  originalIndex: Uint32Array
}

/** Only these items, given in rising order. Users keep their indices. */
export function keepItems(matrix: RatingMatrix, kept: ArrayLike<number>): RatingMatrix {
  if (kept.length === matrix.itemCount) return matrix
  return fromRows(pickColumns(ratingRows(matrix), kept), matrix.neutral)
}

/** Drops the items with fewer than `minRatings` ratings. */
export function keepRatedItems(matrix: RatingMatrix, minRatings: number): ItemSubset {
  const originalIndex = ratedAtLeast(countByItem(matrix).ratings, minRatings)
  return { matrix: keepItems(matrix, originalIndex), originalIndex }
}
