import { InputError } from '../../common/errors'
import { listed, quoted } from '../../common/wording'
import { columnKeyed, columnNamed, hintsAt, nameKey } from '../tables/column-names'
import { share, usualWidth } from '../tables/delimiter'
import { openTable } from '../tables/open-table'
import type { Row } from '../tables/rows'
import { allColumns, distinct, isUnique, mayHoldIds, mostly, type Sample } from '../tables/sample'
import type { Source } from '../tables/source'
import type { Table } from '../tables/table'
import { yearIn } from '../tables/times'
import { namesOver } from '../tables/tool-quirks'
import {
  type Describe,
  type Describer,
  describer,
  describerFor,
  describesItems,
  titleColumn,
} from './item-details'

/** MovieLens 100K marks genres with a 0 or 1 in these columns, after "unknown". */
const FLAGGED_GENRES = (
  "Action Adventure Animation Children's Comedy Crime Documentary Drama Fantasy Film-Noir Horror Musical " +
  'Mystery Romance Sci-Fi Thriller War Western'
).split(' ')
const FIRST_FLAG = 6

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
  const others = [...header.keys()].filter((column) => hintsAt(header[column], 'id'))
  return [...new Set([...likely, ...others])]
    .filter((column) => column !== undefined)
    .slice(0, MOST_ID_COLUMNS)
}

const isHeader = (cells: string[]): boolean =>
  cells.length > 1 &&
  idColumnsOf(cells).length > 0 &&
  (describesItems(cells) || cells.some((name) => hintsAt(name, 'title')))

/** Any column that has each value once. Short numbers would fit by chance, unless nothing else can be the id. */
function uniqueColumns(sample: Sample, hasIds: boolean): number[] {
  const { header = [] } = sample
  const details = (['year', 'genres', 'picture', 'description'] as const).map((role) =>
    columnNamed(header, role),
  )
  return allColumns(sample).filter(
    (column) =>
      !details.includes(column) &&
      mayHoldIds(sample, column) &&
      isUnique(sample, column) &&
      !((hasIds || column > 1) && mostly(sample, column, (cell) => /^\d{1,7}(\.0)?$/.test(cell))),
  )
}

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
export interface TitlesTable extends Describer {
  table: Table
  /** Empty where it has none. */
  header: string[]
  sample: Sample
  idColumns: number[]
  title?: number
  /** Otherwise only its values say that the column holds titles. */
  isTitleNamed: boolean
  namedId?: number
  firstLine: number
}

export async function openTitles(source: Source): Promise<TitlesTable> {
  const table = await openTable(source, { isHeader })
  const { delimiter, rows } = table
  // Names that we do not know still stand out, above ids with digits.
  const isNumbered = ({ cells }: Row) => /\d/.test(cells[0]) || /^\d+$/.test(cells[1] ?? '')
  const standsOut = rows.length > 1 && !isNumbered(rows[0]) && share(rows.slice(1), isNumbered) > 0.9
  const headerAt =
    table.headerAt >= 0
      ? table.headerAt
      : table.isNamed || standsOut || idColumnsOf(rows[0].cells).length > 0
        ? 0
        : -1
  const body = rows.slice(headerAt + 1, 1000)
  const header = headerAt < 0 ? [] : namesOver(rows[headerAt].cells, body, delimiter)
  const sample = { file: table.name, header, rows: body, width: header.length }
  const named = idColumnsOf(header)
  const idColumns = [...new Set([...named, ...uniqueColumns(sample, named.length > 0)])].slice(
    0,
    MOST_ID_COLUMNS,
  )
  const title = titleColumn(
    sample,
    idColumns[0],
    (column, isHinted) => distinct(sample, column) > (isHinted ? 0.2 : 0.8) * body.length,
  )
  const opened = { table, header, sample }
  if (describesItems(header, title) && idColumns.length > 0) {
    const byName = describerFor(header, title)
    const describe: Describe = (cells, idColumn) =>
      byName.describe(mended(cells, title ?? header.length, header.length, delimiter), idColumn)
    const isTitleNamed =
      columnNamed([header[title ?? -1] ?? ''], 'title') === 0 || hintsAt(header[title ?? -1], 'title')
    const firstLine = rows[headerAt].line + 1
    return {
      ...opened,
      ...byName,
      idColumns,
      namedId: namedIdColumn(header),
      title,
      isTitleNamed,
      firstLine,
      describe,
    }
  }

  const hasText = share(rows, (row) => /\p{L}/u.test(row.cells.slice(1, 3).join(''))) > 0.5
  // Two numbers before the text are a row's number and an id, in an order that we cannot know.
  const hasTwoIds =
    share(rows, ({ cells }) => /^\d+$/.test(cells[1]) && !(cells[1].length === 4 && yearIn(cells[1]))) > 0.7
  const first = rows[0].cells
  if (headerAt >= 0 || !hasText || hasTwoIds || nameKey(first[1] ?? '') === 'title') {
    throw new InputError(
      `No id and title columns were recognised in ${source.name}, which starts with ` +
        `${listed(first.map(quoted))}. Name them "id" and "title".`,
    )
  }
  const describe = describerByPosition(rows, delimiter)
  return {
    ...opened,
    idColumns: [0],
    title: 1,
    isTitleNamed: true,
    firstLine: 1,
    describe,
    columns: [],
    warnings: [],
  }
}
