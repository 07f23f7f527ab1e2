/** Kernels on row-major tables held in flat arrays. */

export function dot(
  a: Float32Array,
  aStart: number,
  b: Float32Array,
  bStart: number,
  length: number,
): number {
  // Four sums, so that each addition need not wait for the last.
  let first = 0
  let second = 0
  let third = 0
  let fourth = 0
  let at = 0
  for (; at + 3 < length; at += 4) {
    first += a[aStart + at] * b[bStart + at]
    second += a[aStart + at + 1] * b[bStart + at + 1]
    third += a[aStart + at + 2] * b[bStart + at + 2]
    fourth += a[aStart + at + 3] * b[bStart + at + 3]
  }
  for (; at < length; at++) first += a[aStart + at] * b[bStart + at]
  return first + second + third + fourth
}

/** `dot` for doubles. They are two functions, since each is fast only so long as it meets one kind of array. */
export function inner(
  a: Float64Array,
  aStart: number,
  b: Float64Array,
  bStart: number,
  length: number,
): number {
  let even = 0
  let odd = 0
  let at = 0
  for (; at + 1 < length; at += 2) {
    even += a[aStart + at] * b[bStart + at]
    odd += a[aStart + at + 1] * b[bStart + at + 1]
  }
  return even + odd + (at < length ? a[aStart + at] * b[bStart + at] : 0)
}

export function addScaled(
  target: Float32Array,
  targetStart: number,
  source: Float32Array,
  sourceStart: number,
  length: number,
  scale: number,
): void {
  for (let at = 0; at < length; at++) target[targetStart + at] += scale * source[sourceStart + at]
}

/** Adds to each of `sums` its row of `table` · `vector`. Four rows at a time share each read of the vector. */
export function addProducts(sums: Float32Array, table: Float32Array, vector: Float32Array): void {
  const width = vector.length
  let row = 0
  // The odd ones first. The engine drops a long loop's compiled code on coming to one that has never run.
  for (; row < sums.length % 4; row++) sums[row] += dot(table, row * width, vector, 0, width)
  for (; row < sums.length; row += 4) {
    // prettier-ignore
    let first = 0, second = 0, third = 0, fourth = 0
    for (let column = 0, at = row * width; column < width; column++, at++) {
      const value = vector[column]
      first += value * table[at]
      second += value * table[at + width]
      third += value * table[at + 2 * width]
      fourth += value * table[at + 3 * width]
    }
    sums[row] += first
    sums[row + 1] += second
    sums[row + 2] += third
    sums[row + 3] += fourth
  }
}

/** In place. */
export function scale(table: Float32Array, factor: number): Float32Array {
  for (let at = 0; at < table.length; at++) table[at] *= factor
  return table
}

/** Each value by its own factor, in place. */
export function multiplyEach(values: Float32Array, factors: Float64Array): Float32Array {
  for (let at = 0; at < values.length; at++) values[at] *= factors[at]
  return values
}

/** Each row by its own factor, in place. */
export function scaleRows(table: Float32Array, factors: ArrayLike<number>): Float32Array {
  const width = table.length / factors.length
  for (let row = 0; row < factors.length; row++)
    for (let at = row * width; at < (row + 1) * width; at++) table[at] *= factors[row]
  return table
}

/** Takes each column's mean from it, in place. */
export function centreColumns(table: Float32Array, width: number): Float32Array {
  const means = new Float64Array(width)
  const share = width / table.length
  for (let start = 0; start < table.length; start += width)
    for (let at = 0; at < width; at++) means[at] += share * table[start + at]
  for (let start = 0; start < table.length; start += width)
    for (let at = 0; at < width; at++) table[start + at] -= means[at]
  return table
}

export function pickRows(table: Float32Array, width: number, rows: readonly number[]): Float32Array {
  const picked = new Float32Array(rows.length * width)
  rows.forEach((row, at) => picked.set(table.subarray(row * width, (row + 1) * width), at * width))
  return picked
}

/** Each column's root mean square. */
export function columnSpread(table: Float32Array, width: number): Float64Array {
  const squares = new Float64Array(width)
  for (let start = 0; start < table.length; start += width)
    for (let at = 0; at < width; at++) squares[at] += table[start + at] * table[start + at]
  return squares.map((sum) => Math.sqrt((sum * width) / Math.max(table.length, 1)))
}

/** Scales weights, in place, to a sum of 1. */
export function normalise(weights: Float64Array): Float64Array {
  let sum = 0
  for (let at = 0; at < weights.length; at++) sum += weights[at]
  for (let at = 0; at < weights.length; at++) weights[at] /= sum
  return weights
}

export function sigmoid(logit: number): number {
  return 1 / (1 + Math.exp(-logit))
}

export function logit(probability: number): number {
  return Math.log(probability / (1 - probability))
}
