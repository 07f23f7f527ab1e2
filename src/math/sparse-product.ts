import { type Monitor, unmonitored } from '../common/monitor'
import { Workspace } from './simd/workspace'
import { forEachBatch, type SparseRows } from './sparse'

/** rows × table, where the table has a row of `width` numbers for each of their columns. It overwrites `product`. */
export function multiply(
  rows: SparseRows,
  table: Float32Array,
  width: number,
  monitor: Monitor = unmonitored,
  product: Float32Array = new Float32Array(rows.rowCount * width),
): Float32Array {
  const { rowCount, start, column, value } = rows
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
