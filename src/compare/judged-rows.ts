import type { Comparison, ComparisonRow } from '../contract/comparison'
import { BASELINE } from '../interview/methods/registry'
import type { Ranking } from './flows'

export type Rows = Pick<Comparison, 'results' | 'atOwnLength'> & { settings?: Ranking }

/** The rows to show, by flow, by method and then by length. A short list's stop at its own length. */
export function judgedRows({ results, atOwnLength = [] }: Rows): ComparisonRow[] {
  const lineOf = ({ flow = '', method }: { flow?: string; method: string }) => `${flow} ${method}`
  return [...new Set(results.map(lineOf))].flatMap((line) => {
    const [planned, own] = [results, atOwnLength].map((rows) => rows.filter((row) => lineOf(row) === line))
    const isReplaced = ({ method, budget }: ComparisonRow) =>
      own.some((row) => (method === BASELINE ? budget === row.budget : budget >= row.budget))
    return [...planned.filter((row) => !isReplaced(row)), ...own].sort((a, b) => a.budget - b.budget)
  })
}
