import { addProducts, addScaled, scale } from '../../math/dense'
import { topIndices } from '../../math/top'
import { type Personas, writeLikes } from '../../model/predictors/blend/personas'

/**
 * Greedy A-optimal design. Picks and the like profile are taken as jointly normal over the likely personas, each pick
 * with its own Bernoulli noise. A call takes the item, among the first `choice` candidates, that removes most of the
 * profile's remaining variance, and conditions the others on it by one step of a Cholesky factorisation.
 */
export function greedyDesign(
  personas: Personas,
  likeliest: number[],
  weights: Float64Array,
  candidates: number[],
): (choice: number) => number {
  const { profiles, profileRank: rank } = personas
  // Rising, so that memory is read in order.
  const likely = Int32Array.from(likeliest).sort()
  const size = likely.length
  const total = likely.reduce((sum, persona) => sum + weights[persona], 0)
  const roots = Float32Array.from(likely, (persona) => Math.sqrt(weights[persona] / total))
  const [likes, profile] = [new Float32Array(candidates.length * size), new Float32Array(rank * size)]
  const rowOf = (table: Float32Array, row: number) => table.subarray(row * size, (row + 1) * size)
  for (let axis = 0; axis < rank; axis++) {
    for (let at = 0; at < size; at++) profile[axis * size + at] = profiles[likely[at] * rank + axis]
    deviate(rowOf(profile, axis), roots)
  }
  const covariances = new Float32Array(candidates.length * rank)
  const variances = Float64Array.from(candidates, (item, row) => {
    const own = rowOf(likes, row)
    writeLikes(own, personas, item, likely)
    const chance = deviate(own, roots)
    addProducts(covariances.subarray(row * rank, (row + 1) * rank), profile, own)
    return chance * (1 - chance)
  })

  const free = new Uint8Array(candidates.length).fill(1)
  const factor: Float32Array[] = []
  let gains = condition(covariances, variances, 0, new Float32Array(candidates.length))
  return (choice) => {
    const [best] = topIndices(gains.subarray(0, choice), 1, free)
    free[best] = 0
    const column = new Float32Array(candidates.length)
    addProducts(column, likes, rowOf(likes, best))
    for (const earlier of factor) addScaled(column, 0, earlier, 0, column.length, -earlier[best])
    factor.push(scale(column, 1 / Math.sqrt(variances[best])))
    gains = condition(covariances, variances, best, column)
    return candidates[best]
  }
}

/** Takes from each row what the `picked` one tells of it, by that one's column of the factor, and gives what it would then remove. */
function condition(covariances: Float32Array, variances: Float64Array, picked: number, column: Float32Array) {
  const rank = covariances.length / variances.length
  const told = scale(covariances.slice(picked * rank, (picked + 1) * rank), 1 / Math.sqrt(variances[picked]))
  const gains = new Float64Array(column.length)
  for (let row = 0; row < column.length; row++) {
    let squares = 0
    for (let axis = 0; axis < rank; axis++) {
      const left = (covariances[row * rank + axis] -= column[row] * told[axis])
      squares += left * left
    }
    gains[row] = squares / (variances[row] -= column[row] * column[row])
  }
  return gains
}

/** Turns values into their weighted distances from the mean, whose products are covariances, and gives the mean. */
function deviate(values: Float32Array, roots: Float32Array): number {
  let mean = 0
  for (let at = 0; at < values.length; at++) mean += roots[at] * roots[at] * values[at]
  for (let at = 0; at < values.length; at++) values[at] = roots[at] * (values[at] - mean)
  return mean
}
