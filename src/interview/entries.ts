import type { Mark, SessionAnswer } from '../contract/sessions'
import type { Answer, GivenAnswer } from '../model/answers'
import { type PageState, unpicked } from './page'

type Said = Exclude<Answer['response'], 'passed' | 'watched'>

interface Logged {
  /** `history` came with the session, and is not taken back piece by piece. */
  origin: SessionAnswer['origin']
}

export interface AnswerEntry extends Logged {
  kind: 'answer'
  item: string
  /** Null takes an earlier rating away. */
  response: Said | null
  /** The ambiguous row of a history that this settles. */
  historyLine: number | null
}

export interface MarkEntry extends Logged {
  kind: 'mark' | 'unmark'
  item: string
  mark: Mark
}

/** An ambiguous row of a history is none of its candidates. */
export interface NoMatchEntry extends Logged {
  kind: 'no-match'
  historyLine: number
}

export interface PageEntry extends Logged {
  kind: 'page'
  page: PageState
}

export interface FavouritesDoneEntry extends Logged {
  kind: 'favourites-done'
}

/** One thing that a person did. A session is a log of these, and of undos. */
export type Entry = AnswerEntry | MarkEntry | NoMatchEntry | PageEntry | FavouritesDoneEntry

export const answerEntries = <Each extends Entry>(entries: Each[]): (Each & AnswerEntry)[] =>
  entries.filter((entry): entry is Each & AnswerEntry => entry.kind === 'answer')

export const pagesOf = (entries: Entry[]): PageState[] =>
  entries.flatMap((entry) => (entry.kind === 'page' ? entry.page : []))

type CurrentAnswer = Logged & { item: string; response: Said }

/** The last word on each item, oldest first. */
export function currentAnswers(entries: Entry[]): CurrentAnswer[] {
  const byItem = new Map<string, CurrentAnswer>()
  for (const entry of entries) {
    const { origin } = entry
    if (entry.kind === 'answer') {
      const { item, response } = entry
      if (response === null) byItem.delete(item)
      else byItem.set(item, { item, response, origin })
    } else if (entry.kind === 'page') {
      // One that was named while the page was open stays a favourite.
      const likes = entry.page.likes.filter((item) => byItem.get(item)?.response !== 'favourite')
      for (const item of likes) byItem.set(item, { item, response: 'like', origin })
      for (const item of entry.page.dislikes) byItem.set(item, { item, response: 'dislike', origin })
    }
  }
  return [...byItem.values()]
}

export const currentFavourites = (entries: Entry[]): string[] =>
  currentAnswers(entries).flatMap(({ item, response }) => (response === 'favourite' ? item : []))

/** Left unpicked on a page, and without an answer from elsewhere. */
export function currentlyPassed(entries: Entry[]): string[] {
  const answered = new Set(currentAnswers(entries).map(({ item }) => item))
  return pagesOf(entries)
    .flatMap(unpicked)
    .filter((item) => !answered.has(item))
}

/** All that a method or a predictor is told. */
export function givenAnswers(entries: Entry[]): GivenAnswer[] {
  const passed = currentlyPassed(entries).map((item): GivenAnswer => ({ item, response: 'passed' }))
  return [...currentAnswers(entries), ...passed]
}

/** Rated, named or shown at some time, even if the rating was taken away since. */
export function spentItems(entries: Entry[]): string[] {
  return [
    ...answerEntries(entries).map(({ item }) => item),
    ...pagesOf(entries).flatMap(({ items }) => items),
  ]
}

/** Oldest first. A dismissed item stays on the watchlist, but one that is put there is dismissed no longer. */
export function currentMarks(entries: Entry[]): Record<Mark, string[]> {
  const marked = { watchlist: new Set<string>(), dismissed: new Set<string>() }
  for (const entry of entries) {
    if (entry.kind === 'unmark') marked[entry.mark].delete(entry.item)
    if (entry.kind !== 'mark') continue
    marked[entry.mark].add(entry.item)
    if (entry.mark === 'watchlist') marked.dismissed.delete(entry.item)
  }
  return { watchlist: [...marked.watchlist], dismissed: [...marked.dismissed] }
}

/** Counts the answers as they were given, so that changing one later does not reopen the interview. */
export function questionsDone(entries: Entry[], replaceUnseen: boolean): number {
  const cards = answerEntries(entries).filter(
    ({ origin, response }) => origin === 'interview' && !(replaceUnseen && response === 'unseen'),
  )
  return cards.length + pagesOf(entries).filter(({ isExtra }) => !isExtra).length
}

/** The entry that an undo would take back. */
export function undoable<Each extends Entry>(entries: Each[]): Each | undefined {
  const last = entries.at(-1)
  return last?.origin === 'history' ? undefined : last
}
