import { type Monitor, unmonitored } from '../common/monitor'
import { padded, Workspace } from './simd/workspace'
import { forEachBatch, type SparseRows } from './sparse'

/** Rows are multiplied this many at a time, so that the kernels' memory holds neither `a` nor the product whole. */
const BATCH = 256

/** a × bᵀ, where both have rows of `width` numbers: entry (i, j) is row i of `a` · row j of `b`. */
export function multiplyTransposed(
  a: Float32Array,
  b: Float32Array,
  width: number,
  monitor: Monitor = unmonitored,
): Float32Array {
  const [rows, columns] = [a.length / width, b.length / width]
  const product = new Float32Array(rows * columns)
  forEachProductRow(a, b, width, (row, at) => product.set(row, at * columns), monitor)
  return product
}

/** Each row of a × bᵀ in turn, where the whole would be too large. `visit` may change the row, but not keep it. */
export function forEachProductRow(
  a: Float32Array,
  b: Float32Array,
  width: number,
  visit: (row: Float32Array, at: number) => void,
  monitor: Monitor = unmonitored,
): void {
  const [rows, columns, stride] = [a.length / width, b.length / width, 4 * width]
  Workspace.use((space) => {
    const right = space.copy(b)
    const row = new Float32Array(columns)
    for (let first = 0; first < rows; first += BATCH)
      Workspace.use(() => {
        monitor(first / rows)
        const count = Math.min(BATCH, rows - first)
        const left = space.copy(a.subarray(first * width, (first + count) * width))
        const product = space.zeros(count * columns)
        // prettier-ignore
        space.kernels.addProduct(product, 4 * columns, left, stride, 4, right, stride, 4, count, columns, width, 1)
        for (let at = 0; at < count; at++) {
          // A copy, since `visit` may use the kernels too, which can move their memory.
          row.set(space.floats(product + 4 * at * columns, columns))
          visit(row, first + at)
        }
      })
  })
}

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

/** tableᵀ table, summed in doubles so that its small eigenvalues can be told from zero. `width` is a multiple of 8. */
export function gramInDoubles(table: Float32Array, width: number): Float64Array {
  return Workspace.use((space) => {
    const sums = space.zeros(2 * width * width)
    // About as much as the first-level cache holds.
    const batch = padded(2 ** 12, width)
    const rows = space.reserve(batch)
    for (let start = 0; start < table.length; start += batch) {
      const part = table.subarray(start, start + batch)
      space.floats(rows, batch).set(part)
      space.kernels.addGramInDoubles(sums, rows, width, part.length / width)
    }
    const gram = space.doubles(sums, width * width).slice()
    for (let row = 0; row < width; row++)
      for (let column = 0; column < row; column++) gram[row * width + column] = gram[column * width + row]
    return gram
  })
}
