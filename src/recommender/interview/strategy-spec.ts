import type { AskingLimits, Constraints, InterviewMethod, Weighting } from '../../contract/lists'

/** A flow with nothing left open. */
export interface FlowSpec {
  favourites: boolean
  /** How many cards come before the pages. Null if there are no pages, so that a longer interview has more cards. */
  cards: number | null
  /** How many pages show the spec's items. Any further page is adaptive. */
  listPages: number
  /** Those and the adaptive ones. */
  pages: number
  pageSize: number
}

/**
 * Where an interview's questions come from, fixed when it starts, so that deleting a saved list or updating the
 * selector changes no session or study. This is stored as JSON.
 */
export interface StrategySpec {
  label: string
  /** Asked first, in this order. */
  items: string[]
  /** Chooses each question after those, within `limits`. */
  method: InterviewMethod
  limits: Omit<Constraints, 'pin'> & Weighting & { seed?: number }
  /** The plan's own, where `limits` are a saved list's. Both hold. */
  furtherLimits?: AskingLimits
  /** Never recommended. */
  banned?: string[]
  /** Without one, it is all cards. */
  flow?: FlowSpec
}
