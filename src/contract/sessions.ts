import { DEFAULT_PREDICTOR, PREDICTOR_NAMES, type PredictorName } from '../model/predictors/registry'
import type { CountedItem, HistoryMatch, SessionResponse } from './data'
import { assumed, choice, defaulted, type Given, ids, integer, optional } from './fields'
import type { Page, Screen } from './flows'
import { CONSTRAINTS, ITEM_FILTER } from './lists'
import { RANKING, type Recommendation } from './predictions'

export * from './flows'
export * from './predictions'
export type { PredictorName as Predictor, SessionResponse }

export const RECOMMEND = {
  ...ITEM_FILTER,
  ban: optional(ids, '<ids> never recommend these'),
  minCandidateRatings: optional(
    CONSTRAINTS.minCandidateRatings,
    '<n> only items with at least this many ratings',
  ),
  predictor: defaulted(
    choice(PREDICTOR_NAMES),
    DEFAULT_PREDICTOR,
    "<name> ease and popularity are baselines; min-cut is the paper's",
  ),
  ...RANKING,
}
export type RecommendSettings = Given<typeof RECOMMEND>

/** How many questions. It is 0 for a session that has only a history, or was ended early. */
export const LENGTH = assumed(integer({ min: 0, max: 1000, form: { min: 1, max: 100 } }), 16)

/** Each level triples the tree: eight give 6,561 leaves. */
export const TREE_DEPTH = defaulted(integer({ min: 1, max: 8 }), 4, '<n> how many questions')

export interface Recommendations {
  items: Recommendation[]
  /** Such as that the min cut put everything on one side. */
  warnings: string[]
  history?: HistoryMatch
}

export interface SessionAnswer {
  item: CountedItem
  response: SessionResponse
  origin: 'interview' | 'own' | 'history'
  /** A like that the person named without being asked. */
  favourite?: true
}

export type Mark = 'watchlist' | 'dismissed'

/** Something that a person did, and can take back. No two ever have the same `id`. */
export type SessionStep = { id: number } & (
  | { kind: 'answer'; item: CountedItem; response: SessionResponse | null; favourite?: true }
  /** A submitted page, with how many of its items were shown, liked and disliked. */
  | { kind: 'page'; shown: number; likes: number; dislikes: number }
  /** Going on from the favourites, with this many named. */
  | { kind: 'favourites-done'; named: number }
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
  /** How many items were seen and neither liked nor disliked, if any. */
  neutrals?: number
  /** How many items are on its watchlist. */
  bookmarks: number
  finished: boolean
  updatedAt: string
}

export interface Interview {
  /** Null once the interview is over, which is when the session is `finished`. */
  screen: Screen | null
  /** The open card. Null on any other screen. */
  question: CountedItem | null
  /** Null on any other screen. */
  page: Page<CountedItem> | null
  /** Cards and pages that count towards `length`. "Another page" does not, nor, with replacement, does "not seen". */
  done: number
  /** How many questions: a card is one, and so is a page. The favourites are none. */
  length: number
  /** How many of `length` are cards. They come first, and the rest are pages. */
  cards: number
  /** The last length above 0, which an interview that was ended early goes on to. */
  plannedLength: number
  /** Whether there is an answer, a rating, a page or the step from the favourites to take back. */
  canUndo: boolean
}

export interface Session extends SessionSummary, Interview {
  replaceUnseen: boolean
  /** Whether its plan has pages, so that a greater length brings pages and not cards. */
  hasPages: boolean
  /** The limits that end `planLabel`, if any: "Drama, 2 banned". */
  limitsLabel?: string
  /** The ids that are never asked about or predicted, if any. */
  banned?: string[]
  /** Oldest first, one for each item. */
  answers: SessionAnswer[]
  /** Shown on a page, not picked, and not rated since. They can still be recommended. */
  passed: CountedItem[]
  watchlist: CountedItem[]
  dismissed: CountedItem[]
  lastStep: SessionStep | null
  /** As `sessions.keepSettings` left them. */
  recommendSettings: RecommendSettings
  /** `matched` counts the items that its rows were matched to, on import or since. */
  history?: ImportedHistory & { matched: number }
}
