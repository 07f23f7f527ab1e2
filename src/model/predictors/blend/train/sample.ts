import type { SparseRows } from '../../../../math/sparse'
import type { RatingMatrix } from '../../../ratings/matrix'

/** A blurred sample of the ratings, as the stages of training take it. */
export interface Sample extends RatingMatrix {
  /** Items × users: the signs of the ratings. */
  byItem: SparseRows
  byPopularity: Uint32Array
  /** How many people a row of this item must stand for. */
  leastGroup: (item: number) => number
}
