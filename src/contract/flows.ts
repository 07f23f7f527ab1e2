import type { Item } from './data'
import { assumed, boolean, type Given, ids, optional } from './fields'
import type { AskingLimits, InterviewMethod, ListMethod } from './lists'
import { PAGE_COUNT, PAGE_SIZE, USUAL_PAGE_SIZE } from './pages'

export * from './pages'

/** The screens of an interview, in this order. With none of these it is `length` cards. */
export const FLOW = {
  /** It opens with a search in which to name favourites. */
  favourites: optional(boolean),
  /**
   * The plan's questions come as this many pages, in place of `length` cards. A saved list fills no more pages than it
   * has items for, and its last may be short. With 0 the plan asks nothing.
   */
  pages: optional(PAGE_COUNT),
  /** Adaptive pages that follow the plan's cards or pages. */
  adaptivePages: optional(PAGE_COUNT),
  pageSize: assumed(PAGE_SIZE, USUAL_PAGE_SIZE),
}
export type Flow = Given<typeof FLOW>

/** Where an interview's questions come from, and how they are shown. */
export type PlanChoice = ({ kind: InterviewMethod } | { kind: 'list'; listId: string }) & {
  flow?: Flow
  /**
   * They hold for every card, page and prediction. A saved list's own hold for the questions that follow it, and its ban
   * for the predictions too.
   */
  limits?: AskingLimits
}

/** What "Start rating" begins: favourites, then two adaptive pages. With no favourite, the first is the balanced list. */
export const DEFAULT_PLAN = {
  kind: 'adaptive',
  flow: { favourites: true, pages: 2, pageSize: USUAL_PAGE_SIZE },
} as const satisfies PlanChoice

/** What an interview shows. */
export type Screen = 'favourites' | 'card' | 'page'

export const PICKS = {
  /** The ids of the whole page, in its order. They say which page is meant. */
  items: ids,
  likes: ids,
  dislikes: optional(ids),
}

/** An open page. It stays as it is until it is submitted or closed, whatever is rated or named meanwhile. */
export interface Page<Shown extends Item = Item> {
  items: Shown[]
  /** The ids picked so far: as last kept, or as submitted if an undo has reopened the page. */
  likes: string[]
  dislikes: string[]
  /** From 1, among all the pages that stand. */
  number: number
  /** How many pages there will be by the end. Null for "another page", which is outside the plan. */
  of: number | null
  /** The list that it shows because no favourite was named. A study's participant is not told. */
  openedWith?: ListMethod
}
