import type { Monitor } from '../../../common/monitor'
import type { CountedItem } from '../../../contract/data'
import type { AskingLimits } from '../../../contract/lists'
import type { GivenAnswer } from '../../../recommender/interview/entries'
import type { StrategySpec } from '../../../recommender/interview/strategy-spec'
import { type InterviewMethod, STRATEGIES } from '../../../recommender/strategies/registry'
import { nextQuestion } from '../../../recommender/strategies/strategy'
import { disallow, resolveConstraints } from '../constraints'
import type { On } from '../data-ref'
import { openWorkspace } from '../workspace'
import { answersByNode } from './recommendations'

interface SoFar {
  method: InterviewMethod
  limits?: StrategySpec['limits']
  /** These hold as well. */
  furtherLimits?: AskingLimits
  answers: GivenAnswer[]
  /** Never to be asked, answered or not. */
  spent?: string[]
  /** How many items: one for a card, and more for a page. */
  count?: number
}

/** The items of the strategy's next question. */
export async function nextItems(
  { data, method, limits = {}, furtherLimits, answers, spent = [], count }: On<SoFar>,
  monitor: Monitor,
): Promise<CountedItem[]> {
  const workspace = await openWorkspace(data, monitor)
  const { catalogue } = workspace
  const allowed = disallow(resolveConstraints(catalogue, limits).allowed, catalogue, spent)
  if (furtherLimits)
    resolveConstraints(catalogue, furtherLimits).allowed.forEach((passes, node) => (allowed[node] &= passes))
  const given = answersByNode(catalogue, answers)
  const options = { allowed, count, seed: limits.seed, monitor }
  return nextQuestion(STRATEGIES[method], workspace.resources(limits), given, options).map((node) =>
    catalogue.itemOfNode(node),
  )
}

/** How many items the limits leave to ask about, and which of `ids`. Limits that leave none are refused, by name. */
export async function withinLimits(
  { data, limits, ids }: On<{ limits: AskingLimits; ids: string[] }>,
  monitor: Monitor,
): Promise<{ count: number; ids: string[] }> {
  const { catalogue } = await openWorkspace(data, monitor)
  const { allowed, count } = resolveConstraints(catalogue, limits, 1)
  return { count, ids: ids.filter((id) => allowed[catalogue.nodeOf(id) ?? -1]) }
}
