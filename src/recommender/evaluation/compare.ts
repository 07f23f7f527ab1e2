import { InputError } from '../../common/errors'
import { advise, lower } from '../../common/message'
import { type Monitor, portion, unmonitored } from '../../common/monitor'
import {
  COMPARE,
  type Comparison,
  type ComparisonSettings,
  SIMULATED_FLOW,
  type FlowSettings,
} from '../../contract/comparison'
import { MIN_RATINGS } from '../../contract/data'
import { mean } from '../../math/statistics'
import { DEFAULT_PREDICTOR, type PredictorName, PREDICTORS } from '../predictors/registry'
import { resourcesOf, scorerOf } from '../resources'
import { listLabel } from '../strategies/names'
import { BALANCED_LIST, BASELINE, type InterviewMethod } from '../strategies/registry'
import { checkFlow } from './flow-checks'
import { interviewScorer } from './metrics'
import { type Ratings, type Split, splitUsers } from './split'
import { runTrials, summarise } from './trials'
import {
  listKey,
  listUnderTest,
  type OwnList,
  resolveOwnList,
  strategyUnderTest,
  type UnderTest,
} from './under-test'
import { verdictOf } from './verdict'

const MIN_NEWCOMERS = 2
const FEW_NEWCOMERS = 100
const PAGES_COMPARED = [1, 2, 3]
const TOO_FEW_ITEMS =
  'Too little data to compare: with a fifth of the users set aside, fewer than two items have'

export interface CompareOptions extends FlowSettings {
  minRatings?: number
  methods?: InterviewMethod[]
  budgets?: number[]
  lists?: OwnList[]
  seed?: number
  split?: Comparison['split']
  predictor?: PredictorName
  /** Only these are asked about, recommended and scored. */
  allowedIds?: ReadonlySet<string>
}

/** What is compared, with the defaults filled in. */
export function requestOf({
  methods = COMPARE.methods.default,
  favourites,
  pageSize,
  overlook,
  adventure = SIMULATED_FLOW.adventure.default,
  budgets = pageSize ? PAGES_COMPARED.map((pages) => pages * pageSize) : COMPARE.budgets.default,
  lists = [],
}: CompareOptions): Pick<ComparisonSettings, 'methods' | 'budgets' | 'lists'> & FlowSettings {
  const flow = Object.entries({ favourites, pageSize, overlook, adventure })
  return {
    methods: [...new Set(methods)],
    budgets: [...new Set(budgets)].sort((a, b) => a - b),
    lists,
    ...Object.fromEntries(flow.filter(([, value]) => value !== undefined)),
  }
}

/** Interviews users that selection and training never saw, and scores what is then recommended to them. */
export function compareMethods(
  table: Ratings,
  {
    minRatings = MIN_RATINGS.default,
    seed = COMPARE.seed.default,
    split: rule = COMPARE.split.default,
    predictor = DEFAULT_PREDICTOR,
    allowedIds,
    ...options
  }: CompareOptions = {},
  monitor: Monitor = unmonitored,
): Comparison {
  const { methods, budgets, lists, ...flow } = requestOf(options)
  checkFlow(flow, budgets, 'budgets')
  checkRequest(methods, budgets, lists)

  monitor(0, 'Setting newcomers aside')
  const split = splitUsers(table, { minRatings, seed, split: rule, allowedIds })
  checkEnoughData(split, minRatings)
  const { training, allowed, newcomers, notes } = split
  const askable = allowed?.reduce((sum, isAllowed) => sum + isAllowed, 0) ?? training.itemCount
  if (newcomers.length < FEW_NEWCOMERS)
    notes.push(
      `With only ${newcomers.length} newcomers, the intervals are rough and small differences cannot show.`,
    )
  if (budgets[budgets.length - 1] > askable)
    notes.push(
      `No interview could be longer than the number of items with enough ratings${allowed ? ' that the bans and filters allow' : ''}, ${askable}.`,
    )
  if (methods.includes(BALANCED_LIST))
    notes.push(
      'Every Ψ here is on the paper’s hypergraph, so that they compare. The balanced list was chosen on another, where its Ψ differs.',
    )

  const ownLists = lists.map((list) => resolveOwnList(list, table, split))
  const resources = resourcesOf(training, undefined, split)
  const scorer = scorerOf(PREDICTORS[predictor], resources, portion(monitor, 0.02, 0.12))
  const strategies = [...new Set([BASELINE, ...methods] as const)]
    .map((method) => strategyUnderTest(method, resources, { seed, allowed }))
    .concat(ownLists.map(listUnderTest))

  // A list that runs out is also set against the most-rated list of its own length.
  const longest = Math.min(budgets[budgets.length - 1], askable)
  const ownLengthOf = ({ length = longest }: UnderTest) => (length < longest ? [length] : [])
  const ownLengthsFor = (strategy: UnderTest) =>
    strategy.method === BASELINE ? strategies.flatMap(ownLengthOf) : ownLengthOf(strategy)

  const totalEffort = strategies.reduce((sum, { effort }) => sum + effort, 0)
  let spent = 0
  const trials = strategies.map((strategy) => {
    const from = 0.12 + (0.88 * spent) / totalEffort
    spent += strategy.effort
    const step = portion(monitor, from, 0.12 + (0.88 * spent) / totalEffort, `Testing ${strategy.label}`)
    const lengths = [...new Set([...budgets, ...ownLengthsFor(strategy)])].sort((a, b) => a - b)
    return runTrials(strategy, lengths, { split, resources, scorer, flow }, step)
  })
  const baselines = new Map(trials[0].map(({ budget, outcomes }) => [budget, outcomes]))
  const rows = trials.flat().map((trial) => summarise(trial, baselines.get(trial.budget)!))
  const rowsOf = (name: string, lengths: number[]) =>
    rows.filter(({ method, budget }) => method === name && lengths.includes(budget))
  const results = [...methods, ...lists.map(({ name }) => listKey(name))].flatMap((name) =>
    rowsOf(name, budgets),
  )
  const atOwnLength = strategies.flatMap((strategy) => rowsOf(strategy.method, ownLengthsFor(strategy)))
  const score = interviewScorer(scorer, { adventure: flow.adventure, allowed })
  const noQuestions = mean(newcomers.map((newcomer) => score([], newcomer).ndcg))
  if (rows.every(({ ndcg }) => ndcg <= noQuestions))
    notes.push('Nothing tested did better than asking no questions and recommending the most-liked items.')
  return {
    results,
    atOwnLength,
    verdict: verdictOf({ results, atOwnLength, settings: flow }),
    noQuestions,
    split: rule,
    seed,
    trainingUsers: training.userCount,
    newcomers: newcomers.length,
    items: training.itemCount,
    notes,
  }
}

function checkRequest(methods: InterviewMethod[], budgets: number[], lists: OwnList[]): void {
  if (budgets.length === 0) throw new InputError('Give at least one number of questions to compare.')
  if (methods.length + lists.length === 0)
    throw new InputError('Give at least one method or list to compare.')
  const names = new Set<string>()
  for (const { name } of lists) {
    if (names.has(listLabel(name))) throw new InputError(`Two lists are called "${name}". Rename one.`)
    names.add(listLabel(name))
  }
}

function checkEnoughData({ training, allowed, newcomers }: Split, minRatings: number): void {
  if (training.itemCount < 2)
    throw new InputError(
      minRatings > 1
        ? advise(
            `${TOO_FEW_ITEMS} ${minRatings} ratings or more.`,
            lower('minRatings'),
            ', or bring more data.',
          )
        : `${TOO_FEW_ITEMS} a rating.`,
    )
  if (newcomers.length < MIN_NEWCOMERS)
    throw new InputError(
      `Too little data to compare: it takes at least ${MIN_NEWCOMERS} newcomers with a hidden like${allowed ? ' within the bans and filters' : ''}, and this split has ${newcomers.length}. A fifth of the users are newcomers, and a quarter of their ratings are hidden.`,
    )
}
