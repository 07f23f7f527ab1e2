import { inner } from './dense'

/** A small weighted ridge regression, solved by Cholesky factorisation. */
export class Ridge {
  private readonly size: number
  /** Lower triangle: the normal equations, and after `solve` their Cholesky factor. */
  private readonly lower: Float64Array
  private readonly right: Float64Array

  /** Each coefficient is pulled by its penalty towards zero, or towards `centre`. */
  constructor(penalties: readonly number[], centre?: readonly number[]) {
    const size = (this.size = penalties.length)
    this.lower = new Float64Array(size * size)
    this.right = new Float64Array(size)
    penalties.forEach((pull, at) => {
      this.lower[at * size + at] = pull
      if (centre) this.right[at] = pull * centre[at]
    })
  }

  /** One observation, whose features are the `size` numbers of `table` from `start`. */
  add(table: Float32Array, start: number, target: number, weight = 1): void {
    const { size, lower, right } = this
    for (let row = 0; row < size; row++) {
      const scaled = weight * table[start + row]
      const rowStart = row * size
      right[row] += scaled * target
      for (let column = 0; column <= row; column++) lower[rowStart + column] += scaled * table[start + column]
    }
  }

  /** The coefficients. No observation may be added afterwards. */
  solve(): Float64Array {
    const { size, lower } = this
    for (let row = 0; row < size; row++)
      for (let column = 0; column <= row; column++) {
        const rest = lower[row * size + column] - inner(lower, row * size, lower, column * size, column)
        lower[row * size + column] = column < row ? rest / lower[column * size + column] : Math.sqrt(rest)
      }
    return this.backward(this.forward(this.right))
  }

  /** Multiplies by the inverse of the factor, in place. With `backward` after it, by the inverse of the equations. */
  forward(vector: Float64Array): Float64Array {
    const { size, lower } = this
    for (let row = 0; row < size; row++)
      vector[row] = (vector[row] - inner(lower, row * size, vector, 0, row)) / lower[row * size + row]
    return vector
  }

  backward(vector: Float64Array): Float64Array {
    const { size, lower } = this
    // Two rows at a time share each write.
    for (let row = size - 1; row >= 0; row -= 2) {
      const [start, above] = [row * size, (row - 1) * size]
      const solved = (vector[row] /= lower[start + row])
      if (row === 0) break
      const next = (vector[row - 1] =
        (vector[row - 1] - lower[start + row - 1] * solved) / lower[above + row - 1])
      for (let at = 0; at < row - 1; at++)
        vector[at] = vector[at] - lower[start + at] * solved - lower[above + at] * next
    }
    return vector
  }
}
