import { nameKey } from '../tables/column-names'
import { share } from '../tables/delimiter'
import { cellsOf, type Sample } from '../tables/sample'
import { numberRating, wordRating } from './rating-text'

export const AMOUNT =
  /count(?!r)|quantity|qty|plays|playtime|listens|hours|minutes|clicks|views|price|amount|weight|rank|position|index|age$/

/** Stars, points out of ten or words, as opposed to any number. */
export function holdsStars(sample: Sample, column: number): boolean {
  const cells = cellsOf(sample, column)
  const isStars = (value: number) => Math.abs(value) <= 10 && Number.isInteger(2 * value)
  return (
    new Set(cells).size > 1 &&
    share(cells, (cell) => isStars(numberRating(cell)) || wordRating(cell) >= 0) > 0.9
  )
}

/** A column of another name that it would be wrong to pass over, such as an "action" that is at times "dislike". */
export function mayHoldRatings(sample: Sample, column: number): boolean {
  const name = nameKey(sample.header?.[column] ?? '')
  const cells = cellsOf(sample, column)
  if (cells.some((cell) => /^(dislike[ds]?|thumbs?down)$/.test(nameKey(cell)))) return true
  const isSigned = name === 'weight' && cells.some((cell) => numberRating(cell) < 0)
  return isSigned || (!AMOUNT.test(name) && !/^n[or]$|id$|^$/.test(name) && holdsStars(sample, column))
}
