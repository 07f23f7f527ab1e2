import type { Period } from '../../contract/data'

/** The day in UTC, as 2024-01-31. */
export const dayOf = (seconds: number): string => new Date(1000 * seconds).toISOString().slice(0, 10)

/** The days of the first and the last rating that has a time. */
export function periodOf(times: Uint32Array | undefined): Period | undefined {
  let first = Infinity
  let last = 0
  for (let entry = 0; times && entry < times.length; entry++) {
    const time = times[entry]
    if (time > 0 && time < first) first = time
    if (time > last) last = time
  }
  return last === 0 ? undefined : { from: dayOf(first), to: dayOf(last) }
}
