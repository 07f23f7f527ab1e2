import { FLOW, type Flow } from '../contract/flows'
import type { AskingLimits, Constraints, InterviewMethod, ListMethod, Weighting } from '../contract/lists'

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
  /** The list that is the first page for someone of whom nothing is known. Without it that page is adaptive too. */
  opensWith?: ListMethod
  /** How many items the list has, where they do not fill its pages. */
  listLength?: number
}

/** Nothing for plain cards. A list fills no more pages than its `length` has items for. */
export function flowSpec(
  flow: Flow,
  { isAdaptive = false, length = Infinity }: { isAdaptive?: boolean; length?: number },
  cards: number,
): FlowSpec | undefined {
  const { favourites = false, pages: ownPages, adaptivePages = 0, pageSize = FLOW.pageSize.default } = flow
  if (ownPages === undefined && adaptivePages === 0)
    return favourites ? { favourites, cards: null, listPages: 0, pages: 0, pageSize } : undefined
  const listPages = isAdaptive ? 0 : Math.min(ownPages ?? 0, Math.ceil(length / pageSize))
  const pages = (isAdaptive ? (ownPages ?? 0) : listPages) + adaptivePages
  const short = length < listPages * pageSize && { listLength: length }
  return { favourites, cards: ownPages === undefined ? cards : 0, listPages, pages, pageSize, ...short }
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
  /** The plan's own limits, which hold for the predictions too. A saved list's filters say only what to ask. */
  predictionLimits?: AskingLimits
  /** Without one, it is all cards. */
  flow?: FlowSpec
}
