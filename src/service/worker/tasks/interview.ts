import type { Monitor } from '../../../common/monitor'
import type { GivenAnswer } from '../../../model/answers'
import type { StoredPlan } from '../../../interview/plan'
import { type InterviewMethod, METHODS } from '../../../interview/methods/registry'
import { nextQuestion } from '../../../interview/methods/method'
import { sum } from '../../../math/sum'
import type { Catalogue } from '../catalogue'
import { disallow, resolveConstraints } from '../limits'
import type { Workspace } from '../workspace'
import { answersByNode } from './recommendations'

type Limits = Partial<Pick<StoredPlan, 'limits' | 'furtherLimits'>>

export interface SoFar extends Limits {
  method: InterviewMethod
  answers?: GivenAnswer[]
  /** Never to be asked, answered or not. */
  spent?: string[]
  /** How many items: one for a card, and more for a page. */
  count: number
}

/** Refuses either set of limits, by name, if it leaves fewer than `needed`. */
function allowedBy(catalogue: Catalogue, { limits = {}, furtherLimits }: Limits, needed = 0): Uint8Array {
  const { allowed } = resolveConstraints(catalogue, limits, needed)
  if (!furtherLimits) return allowed
  return resolveConstraints(catalogue, furtherLimits, needed).allowed.map(
    (passes, node) => passes & allowed[node],
  )
}

/** The ids of the method's next question: `count`, or all that the limits leave. */
export function nextItems(workspace: Workspace, soFar: SoFar, monitor: Monitor): string[] {
  const { catalogue } = workspace
  const { method, limits = {}, answers = [], spent = [], count } = soFar
  const allowed = disallow(allowedBy(catalogue, soFar), catalogue, spent)
  const given = answersByNode(catalogue, answers)
  const options = { allowed, count, seed: limits.seed, monitor }
  const nodes = nextQuestion(METHODS[method], workspace.resources(limits), given, options)
  return nodes.map((node) => catalogue.itemOfNode(node).id)
}

/** How many items the limits leave to ask about, and which of `ids`. Limits that leave none are refused, by name. */
export function withinLimits({ catalogue }: Workspace, { ids = [], ...limits }: Limits & { ids?: string[] }) {
  const allowed = allowedBy(catalogue, limits, 1)
  return { count: sum(allowed), ids: ids.filter((id) => allowed[catalogue.nodeOf(id) ?? -1]) }
}
