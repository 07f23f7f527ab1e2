import { addProducts } from './dense'
import { Ridge } from './ridge'

/** The two loops that take most of a scoring's time. `simdKernels` gives the same, to single precision. */
export interface Kernels {
  /** `table` is a model's, and never changes. */
  addProducts: typeof addProducts
  /**
   * rows × (I + rowsᵀ rows)⁻¹. In a ridge regression on these rows, each row of it is how far the coefficients move with
   * that observation's value.
   */
  ridgeGains(rows: Float32Array, width: number): Float32Array
}

export const PLAIN_KERNELS: Kernels = {
  addProducts,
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
