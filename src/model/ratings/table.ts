import type { Unformatted } from '../../common/message'
import type { Attribute } from '../../contract/attributes'
import type { Item, ReadReport } from '../../contract/data'
import type { RatingMatrix } from './matrix'

/** A data set in memory: the matrix, and what ties its indices to the user's own ids. */
export interface RatingsTable {
  matrix: RatingMatrix
  userIds: string[]
  /** The whole catalogue: one for each column of the matrix, which is empty for an item without ratings. */
  items: Item[]
  attributes?: Attribute[]
  /** For each item, the cells that its attributes' values do not spell out, from which another kind can be read. */
  spellings?: (Record<string, string> | undefined)[]
  /** For each entry of the matrix, in seconds since 1970, or 0 where it has none. Missing if no rating has one. */
  times?: Uint32Array
  report: Unformatted<ReadReport>
}
