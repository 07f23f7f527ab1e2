import type { Message, Unformatted } from '../../../common/message'
import type { Monitor } from '../../../common/monitor'
import type { AskingLimits } from '../../../contract/lists'
import { RECOMMEND, type Recommendations, type RecommendSettings } from '../../../contract/sessions'
import { type ItemAnswer, matchItems, readHistory, requireSomeMatch } from '../../../data/histories/history'
import { type Answer, type GivenAnswer, isRating, recommendable, settleAnswers } from '../../../model/answers'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../../../model/predictors/registry'
import { scorerOf } from '../../../model/resources'
import { describePredictions, recommend } from '../../../model/predictors/recommend'
import { nameOf, type Catalogue } from '../catalogue'
import { blameFilters, disallow, filtersOf, passing } from '../limits'
import type { Workspace } from '../workspace'

interface RecommendInput extends RecommendSettings {
  answers: GivenAnswer[]
  hidden?: string[]
  /** An interview's own, which hold beside the filters that the person sets. */
  limits?: AskingLimits
  /** Its rows count as earlier answers. */
  historyPath?: string
  profile?: string
  /** A program gave the answers just now, so one about an item that has gone is refused. */
  isOneOff?: boolean
}

/** Answers about items with too few ratings drop out. A person's "neutral" is mostly a viewing without a rating. */
export function answersByNode(catalogue: Catalogue, answers: GivenAnswer[]): Answer[] {
  return answers.flatMap(({ item, response }) => {
    const node = catalogue.nodeOf(item)
    return node === undefined ? [] : { item: node, response: response === 'neutral' ? 'watched' : response }
  })
}

export function droppedAnswerWarnings(catalogue: Catalogue, answers: GivenAnswer[]): string[] {
  const dropped = answers.filter((answer) => isRating(answer) && catalogue.nodeOf(answer.item) === undefined)
  const about = (some: GivenAnswer[], fault: string): string[] => {
    if (some.length === 0) return []
    const first = nameOf(catalogue.itemWithId(some[0].item))
    return [`${first} ${some.length === 1 ? 'has' : `and ${some.length - 1} more have`} ${fault}.`]
  }
  const rare = dropped.filter(({ item }) => catalogue.has(item))
  const gone = dropped.filter(({ item }) => !catalogue.has(item))
  return [
    ...about(
      rare,
      `fewer than ${catalogue.minRatings} ratings in this data, too few to affect the predictions`,
    ),
    ...about(gone, 'gone from this data, and so cannot affect the predictions'),
  ]
}

export async function recommendItems(
  workspace: Workspace,
  input: RecommendInput,
  monitor: Monitor,
): Promise<Unformatted<Recommendations>> {
  const { predictor = DEFAULT_PREDICTOR, hidden = [], ban = [], historyPath } = input
  const { top = RECOMMEND.top.default, adventure = RECOMMEND.adventure.default } = input
  const { catalogue, data } = workspace
  if (input.isOneOff) catalogue.requireRated(input.answers.map(({ item }) => item))
  const history =
    historyPath === undefined
      ? undefined
      : await readHistory(historyPath, catalogue.table.items, input.profile, data.origin.encoding)
  if (history && input.answers.length === 0) requireSomeMatch(history)
  // The later of two answers counts, and a pass says too little to overrule a history.
  const given = [
    ...input.answers.filter(({ response }) => response === 'passed'),
    ...(history?.matched ?? []).map(({ id, response }) => ({ item: id, response })),
    ...input.answers.filter(({ response }) => response !== 'passed'),
  ]
  const answers = answersByNode(catalogue, given)
  const filters = [input, input.limits ?? {}].flatMap((each) => filtersOf(catalogue.table.items, each))
  // This also refuses a ban of an unknown id.
  const allowed = disallow(passing(catalogue, filters), catalogue, [...hidden, ...ban])
  const warnings: Message[] = droppedAnswerWarnings(catalogue, given)

  const scorer = scorerOf(PREDICTORS[predictor], workspace.resources(), monitor)
  const { predictions, ...said } = recommend(scorer, answers, { top, adventure, allowed })
  warnings.push(...said.warnings)
  if (predictions.length === 0) {
    const open = disallow(recommendable(catalogue.nodeCount, settleAnswers(answers)), catalogue, hidden)
    const blame = blameFilters(catalogue, filters, open, 1, () => 'No item that is left to recommend')
    if (blame) warnings.push(blame)
  }
  const items = describePredictions(predictions, answers, (node) => catalogue.publicItem(node))
  return { items, warnings, history }
}

export function matchAnswers(
  { catalogue }: Workspace,
  input: { answers: ItemAnswer[]; linesBefore?: number },
) {
  return matchItems(input.answers, catalogue.table.items, input.linesBefore)
}

export function matchHistory(
  { catalogue }: Workspace,
  { path, profile }: { path: string; profile?: string },
) {
  return readHistory(path, catalogue.table.items, profile)
}

/** Stores the model, for whichever worker needs it next. */
export function prepare(workspace: Workspace, { storedAs }: { storedAs: string }, monitor: Monitor): void {
  const predictor = Object.values(PREDICTORS).find((each) => each.storedAs === storedAs)!
  workspace.resources().model(predictor, monitor)
}
