/** At most this many values are sorted. */
const SAMPLE = 20_000

/**
 * Whether the values below `code` count something, such as plays, hours or clicks. People's ratings fill their scale
 * and lean to its top; counts crowd at the bottom and trail off. Up to 5 the two cannot be told apart.
 */
export function areCounts(values: Float32Array, max: number, code = Infinity): boolean {
  if (max <= 5) return false
  const step = Math.ceil(values.length / SAMPLE)
  // Zeros are left out, since on a scale they may mean "not rated".
  const sorted = Float32Array.from({ length: Math.ceil(values.length / step) }, (_, at) => values[at * step])
    .filter((value) => value > 0 && value < code)
    .sort()
  const quantile = (share: number) => sorted[Math.floor(share * (sorted.length - 1))]
  const median = quantile(0.5)
  if (sorted.length > 50 && sorted[0] === 1 && median === 1 && quantile(0.97) <= 6) return true
  if (max <= 10 || !(quantile(0.95) >= 2.5 * median)) return false
  if (max > 100) return median <= max / 4
  return sorted.length >= 12 && median <= max / 6 && quantile(0.9) <= 0.6 * max
}
