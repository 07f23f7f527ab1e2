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
  /** a × bᵀ, where both have rows of `width` numbers. */
  products(a: Float32Array, b: Float32Array, width: number): Float32Array
  /** The rows of a model's table, each times its weight. */
  mixRows(table: Float32Array, weights: Float64Array): Float32Array
  /** Only the vector is not a model's. */
  rowDots: typeof rowDots
  /** `ridgeGains`, by Sherman and Morrison's formula for each row, in time that grows with the square of their number. */
  fewGains(rows: Float32Array, width: number): Float32Array
}

export const PLAIN_KERNELS: Kernels = {
  sumOf(terms, length) {
    const sums = new Float32Array(length)
    for (const { table, vector } of terms)
      if (vector.length === 1) addScaled(sums, 0, table, 0, length, vector[0])
      else addProducts(sums, table, vector)
    return sums
  },
  products(a, b, width) {
    const [rows, columns] = [a.length / width, b.length / width]
    const products = new Float32Array(rows * columns)
    for (let row = 0; row < rows; row++)
      addProducts(
        products.subarray(row * columns, (row + 1) * columns),
        b,
        a.subarray(row * width, (row + 1) * width),
      )
    return products
  },
  mixRows(table, weights) {
    const width = table.length / weights.length
    const mixed = new Float32Array(width)
    const rows: number[] = []
    for (let row = 0; row < weights.length; row++) if (weights[row]) rows.push(row)
    // Four rows share each write.
    while (rows.length > 3) {
      const four = rows.splice(-4)
      const [a, b, c, d] = four.map((row) => weights[row])
      const [i, j, k, l] = four.map((row) => row * width)
      for (let at = 0; at < width; at++)
        mixed[at] += a * table[i + at] + b * table[j + at] + (c * table[k + at] + d * table[l + at])
    }
    for (const row of rows) addScaled(mixed, 0, table, row * width, width, weights[row])
    return mixed
  },
  rowDots,
  fewGains(rows, width) {
    const [gains, products] = [rows.slice(), new Float32Array(rows.length / width)]
    for (let row = 0, own = 0; row < products.length; row++, own += width) {
      addProducts(products.fill(0), gains, rows.subarray(own, own + width))
      const scale = 1 / (1 + products[row])
      // Its own gain comes last, since the others need it as it was.
      for (let other = 0; other < products.length; other++)
        if (other !== row) addScaled(gains, other * width, gains, own, width, -scale * products[other])
      addScaled(gains, own, gains, own, width, scale - 1)
    }
    return gains
  },
}

/**
 * rows × (I + rowsᵀ rows)⁻¹. In a ridge regression on these rows, each row of it is how far the coefficients move with
 * that observation's value.
 */
export function ridgeGains(rows: Float32Array, width: number, kernels: Kernels): Float32Array {
  if (rows.length <= 1.5 * width * width) return kernels.fewGains(rows, width)
  const ridge = new Ridge(Array(width).fill(1))
  for (let start = 0; start < rows.length; start += width) ridge.add(rows, start, 0)
  const [gains, row] = [new Float32Array(rows.length), ridge.solve()]
  for (let start = 0; start < rows.length; start += width) {
    row.set(rows.subarray(start, start + width))
    gains.set(ridge.backward(ridge.forward(row)), start)
  }
  return gains
}
