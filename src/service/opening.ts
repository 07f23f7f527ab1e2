import { DEFAULT_PLAN } from '../contract/flows'
import { givenAnswers, pagesOf } from '../interview/entries'
import { type InterviewSoFar, isNamingFavourites } from '../interview/flow'
import { BALANCED_LIST } from '../interview/methods/registry'
import { type Context, dataRef, interviewData } from './context'
import type { FirstPageRequest } from './worker/tasks/interview'

/** The list that the next page is, if it is the first and the person has told nothing to adapt to. */
export function openingDue(context: Context, interview: InterviewSoFar): FirstPageRequest | undefined {
  const { spec, entries } = interview
  const { flow, limits } = spec
  if (!flow?.opensWith || pagesOf(entries).length > 0 || givenAnswers(entries).length > 0) return undefined
  return { data: interviewData(context, interview), method: flow.opensWith, limits, count: flow.pageSize }
}

/** While the person is on the favourites, so that going on without any needs no wait. */
export function prepareOpening(context: Context, interview: InterviewSoFar): void {
  const order = isNamingFavourites(interview) && openingDue(context, interview)
  if (order) context.prepareFirstPage(order)
}

export function prepareDefaultOpening(context: Context, dataset: string): void {
  context.prepareFirstPage({
    data: dataRef(context, { dataset }),
    method: BALANCED_LIST,
    limits: {},
    count: DEFAULT_PLAN.flow.pageSize,
  })
}
