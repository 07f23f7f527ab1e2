import { InputError } from '../common/errors'
import { type Advice, advise, drop, raise, set } from '../common/message'
import { type FlowSettings, HISTORY, type ReplayRequest } from '../contract/comparison'
import { checkBudget } from '../psi/select/budget'

function refuse(cause: string, ...remedy: Advice['remedy']): never {
  throw new InputError(advise(cause, ...remedy, '.'), { code: 'invalid-option' })
}

/** Refuses settings that cannot go together. `setting` is the one that gave the budgets. */
export function checkFlow(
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
