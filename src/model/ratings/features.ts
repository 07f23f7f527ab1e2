import { type RatingMatrix, ratingRows } from './matrix'
import type { SparseRows } from '../../math/sparse'

/** Each user's likes, all at the weight that their number gives. */
export function likeRows(matrix: RatingMatrix, weightOf: (likes: number) => number = () => 1): SparseRows {
  const start = new Uint32Array(matrix.userCount + 1)
  const column = new Uint32Array(matrix.itemIndex.length)
  const value = new Float32Array(column.length)
  let written = 0
  for (let user = 0; user < matrix.userCount; user++) {
    // Without a branch, which the processor would guess wrong half the time.
    for (let entry = matrix.userStart[user]; entry < matrix.userStart[user + 1]; entry++) {
      column[written] = matrix.itemIndex[entry]
      written += +(matrix.value[entry] > matrix.neutral)
    }
    value.fill(weightOf(written - start[user]), start[user], written)
    start[user + 1] = written
  }
  return { rowCount: matrix.userCount, columnCount: matrix.itemCount, start, column, value }
}

/** The sign of each rating: 1 for a like, -1 for a dislike. */
export function signRows(matrix: RatingMatrix): SparseRows {
  const { value, neutral } = matrix
  const signs = new Float32Array(value.length)
  for (let entry = 0; entry < value.length; entry++)
    signs[entry] = +(value[entry] > neutral) - +(value[entry] < neutral)
  return { ...ratingRows(matrix), value: signs }
}
