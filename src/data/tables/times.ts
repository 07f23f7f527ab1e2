import type { ReadOptions } from '../../contract/data'
import { toNumber } from './numbers'

export type DateOrder = NonNullable<ReadOptions['dateOrder']>

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ')
const PLAIN_ISO = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d+)?Z?$/
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)(.*)$/
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)(.*)$/
const DAY_AND_NAME = /^(?:[a-z]+,? )?(\d\d?)[-. ]+([a-z]{3})[a-z]*[-., ]+(\d{4}|\d\d)(?!\d)(.*)$/i
const NAME_AND_DAY = /^(?:[a-z]+,? )?([a-z]{3})[a-z]*\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})(.*)$/i
/** As C's ctime and Twitter write it. */
const YEAR_AFTER_CLOCK = /( \d\d:\d\d:\d\d(?: \S+)?) (\d{4})$/
const CLOCK =
  /^(?:T|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s?([ap]m)? ?(?:Z|UTC|GMT)? ?(?:([+-])(\d\d?):?(\d\d)?)?$/i
/** A spreadsheet's count of days at the start of 1970, and of 2100. */
const [DAYS_TO_1970, DAYS_TO_2100] = [25_569, 73_051]
const GROUPED_DIGITS = /^\d{1,3}([,.\s'])\d{3}(?:\1\d{3})+(?:[.,]\d+)?$/

/** Seconds into the day, in UTC where the text names its zone. */
function clockSeconds(text: string): number {
  if (text === '') return 0
  const clock = CLOCK.exec(text)
  if (!clock) return NaN
  const [, hour, minute, second = '0', half, sign, zoneHours = '0', zoneMinutes = '0'] = clock
  const hours = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour
  const zone = (sign === '-' ? -1 : 1) * (+zoneHours * 60 + +zoneMinutes)
  return (hours * 60 + +minute - zone) * 60 + +second.replace(',', '.')
}

function dateSeconds(year: number, month: number, day: number, clock: string): number {
  if (month < 1 || month > 12 || day < 1 || day > 31) return NaN
  const fullYear = year >= 100 ? year : year + (year < 70 ? 2000 : 1900)
  return Date.UTC(fullYear, month - 1, day) / 1000 + clockSeconds(clock)
}

/** What databases write, read without taking the text apart. */
function plainIsoSeconds(text: string): number {
  const pair = (at: number) => 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 48
  let seconds =
    dateSeconds(100 * pair(0) + pair(2), pair(5), pair(8), '') + 3600 * pair(11) + 60 * pair(14) + pair(17)
  for (let at = 20, unit = 0.1; at < text.length && text[at] !== 'Z'; at++, unit /= 10) {
    seconds += unit * (text.charCodeAt(at) - 48)
  }
  return seconds
}

function monthNumber(name: string): number {
  return MONTHS.indexOf(name.toLowerCase()) + 1
}

/** Counts of milli-, micro- and nanoseconds since 1970 become seconds, and so may a spreadsheet's counts of days. */
function epochSeconds(count: number, mayBeDays: boolean): number {
  if (mayBeDays && count > DAYS_TO_1970 && count < 1e6) return Math.round((count - DAYS_TO_1970) * 86_400)
  return count < 1e11 ? count : count < 1e14 ? count / 1e3 : count < 1e17 ? count / 1e6 : count / 1e9
}

/**
 * Reads times, only so that they can be compared. Whether 01/02/2024 is in January may show much later in the file,
 * so such a date is held as a negative number until `settle` is told the order.
 */
export class TimeReader {
  private readonly ordersSeen = new Set<DateOrder>()
  private readonly countsDays: boolean

  /** Only the column's first cells show that 45529 is a date, and not one of the numbers that give rows an order. */
  constructor(
    private readonly statedOrder?: DateOrder,
    sample: string[] = [],
  ) {
    const counts = sample.map((cell) => toNumber(cell)).filter((count) => count > 0 && count < 1e6)
    const days = counts.filter((count) => count > DAYS_TO_1970 && count < DAYS_TO_2100)
    this.countsDays = days.length > 0.95 * counts.length
  }

  /** As stated, or as all the dates so far agree. */
  get order(): DateOrder | undefined {
    return this.statedOrder ?? (this.ordersSeen.size === 1 ? [...this.ordersSeen][0] : undefined)
  }

  /** NaN where the text is no time. */
  read(text: string): number {
    let count = 0
    let at = 0
    for (; at < text.length; at++) {
      const digit = text.charCodeAt(at) - 48
      if (digit < 0 || digit > 9) break
      count = count * 10 + digit
    }
    if (at === text.length) return at === 0 ? NaN : epochSeconds(count, this.countsDays)
    return text.length > 60 ? NaN : this.readWritten(text)
  }

  private readWritten(text: string): number {
    if (PLAIN_ISO.test(text)) return Math.max(0, plainIsoSeconds(text))
    let parts = YEAR_FIRST.exec(text)
    if (parts) return Math.max(0, dateSeconds(+parts[1], +parts[2], +parts[3], parts[4]))
    if ((parts = YEAR_LAST.exec(text))) {
      const [first, second, year, clock] = [+parts[1], +parts[3], +parts[4], parts[5]]
      // Dates with points are day first wherever they are written.
      if (first > 12 || first === second || (parts[2] === '.' && second <= 12 && !this.statedOrder)) {
        if (first !== second) this.ordersSeen.add('day-first')
        return Math.max(0, dateSeconds(year, second, first, clock))
      }
      if (second > 12) this.ordersSeen.add('month-first')
      return (second > 12 ? 1 : -1) * Math.max(0, dateSeconds(year, first, second, clock))
    }
    if ((parts = DAY_AND_NAME.exec(text))) {
      return Math.max(0, dateSeconds(+parts[3], monthNumber(parts[2]), +parts[1], parts[4]))
    }
    if ((parts = NAME_AND_DAY.exec(text.replace(YEAR_AFTER_CLOCK, ' $2$1')))) {
      return Math.max(0, dateSeconds(+parts[3], monthNumber(parts[1]), +parts[2], parts[4]))
    }
    const mark = GROUPED_DIGITS.exec(text)?.[1]
    const count = Number((mark ? text.replaceAll(mark, '') : text).replace(',', '.'))
    return count >= 0 && count < Infinity ? epochSeconds(count, this.countsDays) : NaN
  }
}

/** What `TimeReader.read` gave, as seconds. */
export function settle(time: number, order: DateOrder): number {
  if (!(time < 0)) return time
  if (order === 'month-first') return -time
  const date = new Date(-time * 1000)
  return date.setUTCMonth(date.getUTCDate() - 1, date.getUTCMonth() + 1) / 1000
}

/** Whether it is a date, or a number as large as the seconds since 1970. */
export function looksLikeTime(text: string): boolean {
  return Math.abs(new TimeReader().read(text)) >= 1e8
}

/**
 * The year of a release date in any spelling. Five digits are a spreadsheet's count of days, from 1927 to 2064. Fewer
 * could be a year, and are left as one. pandas writes a date to JSON as the milliseconds since 1970.
 */
export function yearIn(text: string): number | undefined {
  if (/^[1-5]\d{4}(\.\d+)?$/.test(text))
    return new Date(Date.UTC(1899, 11, 30 + Number(text))).getUTCFullYear()
  if (/^-?\d{8,13}$/.test(text) && Number(text) % 86_400_000 === 0)
    return new Date(Number(text)).getUTCFullYear()
  const year = /(?<![\d.])(1[5-9]|2[01])\d\d(?!\d)|(?<=\.\d\d?\.)(19|20)\d\d$/.exec(text)
  return year ? Number(year[0]) : undefined
}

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
