import { DEFAULT_PLAN } from '../contract/flows'
import { getDataset } from '../io/store/datasets'
import { givenAnswers, pagesOf } from '../recommender/interview/entries'
import { type InterviewSoFar, isNamingFavourites } from '../recommender/interview/flow'
import { BALANCED_LIST } from '../recommender/strategies/registry'
import { type Context, dataRef } from './context'
import type { FirstPageOrder } from './first-pages'

function orderOf(
  context: Context,
  dataset: string,
  list: Pick<FirstPageOrder, 'method' | 'limits' | 'count'>,
): FirstPageOrder {
  const { id, createdAt, hypergraph } = getDataset(context.store, dataset)
  return {
    ...list,
    data: dataRef(context, { dataset: id }),
    ratings: JSON.stringify([createdAt, hypergraph]),
  }
}

/** The list that the next page is, if it is the first and the person has told nothing to adapt to. */
export function openingDue(
  context: Context,
  { datasetId, spec, entries }: InterviewSoFar,
): FirstPageOrder | undefined {
  const { flow, limits } = spec
  if (!flow?.opensWith || pagesOf(entries).length > 0 || givenAnswers(entries).length > 0) return undefined
  return orderOf(context, datasetId, { method: flow.opensWith, limits, count: flow.pageSize })
}

/** While the person is on the favourites, so that going on without any needs no wait. */
export function prepareOpening(context: Context, interview: InterviewSoFar): void {
  const order = isNamingFavourites(interview) && openingDue(context, interview)
  if (order) context.prepareFirstPage(order)
}

export function prepareDefaultOpening(context: Context, dataset: string): void {
  context.prepareFirstPage(
    orderOf(context, dataset, { method: BALANCED_LIST, limits: {}, count: DEFAULT_PLAN.flow.pageSize }),
  )
}
