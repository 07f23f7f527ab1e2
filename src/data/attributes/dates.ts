import { dayOf } from '../../model/ratings/period'
import { wordsOf } from '../tables/column-names'
import { share } from '../tables/delimiter'
import { settle, TimeReader } from '../tables/times'

const WRITTEN = /^(?=.*\d{4}|\d+\/\d+\/\d\d$)(?:.*\d[-/. ]+\w+[-/., ]+\d|\p{L}+\.? \d\d?\w*, \d)/u
/** A spreadsheet's days, from 1927, or the seconds or milliseconds since 1970. */
const COUNTED = /^(?:[1-5]\d{4}(?:\.\d+)?|-?\d{9,13})$/
const NAMES_DATE = /\b(?:date|datum|released)\b|\b\w+ed (?:at|on)$/
/** The calendar repeats after this many years, by which a date before 1970 gets into the range of ratings' times. */
const CYCLE = 400

function countedDay(cell: string): string {
  const count = Number(cell)
  const isMilliseconds = Math.abs(count) >= 1e10 || count % 86_400_000 === 0
  return dayOf(count > 0 && count < 1e5 ? (count - 25_569) * 86_400 : isMilliseconds ? count / 1000 : count)
}

/** Writes a column of dates as ISO does, so that they sort. Where 01/02/2024 could be either month, it stays. */
export function dateReader(name: string, cells: string[]): ((cell: string) => string) | undefined {
  const sample = cells.slice(0, 200)
  if (NAMES_DATE.test(wordsOf(name)) && share(sample, (cell) => COUNTED.test(cell)) >= 0.8)
    return (cell) => (COUNTED.test(cell) ? countedDay(cell) : cell)

  const times = new TimeReader()
  const timeOf = (cell: string) =>
    cell.length <= 60 && WRITTEN.test(cell)
      ? times.read(cell.replace(/\d{4}/, (year) => `${+year + CYCLE}`))
      : NaN
  if (share(sample, (cell) => !Number.isNaN(timeOf(cell))) < 0.8) return undefined
  // Any of them may show whether the day comes first.
  cells.forEach(timeOf)
  return (cell) => {
    if (/^\d{4}-\d\d-\d\d/.test(cell)) return cell.replace(/[T ]00:00(?::00(?:\.0+)?)?Z?$/, '')
    const time = timeOf(cell)
    if (!(time > 0 || (time < 0 && times.order))) return cell
    const day = dayOf(settle(time, times.order ?? 'day-first'))
    return /\d{4}/.test(cell) ? day.replace(/^\d{4}/, (year) => `${+year - CYCLE}`) : day
  }
}
