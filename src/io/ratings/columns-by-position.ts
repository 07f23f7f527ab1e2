import { advise, set } from '../../common/message'
import { lasting } from '../../common/stored-warnings'
import { quoted } from '../../common/wording'
import { share } from '../tables/delimiter'
import type { Row } from '../tables/rows'
import {
  cellsOf,
  type Choice,
  holdsStars,
  holdsTimes,
  SET_COLUMNS,
  type Table,
  titlesOnly,
} from './column-contents'
import { exportWithRows } from './known-exports'
import { isRating, numberRating } from './rating-text'

/** Ids that say what they are of: a title with its year, IMDb's, Amazon's, or a word before a number. */
const ITEM_ID = /\(\d{4}\)$|^(tt\d{7,}|B0[\dA-Z]{8}|(item|movie|film|product|book|song|game|sku)[-_ ]?\d+)$/i
const USER_ID = /^(ur?|user|customer|member)[-_ ]?\d+$|^\S+@\S+\.\w+$/i

/** Whether the first column is more like items, and the second more like users, than the other way round. */
function areSwapped(firsts: string[], seconds: string[]): boolean {
  const mostly = (cells: string[], shape: RegExp) => +(share(cells, (cell) => shape.test(cell)) > 0.8)
  return (
    mostly(firsts, ITEM_ID) + mostly(seconds, USER_ID) > mostly(firsts, USER_ID) + mostly(seconds, ITEM_ID)
  )
}

/** Each column after the first holds nothing but ratings and gaps, the supposed items included. */
function isMatrix(table: Table, later: number[]): boolean {
  const isOther = (cell: string) => !(Math.abs(numberRating(cell)) <= 100) && !/^(NA|NaN|\?|-)$/i.test(cell)
  if (later.filter((column) => holdsStars(table, column)).length > 3) return true
  return later.length > 3 && [1, 2, ...later].every((column) => share(cellsOf(table, column), isOther) < 0.1)
}

/** Sentences that a comma cuts in two. A name beside a title has capitals, or comes again. */
function isProse(rows: Row[]): boolean {
  const isSentence = ({ cells: [start, rest = ''] }: Row) =>
    /^\p{Ll}.* /u.test(rest) && (/ \p{Ll}/u.test(start) || (!/\d/.test(start) && /[.!?]$/.test(rest)))
  return share(rows, isSentence) > 0.5 && new Set(rows.map(({ cells }) => cells[1])).size > 0.9 * rows.length
}

/** Without a header the order is MovieLens': user, item, rating, time. The values must bear that out. */
function inUsualOrder(table: Table): Choice {
  const { file, rows } = table
  let { width } = table
  while (width > 0 && cellsOf(table, width - 1).length === 0) width--
  const refuse = (cause: string, remedy = SET_COLUMNS) => ({
    columns: {},
    problem: advise(`${file} ${cause}.`, ...remedy),
    warnings: [],
  })
  if (width < 2) {
    const remedy = ['A rating needs a user and an item. If the columns are there, ', set('delimiter'), '.']
    return refuse(`has only one column, starting with ${quoted(rows[0].cells.join(' '))}`, remedy)
  }
  const [users, items, thirds] = [0, 1, 2].map((column) => cellsOf(table, column))
  const thirdIsRating = share(thirds, isRating) >= 0.5
  const isCatalogue =
    new Set(users).size === users.length && share(items, (cell) => /\(\d{4}\)$/.test(cell)) > 0.5
  if (isCatalogue && !thirdIsRating) return titlesOnly(file)
  if (width === 2) {
    if (share(rows, (row) => row.cells.filter(Boolean).length === 2) < 0.5)
      return refuse('does not look like a table')
    if (isProse(rows)) {
      return refuse('reads as sentences, not as users and items', [
        'If it is a table after all, ',
        set('columns'),
        '.',
      ])
    }
    return { columns: { user: 0, item: 1 }, warnings: [] }
  }

  const later = Array.from({ length: width - 3 }, (_, offset) => 3 + offset)
  const rival = later.find((column) => holdsStars(table, column))
  if (isMatrix(table, later)) {
    return refuse(
      'has no header, and many columns of ratings: it is a matrix, where each rating needs a row of its own',
    )
  }
  if (holdsTimes(table, 2) && rival === undefined) {
    const warning = 'The third column holds times, not ratings, so every row is a like.'
    return { columns: { user: 0, item: 1, time: 2 }, warnings: [warning] }
  }
  if (!thirdIsRating) {
    return refuse(`has no header, and its third column holds no ratings (${quoted(thirds[0] ?? '')})`)
  }
  if (!holdsStars(table, 2) && new Set(thirds).size > 1) {
    const isLarge = share(thirds, (cell) => Math.abs(numberRating(cell)) > 100) > 0.2
    // A file that is sorted by user starts with a few small numbers too.
    const isSorted = (cells: string[]) =>
      cells.length > 12 && cells.every((cell, at) => at === 0 || +cell >= +cells[at - 1])
    const mayBeRatings = (column: number) => holdsStars(table, column) && !isSorted(cellsOf(table, column))
    const better = rival ?? (isLarge ? [0, 1].find(mayBeRatings) : undefined)
    if (better !== undefined) {
      return refuse(`has no header, and column ${better + 1} looks more like the ratings than column 3`)
    }
  }
  const fourthIsTime =
    width === 4 && rival === undefined && share(cellsOf(table, 3), (cell) => +cell >= 0) > 0.8
  const time = fourthIsTime ? 3 : later.find((column) => holdsTimes(table, column))
  const warning = `${file} has no header, so its first three columns were taken as user, item and rating.`
  const isPlain = width === 3 || (width === 4 && time === 3)
  return {
    columns: { user: 0, item: 1, rating: 2, ...(time !== undefined && { time }) },
    warnings: isPlain ? [] : [lasting(warning, 'otherColumns')],
  }
}

export function byPosition(table: Table): Choice {
  const { site, bare } = exportWithRows(table.rows) ?? {}
  const noted = (reading: string) => lasting(`${table.file} has no header, and was read ${reading}.`, 'notSo')
  if (bare) {
    const columns = Object.fromEntries(Object.entries(bare.columns).filter(([, at]) => at < table.width))
    return { columns, warnings: [noted(`as ${site}'s: ${bare.reading}`)] }
  }
  const choice = inUsualOrder(table)
  if (choice.problem || !areSwapped(cellsOf(table, 0), cellsOf(table, 1))) return choice
  return {
    columns: { ...choice.columns, item: 0, user: 1 },
    warnings: [noted('with the item before the user, as its ids suggest')],
  }
}
