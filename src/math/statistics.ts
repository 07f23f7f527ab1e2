/** Student's t at 97.5% for 1 to 4 degrees of freedom, below which the series is off. */
const SMALL_SAMPLE_T = [12.706, 4.303, 3.182, 2.776]

export function criticalT(freedom: number): number {
  return (
    SMALL_SAMPLE_T[freedom - 1] ??
    1.959964 + 2.372271 / freedom + 2.822499 / freedom ** 2 + 2.55585 / freedom ** 3 + 1.589534 / freedom ** 4
  )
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
