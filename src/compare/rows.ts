import { capitalised } from '../common/audience'
import { type Comparison, type ComparisonRow, type Difference, FLOW_KINDS } from '../contract/comparison'
import { BASELINE } from '../interview/methods/registry'
import { rowInWords } from './flows'

/** What names a row. */
export type Place = Pick<ComparisonRow, 'flow' | 'method' | 'budget'>

export const isAt = (row: Place, { flow, method, budget }: Place): boolean =>
  row.flow === flow && row.method === method && row.budget === budget

export const isRival = ({ method }: Place): boolean => method !== BASELINE

/** The favourites alone are filed under most-rated, but no method has a part in them. */
export const asksNothing = ({ flow }: Place): boolean => flow === 'favourites'

/** Whether the verdict says to build it. */
export const isBest = ({ best }: Comparison, row: Place): boolean => !!best && isAt(row, best)

/** The highest NDCG@10 first. */
export const byScore = (a: ComparisonRow, b: ComparisonRow): number => b.ndcg - a.ndcg

/** The same for a method's rows in one flow. */
export const seriesOf = ({ flow, method }: Place): string => `${flow} ${method}`

/** In the order of their first entries. */
export function groupedBy<Entry>(entries: Entry[], keyOf: (entry: Entry) => unknown): Entry[][] {
  return [...new Set(entries.map(keyOf))].map((key) => entries.filter((entry) => keyOf(entry) === key))
}

/** Only a clear difference counts. */
export const standing = ({ low, high, clear }: Difference) =>
  clear && low > 0 ? 'better' : clear && high < 0 ? 'worse' : 'unclear'

/** The rows to show, by flow, by method and then by length. A short list's stop at its own length. */
export function judgedRows({ results, atOwnLength }: Comparison): ComparisonRow[] {
  return groupedBy(results, seriesOf).flatMap((planned) => {
    const own = atOwnLength.filter((row) => seriesOf(row) === seriesOf(planned[0]))
    const isReplaced = ({ method, budget }: ComparisonRow) =>
      own.some((row) => (method === BASELINE ? budget === row.budget : budget >= row.budget))
    return [...planned.filter((row) => !isReplaced(row)), ...own].sort((a, b) => a.budget - b.budget)
  })
}

/** Each has the rows of one flow at one length, which are set against one most-rated list. */
export function sectionsOf(comparison: Comparison): { title: string; rows: ComparisonRow[] }[] {
  const placeOf = ({ flow = 'cards' }: Place) => FLOW_KINDS.indexOf(flow)
  const all = judgedRows(comparison).sort((a, b) => placeOf(a) - placeOf(b) || a.budget - b.budget)
  return groupedBy(all, ({ flow, budget }) => `${flow} ${budget}`).map((rows) => ({
    title: capitalised(rowInWords(rows[0], comparison.settings)),
    rows: rows.sort(byScore),
  }))
}

/** The one to speak of: the best if it is among them, and otherwise the highest. */
export const leadingRow = (comparison: Comparison, rows: ComparisonRow[]): ComparisonRow =>
  rows.find((row) => isBest(comparison, row)) ?? rows.toSorted(byScore)[0]

/** "3 favourites and 2 pages of 20, Adaptive". */
export function wholeNameOf({ settings }: Comparison, row: ComparisonRow): string {
  const flow = capitalised(rowInWords(row, settings))
  return asksNothing(row) ? flow : `${flow}, ${row.label}`
}
