/** Symmetric positive definite matrices, in single precision. Only the upper triangle is read. */
import { type Monitor, portion, unmonitored } from '../common/monitor'
import { padded, Workspace } from './simd/workspace'

/** The x with matrix × x = right, by Cholesky factorisation. It holds NaN if the matrix is not positive definite. */
export function solvePositiveDefinite(matrix: Float32Array, right: Float32Array): Float32Array {
  const size = right.length
  const width = padded(size + 1, 8)
  return Workspace.use((space) => {
    const [system, solution] = [space.zeros(width * width), space.reserve(size)]
    const rows = space.floats(system, width * width)
    rows.set(matrix.subarray(0, size * size))
    // From the last row up, so that none is overwritten before it has moved.
    for (let row = size - 1; row >= 0; row--) {
      rows.copyWithin(row * width, row * size, (row + 1) * size)
      rows[row * width + size] = right[row]
    }
    space.kernels.solveCholesky(system, 4 * width, size, solution)
    return space.floats(solution, size).slice()
  })
}

/** Its error grows faster with the condition number than a solution's does, so it suits a matrix with a ridge. */
export function invertPositiveDefinite(
  matrix: Float32Array,
  size: number,
  monitor: Monitor = unmonitored,
): Float32Array {
  return Workspace.use((space) => {
    const table = space.copy(matrix)
    invertBlock(space, table, 4 * size, size, monitor)
    return space.floats(table, size * size).slice()
  })
}

/**
 * In place, by halves, so that nearly all the work is products. With W = A⁻¹B and the Schur complement S = D − BᵀW,
 * the inverse of [A B; Bᵀ D] is [A⁻¹ + WS⁻¹Wᵀ, −WS⁻¹; −S⁻¹Wᵀ, S⁻¹].
 */
function invertBlock(space: Workspace, a: number, stride: number, size: number, monitor: Monitor): void {
  if (size < 2) {
    const entry = space.floats(a, size)
    entry[0] = 1 / entry[0]
    return
  }
  const { addProduct, mirror } = space.kernels
  const [top, bottom] = [size >> 1, size - (size >> 1)]
  const [b, d] = [a + 4 * top, a + top * (stride + 4)]
  invertBlock(space, a, stride, top, portion(monitor, 0, 0.125))
  Workspace.use(() => {
    const [w, wStride] = [space.zeros(top * bottom), 4 * bottom]
    addProduct(w, wStride, a, stride, 4, b, 4, stride, top, bottom, top, 1, 0)
    monitor(0.375)
    addProduct(d, stride, b, 4, stride, w, 4, wStride, bottom, bottom, top, -1, 1)
    invertBlock(space, d, stride, bottom, portion(monitor, 0.5, 0.625))
    for (let row = 0; row < top; row++) space.floats(b + row * stride, bottom).fill(0)
    addProduct(b, stride, w, wStride, 4, d, stride, 4, top, bottom, bottom, -1, 0)
    monitor(0.875)
    addProduct(a, stride, b, stride, 4, w, wStride, 4, top, top, bottom, -1, 1)
  })
  mirror(a, stride, size)
}
