/** Symmetric positive definite matrices, in single precision. Only the upper triangle is read. */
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
