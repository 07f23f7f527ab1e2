import { type Monitor, unmonitored } from '../common/monitor'
import { Workspace } from './simd/workspace'

/** Pivots are swept this many at a time, so that nearly all the work is in products of blocks. */
const PIVOTS = 96
/** The rows that one product updates. Those left of the diagonal are wasted, so it is not many. */
const ROWS = 128

/** Sweeps every pivot of a small block, in doubles, which leaves minus its inverse. */
function sweepBlock(block: Float64Array, size: number): void {
  for (let pivot = 0; pivot < size; pivot++) {
    const pivotRow = block.slice(pivot * size, (pivot + 1) * size)
    for (let row = 0; row < size; row++) {
      const factor = pivotRow[row] / pivotRow[pivot]
      for (let column = 0; column < size; column++) block[row * size + column] -= factor * pivotRow[column]
    }
    for (let other = 0; other < size; other++)
      block[other * size + pivot] = block[pivot * size + other] = pivotRow[other] / pivotRow[pivot]
    block[pivot * size + pivot] = -1 / pivotRow[pivot]
  }
}

/** Sweeps `count` pivots from `first` on, in the upper triangle of the matrix at `address`. */
function sweep(space: Workspace, address: number, size: number, first: number, count: number): void {
  const [panel, solved, inverse] = [size, size, count].map((rows) => space.zeros(rows * count))
  const matrix = space.floats(address, size * size)
  const upper = (row: number, column: number) => Math.min(row, column) * size + Math.max(row, column)

  const columns = space.floats(panel, size * count)
  for (let row = 0; row < size; row++)
    for (let at = 0; at < count; at++) columns[row * count + at] = matrix[upper(row, first + at)]
  const block = Float64Array.from(columns.subarray(first * count, (first + count) * count))
  sweepBlock(block, count)
  space.floats(inverse, count * count).set(block)

  const stride = 4 * count
  space.kernels.addProduct(solved, stride, panel, stride, 4, inverse, stride, 4, size, count, count, -1)
  for (let row = 0; row < size; row += ROWS)
    // prettier-ignore
    space.kernels.addProduct(
      address + 4 * (row * size + row), 4 * size, solved + row * stride, stride, 4, panel + row * stride, stride, 4,
      Math.min(ROWS, size - row), size - row, count, -1,
    )

  const swept = space.floats(solved, size * count)
  swept.set(block, first * count)
  for (let row = 0; row < size; row++)
    for (let at = 0; at < count; at++) matrix[upper(row, first + at)] = swept[row * count + at]
}

/**
 * Inverts a symmetric positive definite matrix in place, by the sweep operator, in size³ / 2 multiplications. Only the
 * upper triangle is read.
 */
export function invertPositiveDefinite(
  matrix: Float32Array,
  size: number,
  monitor: Monitor = unmonitored,
): Float32Array {
  return Workspace.use((space) => {
    const address = space.copy(matrix)
    for (let first = 0; first < size; first += PIVOTS) {
      monitor(first / size)
      Workspace.use(() => sweep(space, address, size, first, Math.min(PIVOTS, size - first)))
    }
    const swept = space.floats(address, size * size)
    for (let row = 0; row < size; row++)
      for (let column = row; column < size; column++)
        matrix[row * size + column] = matrix[column * size + row] = -swept[row * size + column]
    return matrix
  })
}
