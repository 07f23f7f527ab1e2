import type { Comparison, ComparisonRow, FlowKind } from '../../contract/comparison'
import { FLOW_LABELS } from '../flows'
import { looksOf } from '../../interview/methods/looks'
import { asksNothing, groupedBy } from '../rows'

const SYMBOLS: Record<FlowKind, string> = {
  cards: 'M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0Z',
  pages: 'M-4.2-4.2h8.4v8.4h-8.4Z',
  'page-then-adaptive': 'M0-6 5.6 4H-5.6Z',
  favourites: 'M0-7.5 2.1-2.8 7.1-2.3 3.4 1.1 4.4 6.1 0 3.6-4.4 6.1-3.4 1.1-7.1-2.3-2.1-2.8Z',
  'favourites-then-pages': 'M0-6.2 6.2 0 0 6.2-6.2 0Z',
}

/** A method is a colour and a dash, and a flow is a symbol. Each entry's `path` draws it in a box of its `width`. */
export function legendOf({ results }: Pick<Comparison, 'results'>) {
  const asking = results.filter((row) => !asksNothing(row))
  const looks = looksOf(asking)
  function lookOf(row: ComparisonRow) {
    const own = asksNothing(row) ? undefined : looks.get(row.method)
    const colour = own ? `light-dark(${own.light}, ${own.dark})` : 'var(--ink)'
    return { colour, dash: own?.dash, symbol: SYMBOLS[row.flow ?? 'cards'] }
  }
  const flows = [...new Set(results.flatMap(({ flow }) => flow ?? []))].map((value) => {
    return { value, label: FLOW_LABELS[value], width: 16, path: { d: SYMBOLS[value], fill: 'currentColor' } }
  })
  const methods = groupedBy(asking, ({ method }) => method).map(([row]) => {
    const { colour, dash } = lookOf(row)
    const path = { d: 'M-13 0H13', stroke: colour, 'stroke-width': 2.5, 'stroke-dasharray': dash }
    return { value: row.method, label: row.label, width: 26, path }
  })
  return { flows, methods, lookOf }
}
