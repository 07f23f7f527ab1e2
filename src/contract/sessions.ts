import { DEFAULT_PREDICTOR, PREDICTOR_NAMES, type PredictorName } from '../recommender/predictors/registry'
import type { CountedItem, HistoryMatch, SessionResponse } from './data'
import { assumed, choice, count, defaulted, type Given, ids, integer, number, optional } from './fields'
import { CONSTRAINTS, type InterviewMethod, ITEM_FILTER } from './lists'

export type { PredictorName as Predictor, SessionResponse }

export const ANSWERS = {
  like: optional(ids, '<ids> items that the person liked'),
  dislike: optional(ids, '<ids> items that they disliked'),
  unseen: optional(ids, '<ids> items that they have not seen'),
  favourites: optional(ids, '<ids> likes that they named without being asked'),
  passed: optional(ids, '<ids> items that they were shown on a page and did not pick'),
}
/** A person's answers, as ids. */
export type Answers = Given<typeof ANSWERS>

export const RECOMMEND = {
  ...ITEM_FILTER,
  ban: optional(ids, '<ids> never recommend these'),
  minCandidateRatings: optional(CONSTRAINTS.minCandidateRatings, '<n> only items with this many ratings'),
  predictor: defaulted(choice(PREDICTOR_NAMES), DEFAULT_PREDICTOR, "<name> min-cut is the paper's"),
  top: defaulted(count, 10, '<n> how many recommendations'),
  /** From 0, the safest picks, to 1, the least obvious. The default is 0.5. */
  adventure: defaulted(
    number({ min: 0, max: 1 }),
    0.5,
    '<x> from 0, the safest picks, to 1, the least obvious',
  ),
}
export type RecommendSettings = Given<typeof RECOMMEND>

/** How many questions. It is 0 for a session that has only a history, or was ended early. */
export const LENGTH = assumed(integer({ min: 0, max: 1000, form: { min: 1, max: 100 } }), 16)

/** How many items a page shows. */
export const PAGE_SIZE = integer({ min: 1, max: 200, form: { min: 4, max: 60 } })
export const USUAL_PAGE_SIZE = 20

/** Each level triples the tree: eight give 6,561 leaves. */
export const TREE_DEPTH = defaulted(integer({ min: 1, max: 8 }), 4, '<n> how many questions')

export interface Recommendation extends CountedItem {
  /** What the list is ordered by. */
  score: number
  /** The calibrated chance of liking it, if watched. Null for the min cut, and for data without dislikes. */
  chance: number | null
  /** The answers that raised its score most. Empty when none did. */
  because: { id: string; title: string; response: 'like' | 'dislike' }[]
}

export interface Recommendations {
  items: Recommendation[]
  /** Such as that the min cut put everything on one side. */
  warnings: string[]
  history?: HistoryMatch
}

/** Where an interview's questions come from. */
export type StrategyChoice = { kind: InterviewMethod } | { kind: 'list'; listId: string }

export interface SessionAnswer {
  item: CountedItem
  response: SessionResponse
  origin: 'interview' | 'own' | 'history'
}

export type Mark = 'watchlist' | 'dismissed'

/** Something that a person did, and can take back. No two ever have the same `id`. */
export type SessionStep = { id: number } & (
  | { kind: 'answer'; item: CountedItem; response: SessionResponse | null }
  | { kind: 'mark' | 'unmark'; item: CountedItem; mark: Mark }
  | { kind: 'no-match'; title: string }
)

/** The rows of an imported history that did not match, and the name of the session if it came from one. */
export type ImportedHistory = Pick<HistoryMatch, 'ambiguous' | 'unmatched'> & { fromSession?: string }

export interface SessionSummary {
  id: string
  name: string
  datasetId: string
  planLabel: string
  likes: number
  dislikes: number
  /** How many items are on its watchlist. */
  bookmarks: number
  finished: boolean
  updatedAt: string
}

export interface Interview {
  /** Null once the interview is over. */
  question: CountedItem | null
  /** Answers that count towards `length`. With replacement, "not seen" does not. */
  done: number
  length: number
  /** The last length above 0, which an interview that was ended early goes on to. */
  plannedLength: number
  /** Whether there is an answer or a rating to take back. */
  canUndo: boolean
}

export interface Session extends SessionSummary, Interview {
  replaceUnseen: boolean
  /** Oldest first, one for each item. */
  answers: SessionAnswer[]
  watchlist: CountedItem[]
  dismissed: CountedItem[]
  lastStep: SessionStep | null
  /** As `sessions.keepSettings` left them. */
  recommendSettings: RecommendSettings
  /** `matched` counts the items that its rows were matched to, on import or since. */
  history?: ImportedHistory & { matched: number }
}
