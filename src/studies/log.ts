import type { Response } from '../contract/data'
import type { ClosingAnswer, StudyParticipant } from '../contract/studies'
import type { Entry } from '../interview/entries'
import { standing } from '../interview/log'
import type { PageState } from '../interview/page'

export type Action =
  | { kind: 'consent' | 'decline' | 'start' }
  | { kind: 'answer'; item: string; response: Response }
  | { kind: 'favourite' | 'unfavourite'; item: string }
  | { kind: 'favourites-done' }
  | { kind: 'page'; page: PageState }
  | { kind: 'judgement'; item: string; score: number; seen?: boolean }
  | { kind: 'closing'; answers: ClosingAnswer[] }
  /** Names the item of the step that it took back, if that has one. */
  | { kind: 'undo'; item: string | null }

/** `model` names the one that was in use, where the release recorded that. */
export type LoggedEvent = Action & { at: string; model?: string | null }
type Judgement = Extract<LoggedEvent, { kind: 'judgement' }>
type Closing = Extract<LoggedEvent, { kind: 'closing' }>

const INTERVIEW_KINDS = ['answer', 'favourite', 'unfavourite', 'favourites-done', 'page'] as const
export type InterviewEvent = Extract<LoggedEvent, { kind: (typeof INTERVIEW_KINDS)[number] }>

export const isOfInterview = (event: LoggedEvent): event is InterviewEvent =>
  INTERVIEW_KINDS.some((kind) => kind === event.kind)

/** A stretch for which a question was on screen. These are kept beside the log, so that they move nobody on. */
export interface Viewing {
  /** When it was first reported. */
  at: string
  /** How many events came before it. So it leads up to the event with this index. */
  step: number
  /** The break that it ended, if any. `opened` is their code being opened again, as after a reload. */
  resumed: 'opened' | 'hidden' | 'idle' | null
  /** Null where it only marks an opening. */
  ms: number | null
  picks: number
}

/** A participant's whole record. */
export interface Participant {
  code: string
  /** An index into the study's conditions. */
  condition: number
  enrolledAt: string
  /** Best first, fixed when the interview ends. */
  recommended: string[] | null
  events: LoggedEvent[]
  viewings: Viewing[]
  /** Whether their study has closing questions. */
  hasClosing: boolean
  /** The open page, with its picks so far. */
  page: PageState | null
}

/** The interview's steps, the judgements and the closing answers that no undo took back. */
export function standingEvents(events: LoggedEvent[]): {
  interview: InterviewEvent[]
  judgements: Judgement[]
  closing?: Closing
} {
  const steps = standing(events)
  return {
    interview: steps.filter(isOfInterview),
    judgements: steps.filter((event) => event.kind === 'judgement'),
    closing: steps.find((event) => event.kind === 'closing'),
  }
}

/** A participant's step as a session would log it, so that one interview serves both. */
export function asEntry(event: InterviewEvent): Entry {
  if (event.kind === 'page' || event.kind === 'favourites-done') return { ...event, origin: 'interview' }
  if (event.kind === 'answer') return { ...event, origin: 'interview', historyLine: null }
  const response = event.kind === 'favourite' ? 'favourite' : null
  return { kind: 'answer', item: event.item, response, origin: 'own', historyLine: null }
}

export const itemOf = (event: Action): string | null => ('item' in event ? event.item : null)

export const responseOn = ({ likes, dislikes }: PageState, item: string) =>
  likes.includes(item) ? 'like' : dislikes.includes(item) ? 'dislike' : 'passed'

/** The `sequence` of the last event that stands. An undo brings back a screen, and this number with it. */
export const lastStanding = (events: LoggedEvent[]): number => events.indexOf(standing(events).at(-1)!) + 1

/** How many events there were when the screen that follows this `lastStanding` was last reached. */
export function lastReached(events: LoggedEvent[], sequence: number): number | undefined {
  const start = events.findIndex(({ kind }) => kind === 'start')
  for (let count = events.length; start >= 0 && count > start; count--)
    if (lastStanding(events.slice(0, count)) === sequence) return count
  return undefined
}

export const hasStarted = ({ events }: Participant): boolean => events.some(({ kind }) => kind === 'start')

export function stageOf(participant: Participant): StudyParticipant['stage'] {
  const { recommended, events, hasClosing } = participant
  if (!hasStarted(participant)) return events.length === 0 ? 'waiting' : 'declined'
  if (recommended === null) return 'interview'
  const { judgements, closing } = standingEvents(events)
  if (judgements.length < recommended.length) return 'judging'
  return hasClosing && !closing ? 'closing' : 'finished'
}
