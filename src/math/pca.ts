import { EigenvalueDecomposition } from 'ml-matrix'
import { type Monitor, portion, unmonitored } from '../common/monitor'
import { normal, seededRandom } from '../common/random'
import { centreColumns } from './dense'
import { gramInDoubles, multiplyTransposed, multiply } from './product'
import { type SparseRows, transpose } from './sparse'

/** Row r is about the mean row plus `scores[r] · axes`. Components past the table's own rank are zero. */
interface Components {
  /** Rows × rank, the widest component first. */
  scores: Float32Array
  /** Columns × rank, orthonormal. */
  axes: Float32Array
}

/** A table that is known only by its products with dense tables of `width` columns. */
export interface LinearOperator {
  rowCount: number
  times(table: Float32Array, width: number): Float32Array
  transposeTimes(table: Float32Array, width: number): Float32Array
}

const PASSES = 3
const NEGLIGIBLE = 1e-9

export function principalComponents(
  rows: SparseRows,
  rank: number,
  monitor: Monitor = unmonitored,
): Components {
  const columns = transpose(rows)
  const operator: LinearOperator = {
    rowCount: rows.rowCount,
    times: (table, width) => multiply(rows, table, width),
    transposeTimes: (table, width) => multiply(columns, table, width),
  }
  return operatorComponents(operator, rank, monitor)
}

/**
 * Principal components by randomised subspace iteration. Only the scores are centred, so the table stays sparse: its
 * transpose times centred scores is the same as the centred one's.
 */
export function operatorComponents(table: LinearOperator, rank: number, monitor: Monitor): Components {
  const random = seededRandom('components')
  let scores: Float32Array = new Float32Array(table.rowCount * rank)
  for (let at = 0; at < scores.length; at++) scores[at] = normal(random)
  centreColumns(scores, rank)
  let axes: Float32Array = new Float32Array(0)
  for (let pass = 0; pass < PASSES; pass++) {
    monitor(pass / PASSES)
    axes = orthonormalise(table.transposeTimes(scores, rank), rank)
    monitor((pass + 0.5) / PASSES)
    scores = centreColumns(table.times(axes, rank), rank)
  }
  const { rotation } = eigenvectors(scores, rank, false)
  return {
    scores: multiplyTransposed(scores, rotation, rank),
    axes: multiplyTransposed(axes, rotation, rank),
  }
}

/** Of rowsᵀ rows, uncentred, the largest first. `vectors` is columns × rank, and `columns` the transpose of `rows`. */
export function leadingEigenvectors(
  rows: SparseRows,
  columns: SparseRows,
  rank: number,
  passes: number,
  monitor: Monitor = unmonitored,
): { vectors: Float32Array; values: Float64Array } {
  const random = seededRandom('eigenvectors')
  let axes: Float32Array = new Float32Array(rows.columnCount * rank).map(() => random() - 0.5)
  // Written over in each pass: on large data, a table for each would outrun the garbage collector.
  const [scores, sums] = [multiply(rows, axes, rank), new Float32Array(axes.length)]
  for (let pass = 0; pass < passes; pass++) {
    const half = (from: number) => portion(monitor, (pass + from) / passes, (pass + from + 0.5) / passes)
    axes = orthonormalise(multiply(columns, scores, rank, half(0), sums), rank)
    multiply(rows, axes, rank, half(0.5), scores)
  }
  const { rotation, values } = eigenvectors(scores, rank, false)
  return { vectors: multiplyTransposed(axes, rotation, rank), values }
}

/** Columns that span the same space, each of length 1 or, past the table's own rank, 0. */
export function orthonormalise(table: Float32Array, rank: number): Float32Array {
  return multiplyTransposed(table, eigenvectors(table, rank, true).rotation, rank)
}

/** One row for each eigenvector of tableᵀ table, largest first; scaled, if asked, to make the table orthonormal. */
function eigenvectors(table: Float32Array, rank: number, whiten: boolean) {
  const gram = gramInDoubles(table, rank)
  const symmetric = Array.from({ length: rank }, (_, row) => gram.subarray(row * rank, (row + 1) * rank))
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetric, {
    assumeSymmetric: true,
  })
  const [rotation, values] = [new Float32Array(rank * rank), new Float64Array(rank)]
  for (let component = 0; component < rank; component++) {
    const ascending = rank - 1 - component
    const size = realEigenvalues[ascending]
    if (size <= NEGLIGIBLE * Math.max(realEigenvalues[rank - 1], 1)) break
    values[component] = size
    for (let a = 0; a < rank; a++)
      rotation[component * rank + a] = eigenvectorMatrix.get(a, ascending) / (whiten ? Math.sqrt(size) : 1)
  }
  return { rotation, values }
}
