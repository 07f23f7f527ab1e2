import type { LinearOperator } from '../../../../math/pca'
import { columnsOf, type SparseRows, transpose } from '../../../../math/sparse'
import { multiply } from '../../../../math/product'
import { coarseSize } from '../../../ratings/blur'
import { type RatingMatrix, ratingRows } from '../../../ratings/matrix'

/** Users × features. Item i has two: at 2i, 1 if seen; at 2i + 1, the sign of the rating. */
export interface AnswerFeatures extends LinearOperator {
  mean: Float32Array
  meanSquare: Float32Array
  /** For each item, how many gave a dislike, a neutral rating and a like. */
  responseCounts: Uint32Array
  /** A table with a row for each user, summed over each of those groups. */
  responseSums(table: Float32Array, width: number): Float32Array
  /** Features × 2: each one's products with this item's two, summed over the users. */
  productsWith(item: number): Float32Array
}

/** It is held with a column for each response, so that a rating is one entry and not two. That halves the work. */
export function answerFeatures(matrix: RatingMatrix): AnswerFeatures {
  const { userCount, itemCount } = matrix
  const byUser = responseRows(matrix)
  const byResponse = transpose(byUser)
  const responseCounts = byResponse.start.subarray(1).map((end, row) => end - byResponse.start[row])
  const responseSums = (table: Float32Array, width: number) => multiply(byResponse, table, width)
  const shares = Float32Array.from(responseCounts, (count) => count / coarseSize(userCount))
  const mean = toFeatures(shares, itemCount, 1)
  return {
    rowCount: userCount,
    times: (table, width) => multiply(byUser, toResponses(table, itemCount, width), width),
    transposeTimes: (table, width) => toFeatures(responseSums(table, width), itemCount, width),
    responseCounts,
    responseSums,
    productsWith(item) {
      const sums = new Float32Array(2 * 3 * itemCount)
      for (const sign of [-1, 0, 1])
        for (const user of columnsOf(byResponse, 3 * item + 1 + sign))
          addPairs(sums, columnsOf(byUser, user), sign)
      return toFeatures(sums, itemCount, 2)
    },
    mean,
    meanSquare: mean.map((share, feature) => {
      const first = 3 * (feature >> 1)
      return feature % 2 ? shares[first] + shares[first + 2] : share
    }),
  }
}

function addPairs(sums: Float32Array, rows: Uint32Array, sign: number): void {
  for (let at = 0; at < rows.length; at++) {
    sums[2 * rows[at]]++
    sums[2 * rows[at] + 1] += sign
  }
}

/** Item i's columns are 3i for a dislike, 3i + 1 for a neutral rating and 3i + 2 for a like. */
function responseRows(matrix: RatingMatrix): SparseRows {
  const { itemCount, itemIndex, value, neutral } = matrix
  const column = new Uint32Array(itemIndex.length)
  for (let entry = 0; entry < column.length; entry++)
    column[entry] = 3 * itemIndex[entry] + +(value[entry] >= neutral) + +(value[entry] > neutral)
  const ones = new Float32Array(column.length).fill(1)
  return { ...ratingRows(matrix), columnCount: 3 * itemCount, column, value: ones }
}

function toResponses(byFeature: Float32Array, itemCount: number, width: number): Float32Array {
  const byResponse = new Float32Array(3 * itemCount * width)
  for (let item = 0; item < itemCount; item++)
    for (let at = 0; at < width; at++) {
      const seen = byFeature[2 * item * width + at]
      const sign = byFeature[(2 * item + 1) * width + at]
      byResponse[3 * item * width + at] = seen - sign
      byResponse[(3 * item + 1) * width + at] = seen
      byResponse[(3 * item + 2) * width + at] = seen + sign
    }
  return byResponse
}

export function toFeatures(byResponse: Float32Array, itemCount: number, width: number): Float32Array {
  const byFeature = new Float32Array(2 * itemCount * width)
  for (let item = 0; item < itemCount; item++)
    for (let at = 0; at < width; at++) {
      const dislike = byResponse[3 * item * width + at]
      const like = byResponse[(3 * item + 2) * width + at]
      byFeature[2 * item * width + at] = dislike + byResponse[(3 * item + 1) * width + at] + like
      byFeature[(2 * item + 1) * width + at] = like - dislike
    }
  return byFeature
}
