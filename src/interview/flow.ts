import type { Item } from '../contract/data'
import type { Page, Screen } from '../contract/flows'
import { type Entry, pagesOf, questionsDone } from './entries'
import type { Asking, PageState } from './page'
import type { StrategySpec } from './strategy-spec'

/** A session, or the first part of a study, as far as it has come. */
export interface InterviewSoFar {
  datasetId: string
  /** Missing for a session. */
  studyId?: string
  spec: StrategySpec
  entries: Entry[]
  /** In questions: cards, and then pages. */
  length: number
  replaceUnseen: boolean
}

/** `cards` counts where the flow leaves their number open. */
export const plannedQuestions = ({ flow }: StrategySpec, cards: number): number =>
  (flow?.cards ?? cards) + (flow?.pages ?? 0)

export const cardCount = ({ spec, length }: InterviewSoFar): number =>
  Math.min(spec.flow?.cards ?? length, length)

export const questionsLeft = ({ entries, replaceUnseen, length }: InterviewSoFar): number =>
  length - questionsDone(entries, replaceUnseen)

export const hasRunItsLength = (interview: InterviewSoFar): boolean => questionsLeft(interview) <= 0

export const isNamingFavourites = ({ spec, entries }: InterviewSoFar): boolean =>
  spec.flow?.favourites === true && !entries.some(({ kind }) => kind === 'favourites-done')

export function screenOf(interview: InterviewSoFar, { question, page }: Asking): Screen | null {
  if (page) return 'page'
  if (isNamingFavourites(interview)) return 'favourites'
  return question === null ? null : 'card'
}

export function pageView<Shown extends Item>(
  interview: InterviewSoFar,
  { items, likes, dislikes, isExtra }: PageState,
  described: (item: string) => Shown,
): Page<Shown> {
  const before = pagesOf(interview.entries).length
  const of = isExtra ? null : before + Math.max(1, questionsLeft(interview))
  return { items: items.map(described), likes, dislikes, number: before + 1, of }
}
