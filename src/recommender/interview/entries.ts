import type { Mark, SessionAnswer, SessionResponse } from '../../contract/sessions'
import type { Answer } from './answers'

interface Logged {
  /** `history` came with the session, and is not taken back piece by piece. */
  origin: SessionAnswer['origin']
}

export interface AnswerEntry extends Logged {
  kind: 'answer'
  item: string
  /** Null takes an earlier rating away. */
  response: SessionResponse | null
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

/** One thing that a person did. A session is a log of these, and of undos. */
export type Entry = AnswerEntry | MarkEntry | NoMatchEntry

export interface GivenAnswer {
  item: string
  response: Answer['response']
}

export const answerEntries = <Each extends Entry>(entries: Each[]): (Each & AnswerEntry)[] =>
  entries.filter((entry): entry is Each & AnswerEntry => entry.kind === 'answer')

type CurrentAnswer = Logged & { item: string; response: SessionResponse }

/** The last word on each item, oldest first. */
export function currentAnswers(entries: Entry[]): CurrentAnswer[] {
  const byItem = new Map<string, CurrentAnswer>()
  for (const { item, response, origin } of answerEntries(entries)) {
    if (response === null) byItem.delete(item)
    else byItem.set(item, { item, response, origin })
  }
  return [...byItem.values()]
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
  return answerEntries(entries).filter(
    ({ origin, response }) => origin === 'interview' && !(replaceUnseen && response === 'unseen'),
  ).length
}

/** The entry that an undo would take back. */
export function undoable<Each extends Entry>(entries: Each[]): Each | undefined {
  const last = entries.at(-1)
  return last?.origin === 'history' ? undefined : last
}
