import { InputError } from '../common/errors'
import { advise, raise, set } from '../common/message'
import {
  COMPARE,
  type Comparison,
  type ComparisonSettings,
  type FlowKind,
  type FlowSettings,
  SIMULATED_FLOW,
  USUAL_FAVOURITES,
} from '../contract/comparison'
import { USUAL_PAGE_SIZE } from '../contract/flows'
import { DEFAULT_PREDICTOR, type PredictorName } from '../model/predictors/registry'
import { listLabel } from '../interview/methods/names'
import type { InterviewMethod } from '../interview/methods/registry'
import { checkFlow } from './flow-checks'
import type { OwnList } from './own-lists'

const PAGES_COMPARED = [1, 2, 3]

export interface CompareOptions extends FlowSettings {
  minRatings?: number
  methods?: InterviewMethod[]
  budgets?: number[]
  flows?: FlowKind[]
  pages?: number[]
  lists?: OwnList[]
  seed?: number
  split?: Comparison['split']
  predictor?: PredictorName
  /** What the user's own recommender is called, where that recommends in place of `predictor`. */
  predictorCommand?: string
  /** Only these are asked about, recommended and scored. */
  allowedIds?: ReadonlySet<string>
}

export type Request = FlowSettings &
  Pick<ComparisonSettings, 'methods' | 'budgets' | 'flows' | 'pages' | 'predictor' | 'predictorCommand'> & {
    lists: OwnList[]
    adventure: number
  }

const rising = (numbers: number[]) => [...new Set(numbers)].sort((a, b) => a - b)

/** What is compared, with the defaults filled in. */
export function requestOf(options: CompareOptions): Request {
  const { methods = COMPARE.methods.default, lists = [], overlook, predictor, predictorCommand } = options
  const flows = options.flows && [...new Set(options.flows)]
  const pageSize = options.pageSize ?? (flows && USUAL_PAGE_SIZE)
  const usualBudgets =
    pageSize && !flows ? PAGES_COMPARED.map((pages) => pages * pageSize) : COMPARE.budgets.default
  const optional = {
    favourites: options.favourites ?? (flows && USUAL_FAVOURITES),
    pageSize,
    overlook,
    flows,
    pages: flows ? rising(options.pages ?? COMPARE.pages.default) : options.pages,
    predictor: predictor === DEFAULT_PREDICTOR ? undefined : predictor,
    predictorCommand,
  }
  return {
    methods: [...new Set(methods)],
    budgets: rising(options.budgets ?? usualBudgets),
    lists,
    adventure: options.adventure ?? SIMULATED_FLOW.adventure.default,
    ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined)),
  }
}

export function checkRequest(request: Request): void {
  const { methods, budgets, lists, flows, pages, favourites } = request
  const invalid = (...advice: Parameters<typeof advise>) =>
    new InputError(advise(...advice), { code: 'invalid-option' })
  if (pages && !flows) throw invalid('Pages are counted only where flows are compared.', set('flows'), '.')
  if (flows && budgets.includes(0)) throw invalid('A flow of 0 cards asks nothing.', raise('budgets'), '.')
  if (favourites === 0 && flows?.some((flow) => flow.startsWith('favourites')))
    throw invalid('A flow that opens with favourites needs at least one.', raise('favourites'), '.')
  if (flows?.includes('page-then-adaptive') && pages!.at(-1) === 1)
    throw invalid('A list and then adaptive pages take two pages or more.', raise('pages'), '.')
  checkFlow(request, budgets, 'budgets')
  if (budgets.length === 0) throw new InputError('Give at least one number of questions to compare.')
  if (methods.length + lists.length === 0)
    throw new InputError('Give at least one method or list to compare.')
  const names = new Set<string>()
  for (const { name } of lists) {
    if (names.has(listLabel(name))) throw new InputError(`Two lists are called "${name}". Rename one.`)
    names.add(listLabel(name))
  }
}
