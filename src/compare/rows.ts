import { capitalised } from '../common/audience'
import { type Comparison, type ComparisonRow, FLOW_KINDS } from '../contract/comparison'
import { FLOW_LABELS, rowInWords } from './flows'
import { judgedRows } from './judged-rows'
import { BASELINE } from '../interview/methods/registry'

/** The rows of one flow at one length, which are set against one most-rated list. */
export interface Section {
  title: string
  /** The highest NDCG@10 first. */
  rows: ComparisonRow[]
}

const byScore = (a: ComparisonRow, b: ComparisonRow) => b.ndcg - a.ndcg
const placeOf = ({ flow }: ComparisonRow) => (flow ? FLOW_KINDS.indexOf(flow) : 0)

export function sectionsOf(comparison: Comparison): Section[] {
  const sections = new Map<string, ComparisonRow[]>()
  for (const row of judgedRows(comparison).sort((a, b) => placeOf(a) - placeOf(b) || a.budget - b.budget)) {
    const key = `${row.flow} ${row.budget}`
    sections.set(key, [...(sections.get(key) ?? []), row])
  }
  return [...sections.values()].map((rows) => ({
    title: capitalised(rowInWords(rows[0], comparison.settings)),
    rows: rows.sort(byScore),
  }))
}

/** Whether the verdict says to build it. */
export const isBest = ({ best }: Comparison, { flow, method, budget }: ComparisonRow): boolean =>
  best?.method === method && best.flow === flow && best.budget === budget

export const bestRow = (comparison: Comparison): ComparisonRow | undefined =>
  judgedRows(comparison).find((row) => isBest(comparison, row))

/** The one to speak of: the best if it is among them, and otherwise the highest. */
export const leadingRow = (comparison: Comparison, rows = judgedRows(comparison)): ComparisonRow =>
  rows.find((row) => isBest(comparison, row)) ?? [...rows].sort(byScore)[0]

/** The favourites alone are filed under most-rated, but no method has a part in them. */
export const asksNothing = ({ flow }: ComparisonRow): boolean => flow === 'favourites'

export const nameOf = (row: ComparisonRow): string => (asksNothing(row) ? FLOW_LABELS.favourites : row.label)

export const isRival = ({ method }: ComparisonRow): boolean => method !== BASELINE

/** "3 favourites and 2 pages of 20, Adaptive". */
export function wholeNameOf({ settings }: Comparison, row: ComparisonRow): string {
  const flow = capitalised(rowInWords(row, settings))
  return asksNothing(row) ? flow : `${flow}, ${row.label}`
}
