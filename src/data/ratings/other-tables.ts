import { advise, type Message, set } from '../../common/message'
import { quoted } from '../../common/wording'
import { columnNamed, hintsAt } from '../tables/column-names'
import { share } from '../tables/delimiter'
import type { Row } from '../tables/rows'
import { allColumns, cellsOf, distinct, isUnique, mostly, type Sample } from '../tables/sample'
import { exportWithHeader } from './known-exports'
import { holdsStars } from './rating-column'
import { isRating, numberRating } from './rating-text'

/** What people open by mistake: a history, a catalogue, prose. */

/** Many people's exports may be joined into one file, which then has a column of users. */
export function isHistory(sample: Sample): boolean {
  const { header = [] } = sample
  const { history } = exportWithHeader(header) ?? {}
  if (!history) return false
  const user = columnNamed(header, 'user')
  return user === undefined || distinct(sample, user) <= (history.mostProfiles ?? 1)
}

function isCatalogue(sample: Sample): boolean {
  const { header } = sample
  if (!header) {
    const isRated = share(cellsOf(sample, 2), isRating) >= 0.5
    return !isRated && isUnique(sample, 0) && mostly(sample, 1, (cell) => /\(\d{4}\)$/.test(cell))
  }
  const has = (role: 'user' | 'rating' | 'title') => columnNamed(header, role) !== undefined
  // Reviews may name their item too, but come back to it.
  return !has('user') && !has('rating') && has('title') && isUnique(sample, columnNamed(header, 'item') ?? -1)
}

/** Sentences that a comma cuts in two. A name beside a title has capitals, or comes again. */
function isProse(rows: Row[]): boolean {
  const isSentence = ({ cells: [start, rest = ''] }: Row) =>
    /^\p{Ll}.* /u.test(rest) && (/ \p{Ll}/u.test(start) || (!/\d/.test(start) && /[.!?]$/.test(rest)))
  return share(rows, isSentence) > 0.5 && new Set(rows.map(({ cells }) => cells[1])).size > 0.9 * rows.length
}

/** The column from which all hold nothing but ratings and gaps, where there are many such. */
export function matrixStart(sample: Sample): number | undefined {
  const { header, rows, width } = sample
  if (header) {
    const isStars = (cell = '') => cell === '' || cell === 'NA' || Math.abs(numberRating(cell)) <= 10
    const holdsOthers = (column: number) =>
      share(rows.slice(0, 200), ({ cells }) => isStars(cells[column])) <= 0.95
    const start = Math.max(1, 1 + allColumns(sample).slice(0, 50).findLastIndex(holdsOthers))
    const isNamed = (columnNamed(header, 'item') ?? columnNamed(header, 'rating')) !== undefined
    const hasIds = header
      .slice(1)
      .some((name) => hintsAt(name, 'id') && !hintsAt(name, 'user') && columnNamed([name], 'user') !== 0)
    return width - start > 3 && !isNamed && !hasIds ? start : undefined
  }
  const columns = allColumns(sample).slice(1, 50)
  const isOther = (cell: string) => !(Math.abs(numberRating(cell)) <= 100) && !/^(NA|NaN|\?|-)$/i.test(cell)
  const isMatrix =
    columns.slice(2).filter((column) => holdsStars(sample, column)).length > 3 ||
    (width > 6 && columns.every((column) => share(cellsOf(sample, column), isOther) < 0.1))
  return isMatrix ? 1 : undefined
}

/** Why these are no ratings at all, if they are not. */
export function otherTable(sample: Sample): Message | undefined {
  const { file, header, rows } = sample
  if (isHistory(sample)) {
    return advise(
      `${file} is one person's history, not the ratings of many.`,
      { action: 'startFromHistory' },
      '.',
    )
  }
  if (isCatalogue(sample)) {
    return advise(
      `${file} lists titles, but the ratings are missing. Open the ratings file, or the folder or zip that holds both.`,
      ...['If these are ratings, ', set('columns'), '.'],
    )
  }
  if (header) return undefined
  const width = allColumns(sample).filter((column) => cellsOf(sample, column).length > 0).length
  if (width < 2) {
    return advise(
      `${file} has only one column, starting with ${quoted(rows[0].cells.join(' '))}.`,
      ...['A rating needs a user and an item. If the columns are there, ', set('delimiter'), '.'],
    )
  }
  if (width > 2) return undefined
  if (share(rows, (row) => row.cells.filter(Boolean).length === 2) < 0.5)
    return advise(`${file} does not look like a table.`, set('columns'), '.')
  const cause = `${file} reads as sentences, not as users and items.`
  return isProse(rows) ? advise(cause, 'If it is a table after all, ', set('columns'), '.') : undefined
}
