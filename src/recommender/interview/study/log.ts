import type { Response } from '../../../contract/data'
import type { ParticipantStage } from '../../../contract/studies'
import type { Entry } from '../entries'
import { standing } from '../log'
import type { PageState } from '../page'

export type Action =
  | { kind: 'start' }
  | { kind: 'answer'; item: string; response: Response }
  | { kind: 'favourite' | 'unfavourite'; item: string }
  | { kind: 'favourites-done' }
  | { kind: 'page'; page: PageState }
  | { kind: 'judgement'; item: string; score: number }
  /** Names the item of the step that it took back, if that has one. */
  | { kind: 'undo'; item: string | null }

export type LoggedEvent = Action & { at: string }
type Judgement = Extract<LoggedEvent, { kind: 'judgement' }>
export type InterviewEvent = Exclude<LoggedEvent, { kind: 'start' | 'undo' | 'judgement' }>

/** A participant's whole record. */
export interface Participant {
  code: string
  /** An index into the study's conditions. */
  condition: number
  enrolledAt: string
  /** Best first, fixed when the interview ends. */
  recommended: string[] | null
  events: LoggedEvent[]
  /** The open page, with its picks so far. */
  page: PageState | null
}

/** The interview's steps and the judgements that no undo took back. */
export function standingEvents(events: LoggedEvent[]): {
  interview: InterviewEvent[]
  judgements: Judgement[]
} {
  const steps = standing(events)
  return {
    interview: steps.filter((event) => event.kind !== 'start' && event.kind !== 'judgement'),
    judgements: steps.filter((event) => event.kind === 'judgement'),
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

export function stageOf({ recommended, events }: Participant): ParticipantStage | 'waiting' {
  if (events.length === 0) return 'waiting'
  if (recommended === null) return 'interview'
  return standingEvents(events).judgements.length < recommended.length ? 'judging' : 'finished'
}
