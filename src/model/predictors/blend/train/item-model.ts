import { type Monitor, portion } from '../../../../common/monitor'
import { addScaled, dot, scaleRows } from '../../../../math/dense'
import { largestResiduals } from '../../../../math/gram-residuals'
import { leadingEigenvectors } from '../../../../math/pca'
import { solvePositiveDefinite } from '../../../../math/positive-definite'
import { gramInDoubles, multiplyTransposed } from '../../../../math/product'
import { transpose } from '../../../../math/sparse'
import { LEAST_PEOPLE } from '../../../ratings/blur'
import { type RatingMatrix, ratingRows } from '../../../ratings/matrix'
import { ratingCount } from '../../../ratings/sample'
import type { ItemModelConfig } from '../config'
import type { ItemModel } from '../item-model'

/** Factors from the leading eigenvectors of the items' correlations, and neighbours from what those leave. */
export function fitItemModel(matrix: RatingMatrix, config: ItemModelConfig, monitor: Monitor): ItemModel {
  const { rank, passes } = config
  const { rows, spread } = standardised(matrix, config)
  const columns = transpose(rows)
  const { vectors, values } = leadingEigenvectors(rows, columns, rank, passes, portion(monitor, 0, 0.3))
  const lengths = values.map((value) => Math.sqrt(Math.max(value - config.noiseShare * values[rank - 1], 0)))
  const loadings = vectors.map((value, at) => value * lengths[at % rank])
  const noise = spread.map((_, item) => 1 - dot(loadings, item * rank, loadings, item * rank, rank))
  const foldIn = foldInOf(loadings, noise, rank)
  const neighbours = largestResiduals(
    rows,
    columns,
    loadings,
    { rank, count: config.neighbours, least: LEAST_PEOPLE, pairs: config.pairs },
    portion(monitor, 0.3, 1),
  )

  // So far all is in units of each item's spread. This turns it into ratings.
  const explained = new Float32Array(loadings.length)
  for (let item = 0; item < matrix.itemCount; item++)
    for (let at = neighbours.start[item]; at < neighbours.start[item + 1]; at++) {
      const other = neighbours.column[at]
      const weight = (neighbours.value[at] / noise[item]) * spread[other]
      addScaled(explained, other * rank, loadings, item * rank, rank, weight)
      neighbours.value[at] = weight / spread[item]
    }
  const inverseSpread = Float64Array.from(spread, (value) => 1 / value)
  scaleRows(foldIn, inverseSpread)
  scaleRows(loadings, spread)
  return { rank, foldIn, loadings, explained, neighbours }
}

/** Rows whose products are the items' correlations, shrunk by the inflation and the penalty. */
function standardised(matrix: RatingMatrix, config: ItemModelConfig) {
  const { userCount, itemCount, userStart, itemIndex, neutral } = matrix
  const { offset, power } = config.userWeight
  const userWeights = new Float64Array(userCount).map(
    (_, user) => (ratingCount(matrix, user) + offset) ** power,
  )
  const meanWeight = userWeights.reduce((sum, weight) => sum + weight, 0) / userCount
  const value = new Float32Array(itemIndex.length)
  const squares = new Float64Array(itemCount)
  for (let user = 0; user < userCount; user++) {
    const root = Math.sqrt(userWeights[user] / meanWeight)
    for (let entry = userStart[user]; entry < userStart[user + 1]; entry++) {
      const rating = matrix.value[entry]
      value[entry] =
        root * (rating > neutral ? 1 : rating < neutral ? config.weights.dislike : config.weights.neutral)
      squares[itemIndex[entry]] += value[entry] ** 2
    }
  }
  const spread = Float32Array.from(squares, (sum) => Math.sqrt(config.inflation * sum + config.penalty))
  for (let entry = 0; entry < value.length; entry++) value[entry] /= spread[itemIndex[entry]]
  return { rows: { ...ratingRows(matrix), value }, spread }
}

/** N⁻¹ W (I + Wᵀ N⁻¹ W)⁻¹: times a person's ratings, the posterior mean of their factors. */
function foldInOf(loadings: Float32Array, noise: Float32Array, rank: number): Float32Array {
  const roots = Float64Array.from(noise, (variance) => variance ** -0.5)
  const whitened = scaleRows(loadings.slice(), roots)
  const precision = Float32Array.from(
    gramInDoubles(whitened, rank),
    (sum, at) => sum + +(at % (rank + 1) === 0),
  )
  const weighed = scaleRows(whitened, roots)
  const inverse = new Float32Array(rank * rank)
  for (let row = 0; row < rank; row++)
    inverse.set(solvePositiveDefinite(precision, new Float32Array(rank).fill(1, row, row + 1)), row * rank)
  return multiplyTransposed(weighed, inverse, rank)
}
