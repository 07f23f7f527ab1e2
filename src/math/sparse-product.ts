import { type Monitor, unmonitored } from '../common/monitor'
import { Workspace } from './simd/workspace'
import { forEachBatch, type SparseRows, transpose } from './sparse'

/** rows × table, where the table has a row of `width` numbers for each of their columns. */
export function multiply(
  rows: SparseRows,
  table: Float32Array,
  width: number,
  monitor: Monitor = unmonitored,
): Float32Array {
  const { rowCount, start, column, value } = rows
  const product = new Float32Array(rowCount * width)
  Workspace.use((space) => {
    const dense = space.copy(table)
    forEachBatch(rows, (first, end) =>
      Workspace.use(() => {
        monitor(first / rowCount)
        const starts = space.copy(start.subarray(first, end + 1))
        const columns = space.copy(column.subarray(start[first], start[end]))
        const values = space.copy(value.subarray(start[first], start[end]))
        const part = space.reserve((end - first) * width)
        space.kernels.multiplySparse(part, dense, 4 * width, starts, columns, values, end - first)
        product.set(space.floats(part, (end - first) * width), first * width)
      }),
    )
  })
  return product
}

/**
 * rowsᵀ × rows as a dense table, columns × columns. The columns must ascend within a row. It adds up pairs of entries,
 * which on ratings is a hundredth of the work of a dense product.
 */
export function gramMatrix(rows: SparseRows, monitor: Monitor = unmonitored): Float32Array {
  const { rowCount, columnCount: size, start, column, value } = rows
  const byColumn = transpose(rows)
  return Workspace.use((space) => {
    const [starts, ends] = [space.copy(start), space.copy(start.subarray(1))]
    const columns = space.copy(column.subarray(0, start[rowCount]))
    const values = space.copy(value.subarray(0, start[rowCount]))
    const holders = space.copy(byColumn.column)
    const gram = space.zeros(size * size)
    for (let at = 0; at < size; at++) {
      monitor(at / size)
      // Their earlier entries are used up, so the rows that hold this column now start at it.
      const [from, to] = [byColumn.start[at], byColumn.start[at + 1]]
      // prettier-ignore
      space.kernels.addScatteredRows(gram + 4 * at * size, holders + 4 * from, to - from, starts, ends, columns, values)
    }
    space.kernels.mirror(gram, 4 * size, size)
    return space.floats(gram, size * size).slice()
  })
}
