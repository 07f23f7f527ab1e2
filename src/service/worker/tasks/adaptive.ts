import { InputError } from '../../../common/errors'
import type { Advice } from '../../../common/message'
import type { Monitor } from '../../../common/monitor'
import { counted } from '../../../common/wording'
import type { CountedItem } from '../../../contract/data'
import type { AskingLimits } from '../../../contract/lists'
import { RECOMMEND } from '../../../contract/sessions'
import type { Answer, GivenAnswer } from '../../../model/answers'
import { questionTree } from '../../../interview/question-tree'
import { recommend } from '../../../model/predictors/recommend'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../../../model/predictors/registry'
import { scorerOf } from '../../../model/resources'
import { DEFAULT_INTERVIEW, METHODS } from '../../../interview/methods/registry'
import { nextQuestion } from '../../../interview/methods/method'
import { sum } from '../../../math/sum'
import type { Catalogue } from '../catalogue'
import { blameFilters, filtersOf, passing, resolveConstraints } from '../limits'
import { warnCaller } from '../serve'
import type { Workspace } from '../workspace'
import { answersByNode, droppedAnswerWarnings } from './recommendations'

interface SoFar extends AskingLimits {
  answers: GivenAnswer[]
}

/** The answers and the allowed items by node, and which filters leave fewer than `count` items to ask, if any do. */
function startOf(
  catalogue: Catalogue,
  { answers: given, ...limits }: SoFar,
  count: number,
): { answers: Answer[]; allowed: Uint8Array; shortage?: Advice } {
  const { allowed } = resolveConstraints(catalogue, limits)
  catalogue.requireRated(given.map(({ item }) => item))
  const answers = answersByNode(catalogue, given)
  droppedAnswerWarnings(catalogue, given).forEach(warnCaller)
  const open = passing(catalogue, [])
  for (const { item } of answers) open[item] = 0
  const needed = Math.min(count, sum(open))
  const shortage = blameFilters(catalogue, filtersOf(catalogue.table.items, limits), open, needed, (left) =>
    left === 0 ? 'No item that is left to ask' : `Of those left to ask, only ${counted(left, 'item')}`,
  )
  return { answers, allowed, shortage }
}

/** The adaptive interview's next `count` items. */
export function adaptivePage(
  workspace: Workspace,
  { count, ...soFar }: SoFar & { count: number },
  monitor: Monitor,
): CountedItem[] {
  const { catalogue } = workspace
  const { answers, allowed, shortage } = startOf(catalogue, soFar, count)
  if (shortage) warnCaller(shortage)
  const options = { allowed, count, monitor }
  return nextQuestion(METHODS[DEFAULT_INTERVIEW], workspace.resources(), answers, options).map((node) =>
    catalogue.publicItem(node),
  )
}

export function growTree(
  workspace: Workspace,
  { depth, ...soFar }: SoFar & { depth: number },
  monitor: Monitor,
): string {
  const { catalogue, data } = workspace
  const { answers, allowed, shortage } = startOf(catalogue, soFar, 1)
  if (shortage) throw new InputError(shortage)
  const resources = workspace.resources()
  const scorer = scorerOf(PREDICTORS[DEFAULT_PREDICTOR], resources, monitor)
  const usual = { top: RECOMMEND.top.default, adventure: RECOMMEND.adventure.default, allowed }
  const picks = (given: Answer[]) => recommend(scorer, given, usual).predictions.map(({ item }) => item)
  const method = METHODS[DEFAULT_INTERVIEW]
  const start = { answers, allowed }
  const tree = questionTree(method, resources, picks, catalogue.nodeItems(), depth, monitor, start)
  return JSON.stringify(data.simulated ? { ...tree, simulated: true } : tree) + '\n'
}
