import { type InterviewMethod, LIST_METHODS, type ListMethod } from '../interview/methods/registry'
import type { CountedItem } from './data'
import { SHELF } from './predictions'
import {
  assumed,
  defaulted,
  type Field,
  type Given,
  nullable,
  optional,
  unfilled,
  type ValueOf,
} from './fields'
import { boolean, choice, count, ids, integer, listOf, number, object, seed, text } from './fields'

export type { InterviewMethod, ListMethod }

/** Ψ is exactly `cut / size`. Both are 0, and `value` is null, when the list leaves nothing out. */
export const PSI = object({ cut: number(), size: number(), value: nullable(number()) }, 'drop')
export type Psi = ValueOf<typeof PSI>

export const WEIGHTING = {
  /** `strength`: ratings further from neutral count more. */
  edgeWeights: optional(choice(['equal', 'strength']), '<kind> strength: stronger ratings count more'),
  /** Often-rated items matter more: a little by `popularity`, and in proportion by `ratings`. */
  itemWeights: optional(
    choice(['equal', 'popularity', 'ratings']),
    '<kind> ratings: an item weighs its number of ratings; popularity: their logarithm',
  ),
  /** A hash of the user's and the item's id decides the part. With 1, edges stay whole. */
  edgeParts: optional(
    integer({ min: 1, max: 1000, form: { min: 1, max: 64 } }),
    "<n> split each user's likes, and their dislikes, into this many edges",
  ),
}
export type Weighting = Given<typeof WEIGHTING>

const year = integer({ form: { min: 1000, max: 9999 } })

export const ITEM_FILTER = {
  ...SHELF,
  /** These three are short for a `where`. */
  genres: optional(listOf(text()), '<names> only items with any of these genres'),
  fromYear: optional(year, '<year> only items of this year or later'),
  toYear: optional(year, '<year> only items of this year or earlier'),
}
export type ItemFilter = Given<typeof ITEM_FILTER>

/** What any method keeps to. */
export const ASKING_LIMITS = {
  ...ITEM_FILTER,
  ban: optional(ids, '<ids> never ask about these'),
  minCandidateRatings: optional(
    integer({ min: 0, form: { min: 1 } }),
    '<n> ask only about items with at least this many ratings',
  ),
}
export type AskingLimits = Given<typeof ASKING_LIMITS>

export const CONSTRAINTS = {
  ...ITEM_FILTER,
  pin: optional(ids, '<ids> always ask about these'),
  ban: ASKING_LIMITS.ban,
  minCandidateRatings: ASKING_LIMITS.minCandidateRatings,
}
/** Limits on what may be asked. Ψ is still over the whole catalogue. */
export type Constraints = Given<typeof CONSTRAINTS>

/** A list records these, in this order. */
export const SELECT = {
  method: defaulted(choice(LIST_METHODS), 'psi-max', '<name> how to choose'),
  budget: optional(count, '<k> this many items'),
  psi: optional(
    number({ above: 0 }),
    '<target> instead of --budget: a short list whose Ψ (see docs/method.md) is at least this',
  ),
  /** Without one the random method takes 0, while Ψ-max breaks ties by id, which is not as with 0. */
  seed: assumed(seed, 0, '<n> for the random method'),
  ...CONSTRAINTS,
  ...WEIGHTING,
}
/** Give `budget` or `psi`, not both. */
export type SelectSettings = Given<typeof SELECT>

/** The data that a result was made from. */
const BASIS = {
  dataset: text(),
  simulated: boolean,
  minRatings: number(),
  neutral: number(),
  /** The day before which ratings were left out. */
  since: optional(text()),
}

/** All that it takes to make a list again. */
const PROVENANCE = object({ ...BASIS, ...unfilled(SELECT) }, 'drop')
export type Provenance = ValueOf<typeof PROVENANCE>

const ITEM = {
  id: text(),
  title: text(),
  year: optional(number()),
  genres: listOf(text()),
  picture: optional(text()),
  description: optional(text()),
  ratings: number(),
  likes: number(),
  dislikes: number(),
}
const countedItem: Field<CountedItem> = object(ITEM, 'keep')
const listedItem: Field<ListedItem> = object({ ...ITEM, pinned: boolean, newEdges: number() }, 'keep')

export interface ListedItem extends CountedItem {
  pinned: boolean
  /** Like and dislike groups (hyperedges) that this item is the first of the list to touch. */
  newEdges: number
}

/** A few items, tied weakly to the rest or not at all, that set a list's Ψ or took some of its questions. */
const WEAK_SPOTS = object({
  /** What the worst set is: parts that the list does not reach, a few weak items, or neither. */
  setsPsi: nullable(choice(['unconnected', 'weak'])),
  /** How many parts of the hypergraph no edge joins. 1 if it is connected. */
  parts: number(),
  /** The questions that Ψ-max gave to such items. One that is `unconnected` lies outside the largest part. */
  spent: listOf(object({ id: text(), title: text(), unconnected: boolean })),
  /** The method to try, unless it made this list. */
  tryMethod: optional(choice(LIST_METHODS)),
})
export type WeakSpots = ValueOf<typeof WEAK_SPOTS>

/** A result, and also an input, since the window sends it back to be saved or exported. */
export const SCORED_LIST = {
  items: listOf(listedItem),
  psi: PSI,
  /** No list of this length has a higher Ψ under the same constraints. */
  upperBound: optional(number()),
  /** The set T that gives Ψ its value. `items` holds up to 50, those tied least to the list first. */
  worstSet: object({ count: number(), isEverythingElse: boolean, items: listOf(countedItem) }),
  weakSpots: optional(WEAK_SPOTS),
  /** Hyperedges that the list touches, and all hyperedges. */
  coverage: object({ touched: number(), edges: number() }),
  /** Without `method` for a list of the user's own. */
  settings: PROVENANCE,
  warnings: listOf(text()),
}
export type ScoredList = Given<typeof SCORED_LIST>

export const CURVE_LENGTH = defaulted(count, 100, '<k> the longest list')

export interface CurvePoint {
  length: number
  psiMax: number | null
  mostRated: number | null
}

export interface SavedList extends ScoredList {
  id: string
  name: string
  datasetId: string
  createdAt: string
}
