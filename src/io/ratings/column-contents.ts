import { advise, type Message, set } from '../../common/message'
import { nameKey } from '../tables/column-names'
import { share } from '../tables/delimiter'
import type { Row } from '../tables/rows'
import { looksLikeTime } from '../tables/times'
import { numberRating, wordRating } from './rating-text'

const NOT_A_RATING =
  /count|quantity|qty|plays|playtime|listens|hours|minutes|clicks|views|price|amount|weight|rank|position|index|^n[or]$|age$|id$|^$/
export const SET_COLUMNS = [set('columns'), '.']

/** Indices from 0. */
export type Columns = Partial<Record<'user' | 'item' | 'rating' | 'time', number>>

export interface Table {
  file: string
  header?: string[]
  rows: Row[]
  width: number
}

export interface Choice {
  columns: Columns
  problem?: Message
  warnings: Message[]
}

export function cellsOf({ rows, width }: Table, column: number): string[] {
  return rows.flatMap(({ cells }) => (cells.length >= width && cells[column] ? [cells[column]] : []))
}

export function holdsTimes(table: Table, column: number): boolean {
  const cells = cellsOf(table, column)
  return share(cells, looksLikeTime) > 0.8
}

/** Stars, points out of ten or words, as opposed to any number. */
export function holdsStars(table: Table, column: number): boolean {
  const cells = cellsOf(table, column)
  const isStars = (value: number) => Math.abs(value) <= 10 && Number.isInteger(2 * value)
  return (
    new Set(cells).size > 1 &&
    share(cells, (cell) => isStars(numberRating(cell)) || wordRating(cell) >= 0) > 0.9
  )
}

/** A column of another name that it would be wrong to pass over, such as an "action" that is at times "dislike". */
export function mayHoldRatings(table: Table, column: number): boolean {
  const name = nameKey(table.header?.[column] ?? '')
  const cells = cellsOf(table, column)
  if (cells.some((cell) => /^(dislike[ds]?|thumbs?down)$/.test(nameKey(cell)))) return true
  const isSigned = name === 'weight' && cells.some((cell) => numberRating(cell) < 0)
  return isSigned || (!NOT_A_RATING.test(name) && holdsStars(table, column))
}

export function titlesOnly(file: string): Choice {
  const problem = advise(
    `${file} lists titles, but the ratings are missing. Open the ratings file, or the folder or zip that holds both.`,
    'If these are ratings, ',
    ...SET_COLUMNS,
  )
  return { columns: {}, problem, warnings: [] }
}
