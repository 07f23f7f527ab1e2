import { type Monitor, unmonitored } from '../common/monitor'
import { Workspace } from './simd/workspace'
import type { SparseRows } from './sparse'
import { topIndices } from './top'

interface Limits {
  /** The width of the loadings, a multiple of 8. */
  rank: number
  /** How many entries a row keeps. */
  count: number
  /** How many of the rows that are read must add to an entry. At least 1. */
  least: number
  /** Pairs of entries in all. A column that would take more than its even share is read from evenly spaced rows. */
  pairs: number
}

/**
 * For each column, the largest positive entries of rowsᵀ rows − loadings × loadingsᵀ, largest first, among the other
 * columns that share enough rows with it. `columns` is the transpose of `rows`. No dense square is ever held.
 */
export function largestResiduals(
  rows: SparseRows,
  columns: SparseRows,
  loadings: Float32Array,
  { rank, count, least, pairs }: Limits,
  monitor: Monitor = unmonitored,
): SparseRows {
  const size = rows.columnCount
  const start = new Uint32Array(size + 1)
  const [column, value] = [new Uint32Array(size * count), new Float32Array(size * count)]
  let written = 0
  Workspace.use((space) => {
    const { addWeightedRows, listResiduals } = space.kernels
    const [sparse, table] = [
      [rows.start, rows.column, rows.value].map((part) => space.copy(part)),
      space.copy(loadings),
    ]
    const [sums, indices, residuals] = [space.zeros(2 * size + 2), space.reserve(size), space.reserve(size)]
    for (let own = 0; own < size; own++) {
      monitor(own / size)
      const [from, to] = [columns.start[own], columns.start[own + 1]]
      const holders = columns.column.subarray(from, to)
      const step = Math.max(Math.ceil((entriesIn(rows, holders) * size) / pairs), 1)
      const scale = holders.length / Math.ceil(holders.length / step)
      Workspace.use(() => {
        const [which, weights] = [space.copy(holders), space.copy(columns.value.subarray(from, to))]
        addWeightedRows(sums, which, weights, holders.length, step, scale, ...sparse)
      })
      space.floats(sums + 8 * own, 2).fill(0)
      const listed = listResiduals(
        indices,
        residuals,
        sums,
        size,
        least,
        table,
        table + 4 * own * rank,
        4 * rank,
      )
      const [others, amounts] = [space.integers(indices, listed), space.floats(residuals, listed)]
      for (const at of topIndices(amounts, count)) {
        column[written] = others[at]
        value[written++] = amounts[at]
      }
      start[own + 1] = written
    }
  })
  return {
    rowCount: size,
    columnCount: size,
    start,
    column: column.slice(0, written),
    value: value.slice(0, written),
  }
}

function entriesIn({ start }: SparseRows, rows: Uint32Array): number {
  let entries = 0
  for (let at = 0; at < rows.length; at++) entries += start[rows[at] + 1] - start[rows[at]]
  return entries
}
