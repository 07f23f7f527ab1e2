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
import { published, scorerOf } from '../../../model/resources'
import { DEFAULT_INTERVIEW, METHODS } from '../../../interview/methods/registry'
import { nextQuestion } from '../../../interview/methods/method'
import { sum } from '../../../math/sum'
import type { Catalogue } from '../catalogue'
import { blameFilters, filtersOf, passing, reservedFor } from '../limits'
import { warnCaller } from '../serve'
import type { Workspace } from '../workspace'
import { answersByIndex } from './recommendations'

interface SoFar extends AskingLimits {
  answers: GivenAnswer[]
}

/** The answers and the allowed items by index, and which filters leave fewer than `count` items to ask, if any do. */
function startOf(
  catalogue: Catalogue,
  { answers: given, ...limits }: SoFar,
  count: number,
): { answers: Answer[]; allowed: Uint8Array; shortage?: Advice } {
  const filters = filtersOf(catalogue, limits)
  const allowed = passing(catalogue, filters)
  catalogue.requireKnown(given.map(({ item }) => item))
  const answers = answersByIndex(catalogue, given)
  if (filters.length === 0) return { answers, allowed }
  const open = passing(catalogue, [])
  for (const { item } of answers) open[item] = 0
  const needed = Math.min(count, sum(open))
  const shortage = blameFilters(catalogue, filters, open, needed, (left) =>
    left === 0 ? 'No item that is left to ask' : `Of those left to ask, only ${counted(left, 'item')}`,
  )
  return { answers, allowed, shortage }
}

/** The adaptive interview's next `count` items. */
export function adaptivePage(
  workspace: Workspace,
  { count, newItems, lang, ...soFar }: SoFar & { count: number; newItems?: number; lang?: string },
  monitor: Monitor,
): CountedItem[] {
  const { catalogue } = workspace
  const { answers, allowed, shortage } = startOf(catalogue, soFar, count)
  if (shortage) warnCaller(shortage)
  const options = { allowed, count, reserved: reservedFor(catalogue, newItems), monitor }
  return nextQuestion(METHODS[DEFAULT_INTERVIEW], workspace.resources(), answers, options).map((index) =>
    catalogue.publicItem(index, lang),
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
  const resources = published(workspace.resources())
  const scorer = scorerOf(PREDICTORS[DEFAULT_PREDICTOR], resources, monitor)
  const usual = { top: RECOMMEND.top.default, adventure: RECOMMEND.adventure.default, allowed }
  const picks = (given: Answer[]) => recommend(scorer, given, usual).predictions.map(({ item }) => item)
  const method = METHODS[DEFAULT_INTERVIEW]
  const start = { answers, allowed }
  const tree = questionTree(method, resources, picks, catalogue.table.items, depth, monitor, start)
  return JSON.stringify(data.simulated ? { ...tree, simulated: true } : tree) + '\n'
}
