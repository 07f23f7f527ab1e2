import { quoted } from '../../common/wording'
import { columnLabel, columnsNamed, hintsAt, nameKey } from '../tables/column-names'
import { commonest, share } from '../tables/delimiter'
import { cellsOf, countsUp, distinct, follows, mostly, type Sample } from '../tables/sample'
import type { Columns } from './columns'
import { columnsCalled, exportWithHeader } from './known-exports'
import { isRating, numberRating, wordRating } from './rating-text'

export const AMOUNT =
  /count(?!r)|quantit|qty|units|menge|anzahl|cantidad|数量|plays|playtime|listens|hours|minutes|clicks|views|price|cost|total|amount|weight|rank|position|index|idx|age$/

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
  return (
    isSigned ||
    (!AMOUNT.test(name) &&
      !/^n[or]$|id$|^$/.test(name) &&
      holdsStars(sample, column) &&
      !countsUp(sample, column))
  )
}

interface RatingChoice {
  rating?: number
  /** Why it is only the likeliest. */
  doubt?: string
  /** Only its values suggest it. */
  isUnknown?: boolean
  /** Even so, it more likely holds counts or kinds of event. */
  isUnlikely?: boolean
}

/** Without a header the rating is the third column, as in MovieLens. The values must bear that out. */
function byPosition(sample: Sample, ids: Columns, own: number[], isThirdFree: boolean): RatingChoice {
  const [stars, other] = own.filter((column) => holdsStars(sample, column) && !countsUp(sample, column))
  const doubting = (cause: string) => ({
    rating: stars,
    doubt: `${sample.file} has no header, and ${cause}.`,
  })
  const thirds = cellsOf(sample, 2)
  const isLarge = share(thirds, (cell) => Math.abs(numberRating(cell)) > 100) > 0.2
  // A third column that describes the item is a category or a title, unless it is the only one with stars.
  const describes = !own.includes(2) && (stars !== undefined || !holdsStars(sample, 2))
  if (!isThirdFree || describes || thirds.length === 0) {
    return other === undefined
      ? { rating: stars }
      : doubting(`columns ${stars + 1} and ${other + 1} both look like ratings`)
  }
  if (share(thirds, isRating) < 0.5)
    return doubting(`its third column holds no ratings (${quoted(thirds[0])})`)
  if (holdsStars(sample, 2) || distinct(sample, 2) === 1) return { rating: 2 }
  // A file that is sorted by user starts with a few small numbers too.
  const isSorted = (cells: string[]) =>
    cells.length > 12 && cells.every((cell, at) => at === 0 || +cell >= +cells[at - 1])
  const early = [ids.user!, ids.item!].find(
    (column) => holdsStars(sample, column) && !isSorted(cellsOf(sample, column)),
  )
  const better = stars ?? (isLarge ? early : undefined)
  return better === undefined
    ? { rating: 2 }
    : { ...doubting(`column ${better + 1} looks more like the ratings than column 3`), rating: better }
}

/** Among the `free` columns. One that is the same for each item or user, such as an average, gives way to any other. */
export function ratingColumn(sample: Sample, ids: Columns, free: number[], kinds?: number): RatingChoice {
  const { file, header, rows } = sample
  const own = free.filter(
    (column) => !follows(sample, column, ids.item!) && !follows(sample, column, ids.user!),
  )
  if (!header)
    return byPosition(sample, ids, own, kinds === undefined && free[0] === 2 && ids.user! + ids.item! === 1)

  // Beside events, numbers may be anything, such as a price or a 0 for "none".
  const fits = (column: number) =>
    kinds === undefined ||
    (/rating|score|stars/.test(nameKey(header[column]))
      ? cellsOf(sample, column).some((cell) => isRating(cell) && numberRating(cell) !== 0)
      : holdsStars(sample, column))
  const among = (columns: number[]) =>
    header.map((name, column) => (columns.includes(column) && fits(column) ? name : ''))
  const claims = [
    columnsCalled(among(free), exportWithHeader(header)?.ratings?.rating).slice(0, 1),
    columnsNamed(among(own), 'rating'),
    own.filter((column) => hintsAt(header[column], 'rating') && fits(column) && holdsStars(sample, column)),
    columnsNamed(among(free), 'rating'),
  ]
  const [rating, ...others] = claims.find((columns) => columns.length > 0) ?? []
  if (rating === undefined) {
    const numbered =
      kinds !== undefined && mostly(sample, kinds, (cell) => numberRating(cell) >= 0) ? [kinds] : []
    const suspect = [...own, ...numbered].find((column) => mayHoldRatings(sample, column))
    if (suspect === undefined) return {}
    // People rate high more often than low, where small counts are the commonest.
    const numbers = cellsOf(sample, suspect).map((cell) => numberRating(cell))
    const isCounted =
      numbers.length > 20 && commonest(numbers) === Math.min(...numbers) && Math.min(...numbers) >= 0
    return { rating: suspect, isUnknown: true, isUnlikely: isCounted || suspect === kinds }
  }
  const rival = others.find((column) => rows.some(({ cells }) => cells[column] !== cells[rating]))
  if (rival === undefined) return { rating }
  return {
    rating,
    doubt: `In ${file}, both ${columnLabel(header, rating)} and ${columnLabel(header, rival)} could be the rating.`,
  }
}
