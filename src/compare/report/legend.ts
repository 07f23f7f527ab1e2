import type { Comparison, ComparisonRow, FlowKind } from '../../contract/comparison'
import { FLOW_LABELS } from '../flows'
import { looksOf } from '../../interview/methods/looks'
import { asksNothing } from '../rows'

const SYMBOLS: Record<FlowKind, string> = {
  cards: 'M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0Z',
  pages: 'M-4.2-4.2h8.4v8.4h-8.4Z',
  'page-then-adaptive': 'M0-6 5.6 4H-5.6Z',
  favourites: 'M0-7.5 2.1-2.8 7.1-2.3 3.4 1.1 4.4 6.1 0 3.6-4.4 6.1-3.4 1.1-7.1-2.3-2.1-2.8Z',
  'favourites-then-pages': 'M0-6.2 6.2 0 0 6.2-6.2 0Z',
}

/** A method is a colour and a dash, and a flow is a symbol. Colours are variables, so that they follow the theme. */
export function legendOf({ results }: Pick<Comparison, 'results'>) {
  const asking = results.filter((row) => !asksNothing(row))
  const methods = [...looksOf(asking)].map(([method, look], position) => ({
    method,
    label: asking.find((row) => row.method === method)!.label,
    variable: `--compared-${position}`,
    colour: `var(--compared-${position})`,
    ...look,
  }))
  const flows = [...new Set(results.flatMap(({ flow }) => flow ?? []))].map((flow) => ({
    flow,
    label: FLOW_LABELS[flow],
    symbol: SYMBOLS[flow],
  }))
  function lookOf(row: ComparisonRow) {
    const own = asksNothing(row) ? undefined : methods.find(({ method }) => method === row.method)
    return { colour: own?.colour ?? 'var(--ink)', dash: own?.dash, symbol: SYMBOLS[row.flow ?? 'cards'] }
  }
  return { methods, flows, lookOf }
}
