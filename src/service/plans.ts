import { InputError } from '../common/errors'
import { fittedLimits } from '../common/fitted-limits'
import type { Dataset } from '../contract/data'
import type { SavedList } from '../contract/lists'
import { FLOW, LENGTH, type PlanChoice } from '../contract/sessions'
import { getList } from '../store/lists'
import { planLabel } from '../interview/plan-label'
import { flowSpec, type StrategySpec } from '../interview/strategy-spec'
import { listLabel } from '../interview/methods/names'
import { BALANCED_LIST, type InterviewMethod, isListMethod, METHODS } from '../interview/methods/registry'
import { dataRef, type Context } from './context'

function specOfList({ name, items, settings }: SavedList, dataset: Dataset): StrategySpec {
  const { ban, genres, fromYear, toYear, minCandidateRatings, edgeWeights, itemWeights, edgeParts, seed } =
    settings
  const limits = {
    ban,
    genres,
    fromYear,
    toYear,
    minCandidateRatings,
    edgeWeights,
    itemWeights,
    edgeParts,
    seed,
  }
  return {
    label: listLabel(name),
    items: items.filter(({ gone, ratings }) => !gone && ratings >= settings.minRatings).map(({ id }) => id),
    method: settings.method ?? 'psi-max',
    limits: fittedLimits(limits, dataset),
  }
}

async function savedSpec(
  context: Context,
  dataset: Dataset,
  { listId, limits }: PlanChoice & { listId: string },
): Promise<StrategySpec> {
  const list = getList(context.store, listId)
  if (list.datasetId !== dataset.id)
    throw new InputError(`The list "${list.name}" belongs to another data set.`)
  const spec = specOfList(list, dataset)
  if (spec.items.length === 0 && list.items.length > 0)
    throw new InputError(`No item of the list "${list.name}" has enough ratings any more. Build a new list.`)
  if (!limits) return spec
  const data = dataRef(context, { dataset: dataset.id })
  const { ids } = await context.run('withinLimits', { data, limits, ids: spec.items })
  if (ids.length === 0) throw new InputError(`No item of the list "${list.name}" is within the limits.`)
  return { ...spec, items: ids, furtherLimits: limits }
}

async function methodSpec(
  context: Context,
  dataset: Dataset,
  { kind: method, limits }: PlanChoice & { kind: InterviewMethod },
  itemCount: number,
): Promise<StrategySpec> {
  const { label } = METHODS[method].asInterview ?? METHODS[method]
  const spec = { label, items: [], method, limits: limits ?? {} }
  const data = dataRef(context, { dataset: dataset.id })
  const room = limits
    ? (await context.run('withinLimits', { data, limits, ids: [] })).count
    : dataset.hypergraph.nodes
  if (!isListMethod(method) || itemCount === 0) return spec
  const { items } = await context.run('openingList', {
    ...limits,
    data,
    method,
    budget: Math.min(itemCount, room),
  })
  return { ...spec, items: items.map(({ id }) => id) }
}

/** Without a number of `cards`, there are as many as a saved list has items, or else the usual number. */
export async function specFor(
  context: Context,
  dataset: Dataset,
  choice: PlanChoice,
  cards: number | undefined,
): Promise<StrategySpec> {
  const { flow: given = {}, limits = {} } = choice
  const { pages, pageSize = FLOW.pageSize.default } = given
  const itemCount = pages === undefined ? (cards ?? LENGTH.default) : pages * pageSize
  const spec =
    choice.kind === 'list'
      ? await savedSpec(context, dataset, choice)
      : await methodSpec(context, dataset, choice, itemCount)
  const isAdaptive = !isListMethod(spec.method)
  const flow = flowSpec(
    given,
    { isAdaptive, length: spec.items.length },
    cards ?? (spec.items.length || LENGTH.default),
  )
  if (isAdaptive && flow?.favourites && flow.cards === 0 && flow.pages > 0) flow.opensWith = BALANCED_LIST
  if (flow?.cards === 0 && flow.pages === 0 && !flow.favourites)
    throw new InputError('A flow of 0 pages and no favourites asks nothing.')
  const banned = [...new Set([...(spec.limits.ban ?? []), ...(limits.ban ?? [])])]
  return {
    ...spec,
    label: planLabel(spec.label, isAdaptive, flow, limits),
    banned,
    predictionLimits: choice.limits,
    flow,
  }
}
