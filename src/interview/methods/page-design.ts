import { addProducts, addScaled, dot } from '../../math/dense'
import { topIndices } from '../../math/top'
import { likelihoodsOf, type Personas } from '../../model/predictors/blend/personas'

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
  /** Writes the weighted distances from the mean, whose products are covariances, and gives the mean. */
  const deviate = (table: Float32Array, row: number, values: Float32Array, first: number, step: number) => {
    let mean = 0
    for (let at = 0; at < size; at++) mean += roots[at] * roots[at] * values[first + likely[at] * step]
    for (let at = 0; at < size; at++)
      table[row * size + at] = roots[at] * (values[first + likely[at] * step] - mean)
    return mean
  }
  const [likes, profile] = [new Float32Array(candidates.length * size), new Float32Array(rank * size)]
  for (let axis = 0; axis < rank; axis++) deviate(profile, axis, profiles, axis, rank)
  const chances = candidates.map((item, row) => deviate(likes, row, likelihoodsOf(personas, item).like, 0, 1))
  const variances = chances.map((chance) => chance * (1 - chance))
  const covariances = new Float32Array(candidates.length * rank)
  for (let row = 0; row < candidates.length; row++)
    addProducts(
      covariances.subarray(row * rank, (row + 1) * rank),
      profile,
      likes.subarray(row * size, (row + 1) * size),
    )

  const free = new Uint8Array(candidates.length).fill(1)
  const factor: Float32Array[] = []
  return (choice) => {
    const gains = variances
      .slice(0, choice)
      .map((variance, row) => dot(covariances, row * rank, covariances, row * rank, rank) / variance)
    const [best] = topIndices(gains, 1, free)
    free[best] = 0
    const deviation = Math.sqrt(variances[best])
    const column = new Float32Array(candidates.length)
    addProducts(column, likes, likes.subarray(best * size, (best + 1) * size))
    for (const earlier of factor) addScaled(column, 0, earlier, 0, column.length, -earlier[best])
    for (let row = 0; row < column.length; row++) {
      column[row] /= deviation
      if (!free[row]) continue
      addScaled(covariances, row * rank, covariances, best * rank, rank, -column[row] / deviation)
      variances[row] -= column[row] ** 2
    }
    factor.push(column)
    return candidates[best]
  }
}
