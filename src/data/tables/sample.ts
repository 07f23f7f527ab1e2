import { share } from './delimiter'
import { PLACEHOLDER } from './id-warnings'
import type { Row } from './rows'
import { looksLikeTime } from './times'
import { listIn } from './values'

/** Fewer repeats could agree by chance. */
const ENOUGH_REPEATS = 5

/** A table's first rows, by whose values its columns are judged. */
export interface Sample {
  file: string
  header?: string[]
  rows: Row[]
  width: number
}

export const allColumns = ({ width }: Sample): number[] => [...Array(width).keys()]

/** Those that hold anything. */
export const cellsOf = ({ rows, width }: Sample, column: number): string[] =>
  rows.filter(({ cells }) => cells.length >= width && cells[column]).map(({ cells }) => cells[column])

export const distinct = (sample: Sample, column: number): number => new Set(cellsOf(sample, column)).size

export const isFilled = (sample: Sample, column: number): boolean =>
  share(sample.rows, ({ cells }) => Boolean(cells[column]) && !PLACEHOLDER.test(cells[column])) >= 0.5

export const mostly = (sample: Sample, column: number, test: (cell: string) => boolean): boolean =>
  share(cellsOf(sample, column), test) > 0.8

/** Whether next to none of its values comes twice. */
export const isUnique = (sample: Sample, column: number): boolean =>
  distinct(sample, column) > 0.9 * cellsOf(sample, column).length

/** As the numbers of the rows do, or those of an order's lines, which start again and again. */
export function countsUp(sample: Sample, column: number): boolean {
  const numbers = cellsOf(sample, column).map(Number)
  const steps = numbers.slice(1).flatMap((number, at) => (number === numbers[0] ? [] : number - numbers[at]))
  return steps.length >= 20 && share(steps, (step) => step === 1) > 0.97
}

/** Written out, since a number as large as the seconds since 1970 may as well be an id. */
export const holdsDates = (sample: Sample, column: number): boolean =>
  mostly(sample, column, (cell) => !/^\d+([.,]\d+)?(e\+?\d+)?$/i.test(cell) && looksLikeTime(cell))

export const holdsLists = (sample: Sample, column: number): boolean =>
  // A GUID may stand in braces.
  mostly(sample, column, (cell) => !/^\{[^,]*\}$/.test(cell) && listIn(cell) !== undefined) ||
  mostly(sample, column, (cell) => /^\[[[{].*\]$/s.test(cell))

/** Neither dates, flags, amounts with a fraction nor running text. */
export const mayHoldIds = (sample: Sample, column: number): boolean =>
  isFilled(sample, column) &&
  !holdsDates(sample, column) &&
  !mostly(sample, column, (cell) => /^(true|false)$|^([^\s\d]+\s+){12}/iu.test(cell)) &&
  share(cellsOf(sample, column), (cell) =>
    /^-\d+$|^-?\d{1,3}[.,]\d*[1-9]\d*$|^\d{1,6}[.,]\d?[1-9]0?$/.test(cell),
  ) < 0.05

function agreement(sample: Sample, column: number, key: number) {
  const firstOf = new Map<string, string>()
  let [repeats, agreeing] = [0, 0]
  for (const { cells } of sample.rows) {
    if (!cells[key] || !cells[column]) continue
    const first = firstOf.get(cells[key])
    if (first === undefined) firstOf.set(cells[key], cells[column])
    else [repeats, agreeing] = [repeats + 1, agreeing + +(first === cells[column])]
  }
  return { repeats, agreeing }
}

/** Whether `column` is the same in all rows of one value of `key`, of which at least one comes twice. */
export function staysWith(sample: Sample, column: number, key: number): boolean {
  const { repeats, agreeing } = agreement(sample, column, key)
  return repeats > 0 && agreeing >= 0.95 * repeats
}

/** Whether `column` varies, but is the same in all rows of one value of `key`: a category follows its item. */
export function follows(sample: Sample, column: number, key: number): boolean {
  const { repeats, agreeing } = agreement(sample, column, key)
  const cells = cellsOf(sample, column)
  // A value that nearly all rows have agrees with anything.
  const isVaried = share(cells, (cell) => cell === cells[0]) < 0.9
  return isVaried && repeats >= ENOUGH_REPEATS && agreeing >= 0.95 * repeats
}
