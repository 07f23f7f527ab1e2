import type { Comparison, ComparisonRow, FlowSettings } from '../../contract/comparison'
import { BASELINE } from '../strategies/registry'

export type Rows = Pick<Comparison, 'results' | 'atOwnLength'> & { settings?: FlowSettings }

/** The rows to show, by method and then by length. A short list's stop at its own length. */
export function judgedRows({ results, atOwnLength = [] }: Rows): ComparisonRow[] {
  return [...new Set(results.map(({ method }) => method))].flatMap((name) => {
    const [planned, own] = [results, atOwnLength].map((rows) => rows.filter(({ method }) => method === name))
    const isReplaced = ({ budget }: ComparisonRow) =>
      own.some((row) => (name === BASELINE ? budget === row.budget : budget >= row.budget))
    return [...planned.filter((row) => !isReplaced(row)), ...own].sort((a, b) => a.budget - b.budget)
  })
}

/** The lengths to mark on a logarithmic axis: those asked for, and a list's own where there is room. */
export function markedLengths({ results, atOwnLength = [] }: Rows): number[] {
  const lengths = [...new Set(results.map(({ budget }) => budget))]
  for (const { budget } of atOwnLength)
    if (lengths.every((length) => Math.abs(Math.log(budget / length)) > 0.1)) lengths.push(budget)
  return lengths.sort((a, b) => a - b)
}
