import { DEFAULT_PREDICTOR, PREDICTOR_NAMES, type PredictorName } from '../model/predictors/registry'
import type { CountedItem, HistoryMatch, SessionResponse } from './data'
import { assumed, choice, defaulted, type Given, ids, integer, optional } from './fields'
import type { LastStep, Origin, Screen } from './interview'
import { CONSTRAINTS, ITEM_FILTER } from './lists'
import { RANKING, type Recommendation } from './predictions'

export * from './flows'
export * from './interview'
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

/** How many cards. It is 0 for a session that has only a history. */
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
  response: SessionResponse | 'favourite'
  origin: Origin
}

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

export interface Session extends SessionSummary {
  /** Null once the interview is over, which is when the session is `finished`. */
  screen: Screen<CountedItem> | null
  lastStep: LastStep | null
  /** Whether "Ask me more" would bring cards, or what was skipped. */
  canAskMore: boolean
  replaceUnseen: boolean
  /** The limits that end `planLabel`, if any: "Drama, 2 banned". */
  limitsLabel?: string
  /** The ids that are never asked about or predicted, if any. */
  banned?: string[]
  /** One for each item: the favourites and then the rest, oldest first. */
  answers: SessionAnswer[]
  /** Shown on a page, not picked, and not rated since. They can still be recommended. */
  passed: CountedItem[]
  watchlist: CountedItem[]
  dismissed: CountedItem[]
  /** As `sessions.keepSettings` left them. */
  recommendSettings: RecommendSettings
  /** `matched` counts the items that its rows were matched to, on import or since. */
  history?: ImportedHistory & { matched: number }
}
