import { InputError } from '../../common/errors'
import { listed, quoted } from '../../common/wording'
import { columnKeyed, columnNamed, nameKey } from '../tables/column-names'
import { share, usualWidth } from '../tables/delimiter'
import { openTable } from '../tables/open-table'
import type { Row } from '../tables/rows'
import type { Source } from '../tables/source'
import type { Table } from '../tables/table'
import { yearIn } from '../tables/times'
import { namesOver } from '../tables/tool-quirks'
import { type Describe, describer, describerFor } from './item-details'

/** MovieLens 100K marks genres with a 0 or 1 in these columns, after "unknown". */
const FLAGGED_GENRES = (
  "Action Adventure Animation Children's Comedy Crime Documentary Drama Fantasy Film-Noir Horror Musical " +
  'Mystery Romance Sci-Fi Thriller War Western'
).split(' ')
const FIRST_FLAG = 6

const ID_NAME = /(^|[\W_])(id|Id|ID)$|[a-z](Id|ID)$/
const MOST_ID_COLUMNS = 8

/** The column that is named after the items, unless it holds their titles or another catalogue's ids. */
function namedIdColumn(header: string[]): number | undefined {
  const named = columnNamed(header, 'item')
  const isBorrowed = (['title', 'imdb', 'tmdb'] as const).some((role) => columnNamed(header, role) === named)
  return isBorrowed ? undefined : named
}

/** Every column that may hold the items' ids, the likeliest first. Which does is for the ratings to tell. */
function idColumnsOf(header: string[]): number[] {
  const likely = [
    namedIdColumn(header),
    columnKeyed(header, /^id$/),
    columnNamed(header, 'imdb'),
    columnNamed(header, 'tmdb'),
  ]
  const others = [...header.keys()].filter(
    (column) => ID_NAME.test(header[column]) || /^(isbn|(parent_?)?asin|sku)/i.test(header[column]),
  )
  return [...new Set([...likely, ...others])]
    .filter((column) => column !== undefined)
    .slice(0, MOST_ID_COLUMNS)
}

const isHeader = (cells: string[]): boolean =>
  describerFor(cells) !== undefined && idColumnsOf(cells).length > 0

/** Puts together a title that its unquoted commas have split, where its place, year or spaces show where it ends. */
function mended(cells: string[], title: number, width: number, delimiter: string): string[] {
  let end = cells.length
  while (end > width && cells[end - 1].trim() === '') end--
  if (end <= width || title >= width) return cells
  const after = title + 1 + end - width
  const isSpaced = cells.slice(title + 1, after).every((cell) => cell.startsWith(' '))
  if (title < width - 1 && !isSpaced && !/\(\d{4}\)\s*$/.test(cells[after - 1])) return cells
  return [...cells.slice(0, title), cells.slice(title, after).join(delimiter), ...cells.slice(after)]
}

/** Without a header: id, title and genres as in MovieLens, or id, year and title as in the Netflix Prize. */
function describerByPosition(rows: Row[], delimiter: string): Describe {
  const width = usualWidth(rows)
  const mostly = (column: number, pattern: RegExp) =>
    share(rows, (row) => pattern.test(row.cells[column] ?? '')) > 0.7
  if (width === FIRST_FLAG + FLAGGED_GENRES.length && mostly(FIRST_FLAG, /^[01]$/)) {
    const describe = describer({ title: 1, year: 2 })
    return (cells) => ({
      ...describe(cells),
      genres: FLAGGED_GENRES.filter((_, at) => +cells[FIRST_FLAG + at] === 1),
    })
  }
  const year = /^\d{4}$/
  const mending = (describe: Describe, title: number, columns: number): Describe => {
    return (cells) => describe(mended(cells, title, columns, delimiter))
  }
  if (width === 2 || delimiter === ' ') return mending(describer({ title: 1 }), 1, 2)
  if (mostly(1, year) && !mostly(2, year)) return mending(describer({ year: 1, title: 2 }), 2, width)
  if (mostly(2, year)) return describer({ title: 1, year: 2, genres: 3 })
  return mending(describer({ title: 1, genres: width === 3 && mostly(2, /^\D*$/) ? 2 : undefined }), 1, width)
}

/** A file of titles or of links. */
export interface TitlesTable {
  table: Table
  /** Empty where it has none. */
  header: string[]
  idColumns: number[]
  namedId?: number
  firstLine: number
  describe: Describe
}

export async function openTitles(source: Source): Promise<TitlesTable> {
  const table = await openTable(source, { isHeader })
  const { delimiter, rows, headerAt } = table
  const header = headerAt < 0 ? [] : namesOver(rows[headerAt].cells, rows.slice(headerAt + 1), delimiter)
  const named = describerFor(header)
  if (named) {
    const title = columnNamed(header, 'title') ?? header.length
    const describe: Describe = (cells) => named(mended(cells, title, header.length, delimiter))
    const ids = { idColumns: idColumnsOf(header), namedId: namedIdColumn(header) }
    return { table, header, ...ids, firstLine: rows[headerAt].line + 1, describe }
  }

  const hasText = share(rows, (row) => /\p{L}/u.test(row.cells.slice(1, 3).join(''))) > 0.5
  // Two numbers before the text are a row's number and an id, in an order that we cannot know.
  const hasTwoIds =
    share(rows, ({ cells }) => /^\d+$/.test(cells[1]) && !(cells[1].length === 4 && yearIn(cells[1]))) > 0.7
  const first = rows[0].cells
  if (
    table.isNamed ||
    !hasText ||
    hasTwoIds ||
    (namedIdColumn(first) ?? columnKeyed(first, /^(id|imdbid|tmdbid|tconst)$/)) !== undefined ||
    nameKey(first[1] ?? '') === 'title'
  ) {
    throw new InputError(
      `No id and title columns were recognised in ${source.name}, which starts with ` +
        `${listed(first.map(quoted))}. Name them "id" and "title".`,
    )
  }
  return { table, header: [], idColumns: [0], firstLine: 1, describe: describerByPosition(rows, delimiter) }
}
