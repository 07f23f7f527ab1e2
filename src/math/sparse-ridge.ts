import { type Monitor, unmonitored } from '../common/monitor'
import { padded, Workspace } from './simd/workspace'
import { forEachBatch, type SparseRows } from './sparse'

/** Each row is a regression. An entry's column names a row of features, and its value is the target. */
export interface Observations extends SparseRows {
  /** For each entry. Without it, each counts once. */
  weight?: Float32Array
}

/** Observations are gathered this many at a time, which the first-level cache holds. */
const GATHERED = 64

/** The coefficients of many ridge regressions on one table of features, which has a column for each penalty. */
export function fitRidges(
  observations: Observations,
  features: Float32Array,
  penalties: readonly number[],
  monitor: Monitor = unmonitored,
): Float32Array {
  const { rowCount, start, column, value, weight } = observations
  const size = penalties.length
  const [featureRows, width] = [features.length / size, padded(size + 1, 8)]
  return Workspace.use((space) => {
    const table = space.zeros(featureRows * width)
    const rows = space.floats(table, featureRows * width)
    for (let row = 0; row < featureRows; row++)
      for (let at = 0; at < size; at++) rows[row * width + at] = features[row * size + at]
    const pulls = space.copy(Float32Array.from(penalties))
    const [fitted, scratch] = [space.reserve(rowCount * size), space.reserve((width + 2 * GATHERED) * width)]
    forEachBatch(observations, (first, end) =>
      Workspace.use(() => {
        monitor(first / rowCount)
        const [columns, targets, weights] = [column, value, weight].map((entries) =>
          entries ? space.copy(entries.subarray(start[first], start[end])) : 0,
        )
        for (let row = first; row < end; row++) {
          const skipped = 4 * (start[row] - start[first])
          // prettier-ignore
          space.kernels.solveRidge(
            fitted + 4 * row * size, table, 4 * width, size, pulls,
            columns + skipped, targets + skipped, weights && weights + skipped, start[row + 1] - start[row],
            scratch, GATHERED,
          )
        }
      }),
    )
    return space.floats(fitted, rowCount * size).slice()
  })
}
