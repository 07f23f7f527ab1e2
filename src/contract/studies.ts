import type { Item } from './data'
import { boolean, choice, defaulted, type Field, integer, number, optional, seed, text } from './fields'
import { either, nullable, tagged, type ValueOf } from './fields'
import { LENGTH, type Page, type PlanChoice, type Screen } from './sessions'
import type { CarelessFlag, ConditionResult, Detectable } from './study-results'

export type * from './study-results'

const trimmed = (max: number): Field<string> => ({ kind: 'name', max })

export const STUDY = {
  /** How many cards, in each condition that has any. */
  length: defaulted(integer({ min: 1, max: LENGTH.max, form: LENGTH.form }), LENGTH.default),
  judgements: defaulted(integer({ min: 1, max: 100, form: { min: 1, max: 50 } }), 10),
  seed: defaulted(seed, 1),
  /** Shown before any question. Only someone who agrees to it is asked anything. */
  consent: optional({ ...trimmed(20_000), min: 1 }),
  /** Each judgement must then say whether the item was seen. */
  askSeen: defaulted(boolean, false),
  /** How many participants are meant to finish, in all. */
  planned: optional(integer({ min: 1, max: 100_000 })),
  /** The standard deviation of participants' mean judgements that is expected, as from a pilot. */
  spread: optional(number({ min: 0.05, max: 2 })),
}

export const CLOSING = {
  most: 20,
  text: trimmed(500),
  points: integer({ min: 2, max: 11 }),
  end: trimmed(60),
  freeAnswer: text({ max: 5000 }),
}

export const CLOSING_QUESTION = tagged({
  /** It runs from 1, which is called `low`, to `points`, which is called `high`. */
  scale: { text: CLOSING.text, points: CLOSING.points, low: CLOSING.end, high: CLOSING.end },
  text: { text: CLOSING.text },
})
export type ClosingQuestion = ValueOf<typeof CLOSING_QUESTION>

/** Null where the question was skipped. */
export const CLOSING_ANSWER = nullable(either(integer(), CLOSING.freeAnswer))
export type ClosingAnswer = ValueOf<typeof CLOSING_ANSWER>

/** A stretch of time for which one question was on screen without a break. */
export const VIEWING = {
  /** Of the caller's choosing. A later report with the same id takes this one's place. */
  id: text({ min: 1, max: 100 }),
  /** That of the view which was shown. */
  step: integer({ min: 1 }),
  ms: integer({ min: 0, max: 86_400_000 }),
  /** How often a pick on a page was made or changed. */
  picks: defaulted(integer({ min: 0, max: 100_000 }), 0),
  /** The break that it follows: the question was out of sight, or nobody touched anything. */
  resumed: optional(choice(['hidden', 'idle'])),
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
  consent: string | null
  askSeen: boolean
  questions: ClosingQuestion[]
  planned: number | null
  spread: number | null
  conditions: string[]
  /** What the conditions were made from. Null in a study whose release did not keep that. */
  choices: PlanChoice[] | null
  createdAt: string
  /** With those who declined. */
  enrolled: number
  completed: number
  declined: number
}

/** `consent` and `declined` come only in a study with a consent text, and `closing` in one with closing questions. */
export type ParticipantStage = 'consent' | 'declined' | 'interview' | 'judging' | 'closing' | 'finished'

export interface StudyParticipant {
  code: string
  condition: string
  stage: Exclude<ParticipantStage, 'consent'> | 'waiting'
  enrolledAt: string
  /** Empty unless they have finished, and seem not to have paid attention. */
  careless: CarelessFlag[]
  /** Their answers to the closing questions, once they have finished. */
  closing: ClosingAnswer[]
  /** The numbers of the models that their interview met, from 1. */
  models: number[]
}

/** The part of a study that ran on one model. */
export interface ModelPeriod {
  /** When its first question was answered. */
  from: string
  /** Those who finished, and met no other model. */
  completed: number
}

export interface Study extends StudySummary {
  participants: StudyParticipant[]
  results: ConditionResult[]
  /** As if those who are flagged as careless had never been enrolled. */
  resultsWithoutCareless: ConditionResult[]
  /** With the planned number of participants, or else with those who are enrolled and have not declined. */
  detectable: Detectable | null
  /** What it goes on with, where its data set's ratings or minimum have changed since it began. */
  earlierData?: { minRatings: number; wasReplaced: boolean }
  /** Only where an update of Icebreaker changed the model during the study. `results` are of those who met no other. */
  models?: (ModelPeriod & { results: ConditionResult[] })[]
}

/** All that a participant may see: no method, no counts, no scores. */
export interface ParticipantView {
  code: string
  stage: ParticipantStage
  /** Names what is on screen now, for `participant.viewed`. It is the `sequence` of the last event that stands. */
  step: number
  /** The text to agree to, until they have. */
  consent: string | null
  /** Whether a judgement must say if the item was seen. */
  askSeen: boolean
  /** While they are open: the closing questions, and the answers that an undo took back, if any. */
  closing: { questions: ClosingQuestion[]; answers: ClosingAnswer[] } | null
  /** Null outside the interview. */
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
  /** In its place, where the last step was a page, going on from the favourites or the closing questions. It is named by its `step`. */
  lastScreen: { step: number; screen: Exclude<Screen, 'card'> | 'closing' } | null
}
