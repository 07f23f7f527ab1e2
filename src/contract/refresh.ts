import { type Dataset, type Item, MIN_RATINGS, WORDS } from './data'
import { optional } from './fields'
import type { Psi } from './lists'

/** What `datasets.update` changes. Each outlasts a replacement of the ratings, unless that gives it anew. */
export const DATASET_SETTINGS = {
  minRatings: optional(MIN_RATINGS, '<n> leave out items with fewer ratings'),
  ...WORDS,
}

export interface BeforeAndAfter<Value> {
  before: Value
  after: Value
}

type Named = Pick<Item, 'id' | 'title' | 'year'>

export interface ItemChange {
  count: number
  /** Up to a hundred, the most rated first. */
  items: Named[]
}

export interface ListChange extends BeforeAndAfter<Psi> {
  id: string
  name: string
  /** Still on the list, but gone from the data or with too few ratings, and so of no use to its Ψ. */
  leftOut: Named[]
}

/** What new ratings, or a new minimum, did to a data set. */
export interface DatasetChanges {
  ratings: BeforeAndAfter<number>
  users: BeforeAndAfter<number>
  items: BeforeAndAfter<number>
  /** The items with enough ratings. */
  nodes: BeforeAndAfter<number>
  /** Both are missing where the ratings stayed, or the earlier ones could not be read. */
  added?: ItemChange
  gone?: ItemChange
  lists: ListChange[]
  /** The names of the studies, which go on with the data that they began with. */
  studies: string[]
}

export interface ChangedDataset extends Dataset {
  /** Missing where nothing was replaced or scored again. */
  changes?: DatasetChanges
}
