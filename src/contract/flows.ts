import { assumed, boolean, type Given, optional } from './fields'
import type { AskingLimits, InterviewMethod } from './lists'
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
