import type { CountedItem } from './data'
import { count, defaulted, type Given, ids, number, optional } from './fields'

export const ANSWERS = {
  like: optional(ids, '<ids> items that the person liked'),
  dislike: optional(ids, '<ids> items that they disliked'),
  unseen: optional(ids, '<ids> items that they have not seen'),
  favourites: optional(ids, '<ids> likes that they named without being asked'),
  passed: optional(ids, '<ids> items that they were shown on a page and did not pick'),
}
/** A person's answers, as ids. */
export type Answers = Given<typeof ANSWERS>

export const RANKING = {
  top: defaulted(count, 10, '<n> how many recommendations'),
  /** From 0, the safest picks, to 1, the least obvious. The default is 0.5. */
  adventure: defaulted(
    number({ min: 0, max: 1 }),
    0.5,
    '<x> from 0, the safest picks, to 1, the least obvious',
  ),
}

export interface Recommendation extends CountedItem {
  /** What the list is ordered by. */
  score: number
  /** The calibrated chance of liking it, if watched. Null for the min cut, and for data without dislikes. */
  chance: number | null
  /** The answers that raised its score most. Empty when none did. */
  because: { id: string; title: string; response: 'like' | 'dislike' }[]
  /** Given where items that were only watched are among those answers. */
  becauseWatched?: { id: string; title: string }[]
}
