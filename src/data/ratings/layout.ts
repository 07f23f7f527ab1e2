import { InputError } from '../../common/errors'
import { advise, change, type Message } from '../../common/message'
import type { ReadOptions } from '../../contract/data'
import { columnNamed } from '../tables/column-names'
import { isRatingsHeader } from './columns'
import type { Joining } from './id-columns'
import { type Arrangement, arrange } from './row-items'
import type { Sample } from '../tables/sample'
import { findHeader, share, usualWidth } from '../tables/delimiter'
import type { Decimal } from '../tables/numbers'
import { guessDecimal, isRating, numberRating, wordRating } from './rating-text'
import type { Row } from '../tables/rows'
import type { Source } from '../tables/source'
import { openTable } from '../tables/open-table'
import type { Table } from '../tables/table'
import { looksLikeTime } from '../tables/times'
import { isIndexedHeader, namesOver, withoutColumnNumbers } from '../tables/tool-quirks'
import { quoted } from '../../common/wording'

/** How a ratings file is laid out, as its start and the user's options tell. */
export interface Layout extends Sample, Omit<Arrangement, 'sample'> {
  table: Table
  /** Missing while neither the user nor the ratings have told. */
  decimal?: Decimal
  /** The lines before this one are the header and what stands above it. */
  firstLine: number
  /** Whether the ratings are words, such as "like" and "dislike". */
  inWords: boolean
}

function statedDelimiter({ delimiter }: ReadOptions): string | undefined {
  if (delimiter === undefined || /^[^"\r\n\ufeff]{1,8}$/.test(delimiter)) return delimiter
  throw new InputError(advise(`${quoted(delimiter)} cannot be a delimiter.`, change('delimiter'), '.'))
}

function isValue(cell: string): boolean {
  return !Number.isNaN(numberRating(cell)) || looksLikeTime(cell)
}

/** A title, a comment or a note such as "Exported:,2024-01-31", as opposed to a damaged row of ratings. */
function isPreamble({ cells }: Row): boolean {
  const isTitle = cells.filter(Boolean).length === 1 && /\p{L}/u.test(cells.join(''))
  const isComment = /^[#%]( |$)/.test(cells[0]) || (/^[#%]/.test(cells[0]) && !cells.some(isValue))
  return isTitle || isComment || /^sep=|:$/.test(cells[0])
}

/** A row of names that we do not know still stands out: it has text above a column of numbers or of numbered ids. */
function standsOut(first: Row, below: Row[]): boolean {
  if (below.length === 0 || first.cells.some(isValue)) return false
  const isNumbered = (cell: string) => /\d/.test(cell)
  const allNumbered = below.length >= 10 && below.every(({ cells }) => cells.every(isNumbered))
  if (allNumbered && !first.cells.some(isNumbered)) return true
  return first.cells.some(
    (cell, column) =>
      cell !== '' &&
      !isRating(cell) &&
      share(below, ({ cells }) => isRating(cells[column] ?? '') || isValue(cells[column] ?? '')) > 0.8,
  )
}

/** Ratings that stand right above the header, as sorting a file leaves them. They are shaped like the others. */
function ratingsAbove(rows: Row[], headerAt: number): Row[] {
  const shapeOf = ({ cells }: Row) =>
    cells.map((cell) => (cell === '' ? '-' : isValue(cell) ? '0' : 'a')).join('')
  const model = rows[headerAt + 1] ?? rows[headerAt - 1]
  if (!model?.cells.some(isValue)) return []
  return rows.slice(0, headerAt).filter((row) => !isPreamble(row) && shapeOf(row) === shapeOf(model))
}

function splitOffHeader(
  { rows, isNamed }: Table,
  options: ReadOptions,
): { header?: Row; body: Row[]; warning?: Message } {
  if (isNamed) return { header: rows[0], body: rows.slice(1) }
  const isHeader = (cells: string[]) => options.header !== false && isRatingsHeader(cells, options)
  // A title such as "Movie ratings" may pass for a header, but not for one that names the user.
  const withUser = findHeader(rows, (cells) => isHeader(cells) && columnNamed(cells, 'user') !== undefined)
  const named = withUser >= 0 ? withUser : findHeader(rows, isHeader)
  if (named >= 0)
    return { header: rows[named], body: [...ratingsAbove(rows, named), ...rows.slice(named + 1)] }
  // Among baskets, a row with one word is no title.
  const isRagged = share(rows.slice(50), ({ cells }) => cells.length === 1) > 0.02
  const start = rows.findIndex((row) => !isPreamble(row) || (isRagged && /^\p{L}[^=:]*$/u.test(row.cells[0])))
  const table = rows.slice(Math.max(0, start))
  const [corner, ...names] = table[0].cells
  const isOfMatrix =
    names.length > 3 && names.every(Boolean) && (corner === '' || columnNamed([corner], 'user') === 0)
  const hasHeader =
    options.header ??
    (isOfMatrix || isIndexedHeader(table[0].cells) || standsOut(table[0], table.slice(1, 200)))
  if (hasHeader) return { header: table[0], body: table.slice(1) }
  return options.header === false ? { body: table } : withoutColumnNumbers(table)
}

/** A name for each column of `rows`. */
function namesIn({ cells }: Row, rows: Row[], delimiter: string): string[] {
  // "# user item rating" has one cell too many.
  if (delimiter === ' ' && /^[#%]$/.test(cells[0])) return cells.slice(1)
  return namesOver(cells, rows, delimiter)
}

export async function readLayout(source: Source, options: ReadOptions, joining?: Joining): Promise<Layout> {
  const table = await openTable(source, {
    isHeader: (cells) => isRatingsHeader(cells, options),
    delimiter: statedDelimiter(options),
    encoding: options.encoding,
    sheet: { stated: options.sheet, prefers: (cells) => columnNamed(cells, 'user') !== undefined },
  })
  const { header, body, warning } = splitOffHeader(table, options)
  const rows = body.slice(0, 3000)
  const names = header && namesIn(header, rows, table.delimiter)
  const head = { file: table.name, header: names, rows, width: names?.length ?? usualWidth(rows) }
  const { sample, ...arranged } = await arrange(head, options, joining)
  const { columns, kinds, problem, warnings, spread } = arranged
  const ratings = (spread ? sample.rows : body).map(({ cells }) => cells[columns.rating ?? -1] ?? '')
  const words = share(ratings, (cell) => !Number.isNaN(wordRating(cell)))
  const areEvents = kinds === columns.rating && Object.keys(options.events ?? {}).length > 0
  return {
    ...sample,
    ...arranged,
    table,
    decimal: options.decimal ?? guessDecimal(ratings),
    firstLine: Math.min(rows[0]?.line ?? Infinity, header ? header.line + 1 : Infinity),
    inWords: areEvents || words > share(ratings, (cell) => numberRating(cell) > 1),
    problem: table.sheets?.problem ?? problem,
    warnings: warning ? [warning, ...warnings] : warnings,
  }
}

/** The name of the item column, or nothing. */
export const itemColumnOf = ({ header, columns }: Layout): string => header?.[columns.item ?? -1] ?? ''
