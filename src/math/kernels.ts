import { addProducts, addScaled } from './dense'
import { Ridge } from './ridge'
import { rowDots } from './sparse'

/** Adds to each sum its row of `table` · `vector`. */
export interface Term {
  table: Float32Array
  vector: Float32Array
}

/** The loops that take most of a scoring's time. `simdKernels` gives the same, to single precision. */
export interface Kernels {
  /** A table of more than one column is a model's, and never changes. */
  sumOf(terms: Term[], length: number): Float32Array
  /** Only the vector is not a model's. */
  rowDots: typeof rowDots
  /**
   * rows × (I + rowsᵀ rows)⁻¹. In a ridge regression on these rows, each row of it is how far the coefficients move with
   * that observation's value.
   */
  ridgeGains(rows: Float32Array, width: number): Float32Array
}

export const PLAIN_KERNELS: Kernels = {
  sumOf(terms, length) {
    const sums = new Float32Array(length)
    for (const { table, vector } of terms)
      if (vector.length === 1) addScaled(sums, 0, table, 0, length, vector[0])
      else addProducts(sums, table, vector)
    return sums
  },
  rowDots,
  ridgeGains(rows, width) {
    const ridge = new Ridge(Array(width).fill(1))
    for (let start = 0; start < rows.length; start += width) ridge.add(rows, start, 0)
    const [gains, row] = [new Float32Array(rows.length), ridge.solve()]
    for (let start = 0; start < rows.length; start += width) {
      row.set(rows.subarray(start, start + width))
      gains.set(ridge.backward(ridge.forward(row)), start)
    }
    return gains
  },
}
