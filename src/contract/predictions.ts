import type { CountedItem } from './data'
import { count, defaulted, type Given, ids, integer, number, optional, where } from './fields'

export const ANSWERS = {
  like: optional(ids, '<ids> items that the person liked'),
  dislike: optional(ids, '<ids> items that they disliked'),
  unseen: optional(ids, '<ids> items that they have not seen'),
  favourites: optional(ids, '<ids> likes that they named without being asked'),
  passed: optional(ids, '<ids> items that they were shown on a page and did not pick'),
}
/** A person's answers, as ids. */
export type Answers = Given<typeof ANSWERS>

/** The part of the catalogue that a call keeps to. */
export const SHELF = {
  where: optional(where, '<json> only items with these attributes, such as {"year":{"$gte":2000}}'),
  only: optional(ids, '<ids> only these items'),
}

export const NEW_ITEMS = optional(
  integer({ min: 0 }),
  '<n> keep this many of the places for items under the minimum of ratings',
)

export const RANKING = {
  top: defaulted(count, 10, '<n> how many recommendations'),
  /** From 0, the safest picks, to 1, the least obvious. The default is 0.5. */
  adventure: defaulted(
    number({ min: 0, max: 1 }),
    0.5,
    '<x> from 0, the safest picks, to 1, the least obvious',
  ),
  newItems: NEW_ITEMS,
}

export interface Recommendation extends CountedItem {
  /** What the list is ordered by. */
  score: number
  /** The calibrated chance of liking it, if watched. Null for the min cut, and for data without dislikes. */
  chance: number | null
  /** Given if the person was shown it on a page, and did not pick it. */
  passed?: true
  /** The answers that raised its score most, or whose niche it is of. Empty when none did. */
  because: (Reason & { response: 'like' | 'dislike' })[]
  /** Given where items that were only watched are among those answers. */
  becauseWatched?: Reason[]
}

export interface Reason {
  id: string
  title: string
  /** Where it has the same creator: `{ attribute: 'director', value: 'Hayao Miyazaki' }`. */
  same?: { attribute: string; value: string }
}
