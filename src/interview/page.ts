import { InputError } from '../common/errors'
import type { Given } from '../contract/fields'
import type { PICKS } from '../contract/flows'
import type { ListMethod } from '../contract/lists'

/** A page and its picks, open or submitted. This is stored as JSON. */
export interface PageState {
  items: string[]
  likes: string[]
  dislikes: string[]
  /** "Another page", which does not count towards the interview's length. */
  isExtra: boolean
  /** The list that it shows in place of an adaptive page. */
  openedWith?: ListMethod
}

/** A card or a page, or neither. */
export interface Asking {
  question: string | null
  page: PageState | null
}

export const blankPage = (items: string[], isExtra = false): PageState | null =>
  items.length === 0 ? null : { items, likes: [], dislikes: [], isExtra }

export const unpicked = ({ items, likes, dislikes }: PageState): string[] =>
  items.filter((item) => !likes.includes(item) && !dislikes.includes(item))

/** The open page with these picks, in its own order. Refuses those of another page. */
export function withPicks(
  open: PageState | null,
  { items, likes, dislikes = [] }: Given<typeof PICKS>,
): PageState {
  // An input's ids are composed, which those of a store need not be.
  const shown = open?.items.map((item) => item.normalize()) ?? []
  if (!open || shown.length !== items.length || shown.some((item, at) => item !== items[at]))
    throw new InputError('That is not the open page: it may have been answered already.')
  const stray = [...likes, ...dislikes].find((item) => !shown.includes(item))
  if (stray !== undefined) throw new InputError(`The id "${stray}" is picked, but is not on the page.`)
  const both = likes.find((item) => dislikes.includes(item))
  if (both !== undefined) throw new InputError(`The id "${both}" is given as both like and dislike.`)
  const among = (picks: string[]) => open.items.filter((_, at) => picks.includes(shown[at]))
  return { ...open, likes: among(likes), dislikes: among(dislikes) }
}
