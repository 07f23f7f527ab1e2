/** Student's t at 97.5% for 1 to 4 degrees of freedom, below which the series is off. */
const SMALL_SAMPLE_T = [12.706, 4.303, 3.182, 2.776]

const USUAL_ALPHA = 0.05
const SIMPSON_STEPS = 2000

/** The chance of a Student's t at least this far from 0. With t = √freedom · tan θ, the density of θ is cos^(freedom − 1). */
export function twoSidedP(t: number, freedom: number): number {
  const areaFrom = (from: number) => {
    const step = (Math.PI / 2 - from) / SIMPSON_STEPS
    let sum = 0
    for (let at = 0; at <= SIMPSON_STEPS; at++) {
      const weight = at % SIMPSON_STEPS === 0 ? 1 : at % 2 === 1 ? 4 : 2
      sum += weight * Math.max(Math.cos(from + at * step), 0) ** (freedom - 1)
    }
    return sum * step
  }
  return Math.min(1, areaFrom(Math.atan(Math.abs(t) / Math.sqrt(freedom))) / areaFrom(0))
}

/** The t whose two-sided p is `alpha`. At 5% a series gives it, and otherwise bisection on θ. */
export function criticalT(freedom: number, alpha = USUAL_ALPHA): number {
  if (alpha === USUAL_ALPHA)
    return (
      SMALL_SAMPLE_T[freedom - 1] ??
      1.959964 +
        2.372271 / freedom +
        2.822499 / freedom ** 2 +
        2.55585 / freedom ** 3 +
        1.589534 / freedom ** 4
    )
  const tAt = (angle: number) => Math.sqrt(freedom) * Math.tan(angle)
  let [low, high] = [0, Math.PI / 2]
  while (high - low > 1e-9) {
    const middle = (low + high) / 2
    if (twoSidedP(tAt(middle), freedom) > alpha) low = middle
    else high = middle
  }
  return tAt(high)
}

/** Which of these tests stand by Holm's (1979) correction, under which any false claim has a chance of `alpha` at most. */
export function holm(pValues: readonly number[], alpha = USUAL_ALPHA): boolean[] {
  const rising = [...pValues].sort((a, b) => a - b)
  const firstFailure = rising.find((p, place) => p > alpha / (rising.length - place)) ?? Infinity
  return pValues.map((p) => p < firstFailure)
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length
}

/** The 95% interval of the mean of two values or more. */
export function meanInterval(values: readonly number[]): { low: number; high: number } {
  const centre = mean(values)
  const freedom = values.length - 1
  const margin = criticalT(freedom) * Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / freedom)
  return { low: centre - margin, high: centre + margin }
}

export function pairedDifference(
  values: readonly number[],
  baseline: readonly number[],
): { difference: number; low: number; high: number } {
  const differences = values.map((value, at) => value - baseline[at])
  return { difference: mean(differences), ...meanInterval(differences) }
}

/** The p of a difference that `pairedDifference` gave for `count` pairs. */
export function pairedP({ difference, high }: { difference: number; high: number }, count: number): number {
  if (difference === 0) return 1
  return twoSidedP((difference * criticalT(count - 1)) / (high - difference), count - 1)
}
