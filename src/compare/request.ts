import { InputError } from '../common/errors'
import { type Advice, advise, drop, raise, set } from '../common/message'
import {
  COMPARE,
  type ComparisonSettings,
  type FlowSettings,
  HISTORY,
  type ReplayRequest,
  USUAL_FAVOURITES,
} from '../contract/comparison'
import type { Given } from '../contract/fields'
import type { AskingLimits } from '../contract/lists'
import { USUAL_PAGE_SIZE } from '../contract/flows'
import { DEFAULT_PREDICTOR } from '../model/predictors/registry'
import { listLabel } from '../interview/methods/names'
import { checkBudget } from '../psi/select/budget'
import { formatsOf } from './flows'
import type { OwnList } from './own-lists'

const PAGES_COMPARED = [1, 2, 3]

export interface CompareOptions extends Omit<Given<typeof COMPARE>, keyof AskingLimits> {
  minRatings?: number
  lists?: OwnList[]
  /** What the user's own recommender is called, where that recommends in place of `predictor`. */
  predictorCommand?: string
  /** What the user's own method is called, where one is compared too. */
  methodCommand?: string
  /** Only these are asked about, recommended and scored. */
  allowedIds?: ReadonlySet<string>
}

export type Request = Omit<
  ComparisonSettings,
  'dataset' | 'simulated' | 'minRatings' | 'neutral' | 'lists'
> & { lists: OwnList[] }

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
    methodCommand: options.methodCommand,
  }
  return {
    methods: [...new Set(methods)],
    budgets: rising(options.budgets ?? usualBudgets),
    lists,
    adventure: options.adventure ?? COMPARE.adventure.default,
    ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined)),
  }
}

export function refuse(cause: string, ...remedy: Advice['remedy']): never {
  throw new InputError(advise(cause, ...remedy, '.'), { code: 'invalid-option' })
}

/** Refuses settings that cannot go together. `setting` is the one that gave the budgets. */
function checkFlow(
  { favourites, pageSize, overlook }: FlowSettings,
  budgets: number[],
  setting: 'budget' | 'budgets',
): void {
  budgets.filter((budget) => budget !== 0).forEach(checkBudget)
  if (budgets.includes(0) && favourites === undefined)
    refuse('A budget of 0 asks nothing, so it needs favourites.', raise(setting), ', or ', set('favourites'))
  if (overlook && pageSize === undefined)
    refuse('Likes are overlooked only on pages.', set('pageSize'), ', or ', drop('overlook'))
}

export function checkReplay({ method, budget, ...flow }: ReplayRequest): void {
  if (method === HISTORY) {
    const extra =
      budget === undefined
        ? (['favourites', 'pageSize', 'overlook'] as const).find((key) => flow[key])
        : 'budget'
    if (extra) refuse('The method "history" gives all of a newcomer’s ratings and asks nothing.', drop(extra))
    return
  }
  if (method === undefined && budget !== 0) refuse('A replay needs a way to ask.', set('method'))
  if (budget === undefined) refuse('Every method but "history" needs a budget.', set('budget'))
  checkFlow(flow, [budget], 'budget')
}

export function checkRequest(request: Request): void {
  const { methods, budgets, lists, flows, pages, favourites } = request
  if (pages && !flows) refuse('Pages are counted only where flows are compared.', set('flows'))
  if (flows && budgets.includes(0)) refuse('A flow of 0 cards asks nothing.', raise('budgets'))
  if (favourites === 0 && flows && formatsOf(request).hasFavourites)
    refuse('A flow that opens with favourites needs at least one.', raise('favourites'))
  if (flows?.includes('page-then-adaptive') && pages!.at(-1) === 1)
    refuse('A list and then adaptive pages take two pages or more.', raise('pages'))
  checkFlow(request, budgets, 'budgets')
  if (budgets.length === 0) throw new InputError('Give at least one number of questions to compare.')
  if (methods.length + lists.length === 0 && request.methodCommand === undefined)
    throw new InputError('Give at least one method or list to compare.')
  const names = new Set<string>()
  for (const { name } of lists) {
    if (names.has(listLabel(name))) throw new InputError(`Two lists are called "${name}". Rename one.`)
    names.add(listLabel(name))
  }
}
