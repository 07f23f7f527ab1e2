import type { Message, Unformatted } from '../../../common/message'
import type { Monitor } from '../../../common/monitor'
import type { AskingLimits } from '../../../contract/lists'
import { RECOMMEND, type Recommendations, type RecommendSettings } from '../../../contract/sessions'
import { type ItemAnswer, matchItems, readHistory, requireSomeMatch } from '../../../data/histories/history'
import { type Answer, type GivenAnswer, isRating, recommendable, settleAnswers } from '../../../model/answers'
import type { Predictor } from '../../../model/predictors/predictor'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../../../model/predictors/registry'
import { scorerOf } from '../../../model/resources'
import { describePredictions, recommend } from '../../../model/predictors/recommend'
import { nameOf, type Catalogue } from '../catalogue'
import { blameFilters, disallow, filtersOf, passing, reservedFor } from '../limits'
import type { Workspace } from '../workspace'

interface RecommendInput extends RecommendSettings {
  answers: GivenAnswer[]
  hidden?: string[]
  /** An interview's own, which hold beside the filters that the person sets. */
  limits?: AskingLimits
  /** Its rows count as earlier answers. */
  historyPath?: string
  profile?: string
  lang?: string
  /** A program gave the answers just now, so one about an item that has gone is refused. */
  isOneOff?: boolean
}

/** Answers about items that have gone drop out. A person's "neutral" is mostly a viewing without a rating. */
export function answersByIndex(catalogue: Catalogue, answers: GivenAnswer[]): Answer[] {
  return answers.flatMap(({ item: id, response }) =>
    catalogue
      .indicesOf([id])
      .map((item) => ({ item, response: response === 'neutral' ? 'watched' : response })),
  )
}

function unheededWarnings(catalogue: Catalogue, answers: GivenAnswer[], { isOnNodes }: Predictor): string[] {
  const about = (isUnheeded: (id: string) => boolean | undefined, fault: string): string[] => {
    const some = answers.filter((answer) => isRating(answer) && isUnheeded(answer.item))
    if (some.length === 0) return []
    const first = nameOf(catalogue.itemWithId(some[0].item))
    return [`${first} ${some.length === 1 ? 'has' : `and ${some.length - 1} more have`} ${fault}.`]
  }
  return [
    ...about(
      (id) => isOnNodes && catalogue.has(id) && catalogue.nodeOf(id) === undefined,
      `fewer than ${catalogue.minRatings} ratings in this data, too few to affect this predictor`,
    ),
    ...about((id) => !catalogue.has(id), 'gone from this data, and so cannot affect the predictions'),
  ]
}

export async function recommendItems(
  workspace: Workspace,
  input: RecommendInput,
  monitor: Monitor,
): Promise<Unformatted<Recommendations>> {
  const { predictor = DEFAULT_PREDICTOR, hidden = [], historyPath } = input
  const { top = RECOMMEND.top.default, adventure = RECOMMEND.adventure.default } = input
  const { catalogue, data } = workspace
  if (input.isOneOff) catalogue.requireKnown(input.answers.map(({ item }) => item))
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
  const answers = answersByIndex(catalogue, given)
  const filters = [input, input.limits ?? {}].flatMap((each) => filtersOf(catalogue, each))
  const allowed = disallow(passing(catalogue, filters), catalogue, hidden)
  const warnings: Message[] = unheededWarnings(catalogue, given, PREDICTORS[predictor])
  const { label, isOnNodes } = PREDICTORS[predictor]
  if (isOnNodes && (input.newItems || input.only?.some((id) => catalogue.nodeOf(id) === undefined)))
    warnings.push(
      `The predictor “${label}” recommends no item with fewer than ${catalogue.minRatings} ratings.`,
    )

  const scorer = scorerOf(PREDICTORS[predictor], workspace.resources(), monitor)
  const reserved = reservedFor(catalogue, input.newItems)
  const { predictions, ...said } = recommend(scorer, answers, { top, adventure, allowed, reserved })
  warnings.push(...said.warnings)
  if (predictions.length === 0) {
    const open = disallow(
      recommendable(allowed.length, settleAnswers(answers), isOnNodes && catalogue.nodeMask()),
      catalogue,
      hidden,
    )
    const blame = blameFilters(catalogue, filters, open, 1, () => 'No item that is left to recommend')
    if (blame) warnings.push(blame)
  }
  const items = describePredictions(predictions, answers, (index) => catalogue.publicItem(index, input.lang))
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
