import type { Item } from './data'
import { defaulted, integer, seed } from './fields'
import { LENGTH, type Page, type Screen } from './sessions'

export const STUDY = {
  /** How many cards, in each condition that has any. */
  length: defaulted(integer({ min: 1, max: LENGTH.max, form: LENGTH.form }), LENGTH.default),
  judgements: defaulted(integer({ min: 1, max: 100, form: { min: 1, max: 50 } }), 10),
  seed: defaulted(seed, 1),
}

/** How many participants are enrolled at once. */
export const ENROLMENT = defaulted(integer({ min: 1, max: 1000, form: { min: 1, max: 500 } }), 1)

export interface StudySummary {
  id: string
  name: string
  datasetId: string
  length: number
  /** Whether any condition asks on cards, and so goes by `length`. */
  hasCards: boolean
  /** How many recommendations each participant judges. */
  judgements: number
  seed: number
  conditions: string[]
  createdAt: string
  enrolled: number
  completed: number
}

export type ParticipantStage = 'interview' | 'judging' | 'finished'

/** A mean with its 95% interval, which takes values that differ. */
export interface Estimate {
  mean: number
  low: number | null
  high: number | null
}

/** Over the participants who finished; null while there are none. */
export interface ConditionResult {
  condition: string
  enrolled: number
  completed: number
  /** The mean judgement, from 1 to 5. */
  judgement: Estimate | null
  /** The mean judgement minus the first condition's. Null for the first. */
  versusFirst: Estimate | null
  /** Items that got a like or a dislike, on a card or a page. */
  answered: Estimate | null
  favourites: Estimate | null
  /** Items left unpicked on a page. */
  passed: Estimate | null
  /** Items on cards and pages. */
  shown: Estimate | null
  /** Cards and pages, and the favourites as one. */
  screens: Estimate | null
  /** Favourites, answers to cards and picks on pages. */
  taps: Estimate | null
  interviewSeconds: Estimate | null
}

export interface Study extends StudySummary {
  participants: { code: string; condition: string; stage: ParticipantStage | 'waiting'; enrolledAt: string }[]
  results: ConditionResult[]
}

/** All that a participant may see: no method, no counts, no scores. */
export interface ParticipantView {
  code: string
  stage: ParticipantStage
  /** Null after the interview. */
  screen: Screen | null
  /** The item to answer on a card, or to judge. */
  item: Item | null
  page: Page | null
  /** Those named so far, oldest first. */
  favourites: Item[]
  /** Of the cards, or of the judgements. A page has its own number. */
  done: number
  total: number
  canUndo: boolean
  /**
   * The item of the last answer, favourite or judgement, while `participant.undo` would take it back if named. The interview's
   * last answer can be taken back only so, until the first judgement: offer it before any recommendation shows.
   */
  lastItem: Item | null
  /** In its place, where the last step was a page or going on from the favourites. It is named by its `step`. */
  lastScreen: { step: number; screen: Exclude<Screen, 'card'> } | null
}
