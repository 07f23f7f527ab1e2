import { addScaled, dot } from '../../../../math/dense'
import { fromBfloat16, toBfloat16 } from '../../../../math/quantise'
import { addRow, rowDot, type SparseRows } from '../../../../math/sparse'
import type { RankingConfig } from '../config'
import { type Field, joinFields } from './tokens'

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

/** The logarithm of the likes that each item's attributes promise. `likes` is -1 for those that are not well rated. */
export function fitPrior(
  fields: Field[],
  likes: Float32Array,
  { prior, tokens }: RankingConfig,
): Float32Array {
  const rows = joinFields([...fields, ...fields.map((field) => countsOf(field, tokens.most))], likes.length)
  const weights = likes.map((count) => (count < 0 ? prior.rareWeight : 1))
  const logs = likes.map((count) => Math.log(Math.max(count, 0) + prior.offset))
  const mean = dot(weights, 0, logs, 0, logs.length) / weights.reduce((sum, weight) => sum + weight, 0)
  const solution = sparseRegression(
    rows,
    logs.map((log) => log - mean),
    weights,
    prior.penalty,
    prior.steps,
  )
  const promised = logs.map((_, item) => rowDot(rows, item, solution))
  const rare = promised.filter((_, item) => likes[item] < 0)
  const level = Math.log(
    prior.rareLikes / (rare.reduce((sum, log) => sum + Math.exp(log), 0) / rare.length || 1),
  )
  return fromBfloat16(toBfloat16(promised.map((log) => log + level)))
}
