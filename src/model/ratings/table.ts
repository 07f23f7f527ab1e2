import type { Unformatted } from '../../common/message'
import type { Item, ReadReport } from '../../contract/data'
import type { RatingMatrix } from './matrix'

/** A data set in memory: the matrix, and what ties its indices to the user's own ids. */
export interface RatingsTable {
  matrix: RatingMatrix
  userIds: string[]
  /** One for each item that has a rating. */
  items: Item[]
  /** For each entry of the matrix, in seconds since 1970, or 0 where it has none. Missing if no rating has one. */
  times?: Uint32Array
  report: Unformatted<ReadReport>
}
