import { type DateOrder, settle } from '../tables/times'

/**
 * What `TimeReader.read` gave, as a table keeps it: whole seconds, or 0 for none. A date such as 01/02/2024 is not
 * guessed at while the order is unknown.
 */
export function keptSeconds(time: number, order: DateOrder | undefined): number {
  const seconds = order ? settle(time, order) : time
  return seconds >= 1 && seconds < 2 ** 32 ? Math.floor(seconds) : 0
}

function isCompactDate(digits: number): boolean {
  const [month, day] = [Math.floor(digits / 100) % 100, digits % 100]
  return digits > 1971_00_00 && digits < 2100_00_00 && month >= 1 && month <= 12 && day >= 1 && day <= 31
}

const compactSeconds = (digits: number): number =>
  Date.UTC(Math.floor(digits / 10_000), (Math.floor(digits / 100) % 100) - 1, digits % 100) / 1000

/** Nothing where no rating has a time. Only the whole column shows that 20240131 is a date, and not seconds. */
export function finishTimes(times: Uint32Array | undefined): Uint32Array | undefined {
  if (!times?.some((time) => time > 0)) return undefined
  if (times.every((time) => time === 0 || isCompactDate(time))) {
    times.forEach((time, entry) => (times[entry] = time && compactSeconds(time)))
  }
  return times
}
