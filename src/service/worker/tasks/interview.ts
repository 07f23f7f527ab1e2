import type { Monitor } from '../../../common/monitor'
import type { CountedItem } from '../../../contract/data'
import type { GivenAnswer } from '../../../model/answers'
import type { StoredPlan } from '../../../interview/plan'
import { type InterviewMethod, type ListMethod, METHODS } from '../../../interview/methods/registry'
import { nextQuestion } from '../../../interview/methods/method'
import type { Catalogue } from '../catalogue'
import { disallow, resolveConstraints } from '../limits'
import type { On } from '../data-ref'
import { openWorkspace } from '../workspace'
import { answersByNode } from './recommendations'

type Limits = Partial<Pick<StoredPlan, 'limits' | 'furtherLimits'>>

interface SoFar extends Limits {
  method: InterviewMethod
  answers: GivenAnswer[]
  /** Never to be asked, answered or not. */
  spent?: string[]
  /** How many items: one for a card, and more for a page. */
  count?: number
}

/** Refuses either set of limits, by name, if it leaves fewer than `needed`. */
function allowedBy(catalogue: Catalogue, { limits = {}, furtherLimits }: Limits, needed = 0): Uint8Array {
  const { allowed } = resolveConstraints(catalogue, limits, needed)
  if (!furtherLimits) return allowed
  return resolveConstraints(catalogue, furtherLimits, needed).allowed.map(
    (passes, node) => passes & allowed[node],
  )
}

/** The items of the method's next question. */
export async function nextItems(
  { data, method, limits = {}, furtherLimits, answers, spent = [], count }: On<SoFar>,
  monitor: Monitor,
): Promise<CountedItem[]> {
  const workspace = await openWorkspace(data, monitor)
  const { catalogue } = workspace
  const allowed = disallow(allowedBy(catalogue, { limits, furtherLimits }), catalogue, spent)
  const given = answersByNode(catalogue, answers)
  const options = { allowed, count, seed: limits.seed, monitor }
  return nextQuestion(METHODS[method], workspace.resources(limits), given, options).map((node) =>
    catalogue.itemOfNode(node),
  )
}

export type FirstPageRequest = On<Pick<StoredPlan, 'limits'> & { method: ListMethod; count: number }>

/** The ids of a list of `count` items, or of all that the limits leave. */
export async function firstPage(request: FirstPageRequest, monitor: Monitor): Promise<string[]> {
  return (await nextItems({ ...request, answers: [] }, monitor)).map(({ id }) => id)
}

/** How many items the limits leave to ask about, and which of `ids`. Limits that leave none are refused, by name. */
export async function withinLimits(
  { data, ids, ...limits }: On<Limits & { ids: string[] }>,
  monitor: Monitor,
): Promise<{ count: number; ids: string[] }> {
  const { catalogue } = await openWorkspace(data, monitor)
  const allowed = allowedBy(catalogue, limits, 1)
  const count = allowed.reduce((sum, isAllowed) => sum + isAllowed, 0)
  return { count, ids: ids.filter((id) => allowed[catalogue.nodeOf(id) ?? -1]) }
}
