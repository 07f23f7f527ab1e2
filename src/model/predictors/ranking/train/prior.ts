import { addScaled, dot } from '../../../../math/dense'
import { fromBfloat16, toBfloat16 } from '../../../../math/quantise'
import { addRow, rowDot, type SparseRows } from '../../../../math/sparse'
import { sum } from '../../../../math/sum'
import type { RankingConfig } from '../config'
import { type Field, joinFields } from './tokens'

/** Or one great hit would throw its tokens far off in the first round. */
const LONGEST_STEP = 3

/** A weighted ridge regression, by conjugate gradients. */
export function sparseRegression(
  rows: SparseRows,
  targets: Float32Array,
  weights: Float32Array,
  penalty: number,
  steps: number,
): Float32Array {
  const size = rows.columnCount
  const [solution, residual] = [new Float32Array(size), new Float32Array(size)]
  targets.forEach((target, row) => addRow(residual, rows, row, weights[row] * target))
  let direction = residual.slice()
  let squares = dot(residual, 0, residual, 0, size)
  for (let step = 0; step < steps && squares > 1e-8; step++) {
    const turned = direction.map((value) => penalty * value)
    for (let row = 0; row < rows.rowCount; row++)
      addRow(turned, rows, row, weights[row] * rowDot(rows, row, direction))
    const length = squares / dot(direction, 0, turned, 0, size)
    addScaled(solution, 0, direction, 0, size, length)
    addScaled(residual, 0, turned, 0, size, -length)
    const kept = dot(residual, 0, residual, 0, size) / squares
    direction = direction.map((value, at) => residual[at] + kept * value)
    squares *= kept
  }
  return solution
}

/** How many tokens an item has, as a token of its own: an obscure one has few tags, and often no director. */
function countsOf({ start }: Field, most: number) {
  const column = start.subarray(1).map((end, item) => end - start[item])
  return { tokenCount: most + 1, start: start.map((_, item) => item), column }
}

/** A Poisson regression with a ridge penalty, by reweighted least squares. It gives each row's logarithm. */
export function poissonRegression(
  rows: SparseRows,
  counts: Float32Array,
  weights: Float32Array,
  { penalty, rounds, steps }: RankingConfig['prior']['fit'],
): Float32Array {
  let logs = new Float32Array(counts.length)
  for (let round = 0; round < rounds; round++) {
    // The intercept is kept out of the penalty, by scaling the counts to the sum that is expected.
    const expected = logs.map(Math.exp)
    const level = dot(weights, 0, expected, 0, logs.length) / dot(weights, 0, counts, 0, logs.length)
    const targets = logs.map(
      (log, row) => log + Math.min((level * counts[row]) / expected[row] - 1, LONGEST_STEP),
    )
    const scale = sum(weights) / dot(weights, 0, expected, 0, logs.length)
    const solution = sparseRegression(
      rows,
      targets,
      weights.map((weight, row) => scale * weight * expected[row]),
      penalty,
      steps,
    )
    logs = logs.map((_, row) => rowDot(rows, row, solution))
  }
  return logs
}

/** The logarithm of the likes that each item's attributes promise. `likes` is -1 for those that are not well rated. */
export function fitPrior(
  fields: Field[],
  likes: Float32Array,
  { prior, tokens }: RankingConfig,
): Float32Array {
  const rows = joinFields([...fields, ...fields.map((field) => countsOf(field, tokens.most))], likes.length)
  const weights = likes.map((count) => (count < 0 ? prior.rareWeight : 1))
  const promised = poissonRegression(
    rows,
    likes.map((count) => Math.max(count, 0) + prior.offset),
    weights,
    prior.fit,
  )
  const rare = promised.filter((_, item) => likes[item] < 0)
  const level = Math.log(prior.rareLikes / (sum(rare.map(Math.exp)) / rare.length || 1))
  return fromBfloat16(toBfloat16(promised.map((log) => log + level)))
}
