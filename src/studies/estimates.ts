import type { Contrast, Estimate } from '../contract/studies'
import { criticalT, holm, mean, meanInterval, twoSidedP } from '../math/statistics'

const NO_INTERVAL = { low: null, high: null }

/** One person, or a few who happen to agree, show no spread. An interval of no width would claim certainty. */
const varies = (values: number[]): boolean => values.some((value) => Math.abs(value - values[0]) > 1e-9)

export function estimate(values: number[]): Estimate | null {
  if (values.length === 0) return null
  return {
    mean: mean(values),
    ...(varies(values) ? meanInterval(values) : NO_INTERVAL),
    count: values.length,
  }
}

/** Welch's interval and test, with the degrees of freedom rounded down, which errs wide. */
export function contrast(values: number[], baseline: number[]): Contrast | null {
  if (values.length === 0 || baseline.length === 0) return null
  const centre = mean(values) - mean(baseline)
  const count = values.length + baseline.length
  if (values.length === 1 || baseline.length === 1 || (!varies(values) && !varies(baseline)))
    return { mean: centre, ...NO_INTERVAL, count, p: null }
  const [own, other] = [values, baseline].map((sample) => {
    const middle = mean(sample)
    const freedom = sample.length - 1
    return { freedom, variance: mean(sample.map((value) => (value - middle) ** 2)) / freedom }
  })
  const variance = own.variance + other.variance
  const freedom = Math.floor(
    variance ** 2 / (own.variance ** 2 / own.freedom + other.variance ** 2 / other.freedom) + 1e-9,
  )
  const margin = criticalT(freedom) * Math.sqrt(variance)
  const p = twoSidedP(centre / Math.sqrt(variance), freedom)
  return { mean: centre, low: centre - margin, high: centre + margin, count, p }
}

/** Each group after the first against it. One that cannot be tested yet still counts among the comparisons. */
export function correctedContrasts([first, ...others]: number[][]): (
  (Contrast & { clear: boolean }) | null
)[] {
  const contrasts = others.map((values) => contrast(values, first))
  const clear = holm(contrasts.map((each) => each?.p ?? 1))
  return contrasts.map((each, at) => each && { ...each, clear: clear[at] })
}
