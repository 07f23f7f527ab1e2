/**
 * An item's loadings are sums of its raters' tastes, by response. Where one person alone liked it, the sum is their own
 * taste, and a model file would tell what else they watched. So small groups share one mean.
 */
import { addScaled } from '../../../../math/dense'

/** An item has a row of sums for each of these, in this order. */
const RESPONSE_ROW = { dislike: 0, neutral: 1, like: 2 }
const ROWS = Object.values(RESPONSE_ROW)

/** The groups under `least`, and the next smallest if they are still too few together. */
function smallGroups(counts: Uint32Array, least: number): number[] {
  const pool: number[] = []
  let size = 0
  for (const row of ROWS.filter((row) => counts[row] > 0).sort((a, b) => counts[a] - counts[b])) {
    if (counts[row] >= least && (size === 0 || size >= least)) break
    pool.push(row)
    size += counts[row]
  }
  return pool
}

/**
 * Changes one item's three rows of sums in place, so that each tells of `least` people or more, or of nobody. Gives the
 * mean that now stands for those who like it, if they were pooled.
 */
export function poolSmallGroups(
  sums: Float32Array,
  counts: Uint32Array,
  least: number,
): Float32Array | undefined {
  const pool = smallGroups(counts, least)
  const width = sums.length / ROWS.length
  const size = pool.reduce((sum, row) => sum + counts[row], 0)
  const mean = new Float32Array(width)
  if (size >= least) for (const row of pool) addScaled(mean, 0, sums, row * width, width, 1 / size)
  for (const row of pool)
    addScaled(sums.fill(0, row * width, (row + 1) * width), row * width, mean, 0, width, counts[row])
  return pool.includes(RESPONSE_ROW.like) ? mean : undefined
}
