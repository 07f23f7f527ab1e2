import { InputError } from '../../common/errors'
import { listed, quoted } from '../../common/wording'
import type { HistoryRow } from '../../contract/data'
import { mayHoldRatings } from '../ratings/rating-column'
import {
  ANY_HISTORY,
  columnsCalled,
  exportWithHeader,
  FOR_LATER,
  type HistoryFormat,
  type RowRule,
} from '../ratings/known-exports'
import { columnKeyed, columnNamed } from '../tables/column-names'
import type { Row } from '../tables/rows'
import type { Table } from '../tables/table'
import { settle, TimeReader, yearIn } from '../tables/times'
import { imdbIdIn } from '../titles/item-details'
import { readableTitle } from '../titles/title-text'
import type { TitleIndex } from '../titles/title-index'
import { historyLayout, ratingColumn } from './history-columns'
import { historyScale, outOf, type Verdict } from './history-scale'

export interface HistoryEntry {
  row: HistoryRow
  /** Every name that the row gives the film. */
  titles: string[]
  /** A catalogue of books may go by it. */
  editionYear?: number
  imdbId?: string
  /** An episode, a series or a game may share a movie's title and year. */
  kind: 'movie' | 'episode' | 'other'
  /** Whether its file has years at all. */
  dated: boolean
  /** Of a row that does not count as seen: it is kept for later, or is a trailer or the like. */
  unseen?: 'for-later' | 'other'
  /** Whose it is, where the file says. */
  person?: string
  /** Why the row cannot count, whatever it matches. */
  fault?: string
}

export const WATCHLIST_FILE = /^(lists-)?watchlist\b/i

/** The first cell that is filled, of some columns. */
type Field = ((row: Row) => string) & { exists: boolean }

function fieldsOf(
  header: string[],
  title: number | undefined,
  { columns = {}, scales, list }: HistoryFormat,
) {
  /** By the names that a site uses, or else by the usual ones. */
  const field = (names?: string, usual?: number): Field => {
    const own = columnsCalled(header, names)
    const found = own.length > 0 || usual === undefined ? own : [usual]
    const read = ({ cells }: Row) => found.map((column) => cells[column]).find(Boolean) ?? ''
    return Object.assign(read, { exists: found.length > 0 })
  }
  const rating = field('yourrating yourated', ratingColumn(header))
  return {
    title: field(columns.title, title),
    originalTitle: field('originaltitle'),
    year: field(columns.year, columnNamed(header, 'year')),
    editionYear: field(columns.editionYear),
    imdb: field(columns.imdb, columnNamed(header, 'imdb') ?? columnKeyed(header, /^url$/)),
    episodeImdb: field(columns.episodeImdb),
    time: field(columns.time ?? 'watcheddate', columnNamed(header, 'time')),
    person: field('', columnNamed(header, 'user')),
    isList: field(list).exists,
    rating,
    scales: scales?.map((scale) => ({ ...scale, read: scale.column ? field(scale.column) : rating })),
  }
}

function ruleOf(header: string[], own: RowRule[] = [], general: RowRule[] = []): (row: Row) => boolean {
  const tests = [...own, ...general].flatMap(([names, shape]) =>
    columnsCalled(header, names).map((column) => ({ column, shape })),
  )
  return ({ cells }) => tests.some(({ column, shape }) => shape.test(cells[column] ?? ''))
}

/** Oldest first, so that a rewatch overrules. Where the dates cannot tell, the rows stay as they are. */
function byTime(rows: Row[], timeIn: (row: Row) => string): Row[] {
  const reader = new TimeReader(undefined, rows.map(timeIn))
  const times = new Map<Row, number>()
  let previous = 0
  for (const row of rows) times.set(row, (previous = reader.read(timeIn(row)) || previous))
  const { order } = reader
  if (!order && [...times.values()].some((time) => time < 0)) return rows
  const timeOf = (row: Row) => settle(times.get(row) ?? 0, order ?? 'day-first')
  return [...rows].sort((left, right) => timeOf(left) - timeOf(right))
}

/** The rows of one file, whose own name is `fileName`. */
export function entriesOf(table: Table, fileName: string, index: TitleIndex): HistoryEntry[] {
  const { name: file, rows } = table
  const layout = historyLayout(table, index)
  if (!layout) {
    throw new InputError(
      `${file} is not a history: it has no column "Title", "Name" or "imdbId", nor a header above titles of the data. It starts with ` +
        `${listed(rows[0].cells.map(quoted))}.`,
    )
  }
  const header = rows[layout.at].cells
  const known = exportWithHeader(header)?.history
  const format = known ?? {}
  const fields = fieldsOf(header, layout.title, format)
  const body = rows.slice(layout.at + 1).filter(({ cells }) => cells.join() !== header.join())
  if (!fields.rating.exists && !format.scales && !format.unseen) {
    const sample = { file, header, rows: body, width: header.length }
    const suspect = header.find((_, column) => mayHoldRatings(sample, column))
    if (suspect) {
      throw new InputError(
        `In ${file}, ${quoted(suspect)} may hold the ratings. Name that column "rating", or remove it.`,
      )
    }
  }
  const onOwnScale = historyScale(body.map(fields.rating))
  const verdictOf = (row: Row): Verdict => {
    const verdicts = fields.scales?.map(({ read, top, neutral }) => outOf(top, read(row), neutral))
    return verdicts
      ? (verdicts.find(({ response, fault }) => response ?? fault) ?? {})
      : onOwnScale(fields.rating(row))
  }
  const isUnseen = ruleOf(header, format.unseen)
  const isShelved = ruleOf(header, ANY_HISTORY.forLater)
  const isEpisode = ruleOf(header, format.episodes, ANY_HISTORY.episodes)
  const isNoMovie = ruleOf(header, format.notMovies, ANY_HISTORY.notMovies)
  const isForLater = (row: Row) =>
    WATCHLIST_FILE.test(fileName) ||
    isShelved(row) ||
    // Of a site that we do not know, any column may say so.
    (!known &&
      row.cells.some((cell, at) => at !== layout.title && !cell.includes(',') && FOR_LATER.test(cell)))
  const unrated = format.hearts?.test(fileName) && !fields.rating.exists ? 'like' : 'neutral'

  return byTime(body, fields.time).map((row) => {
    const name = fields.title(row)
    const parsed = readableTitle(name)
    const editionYear = yearIn(fields.editionYear(row))
    const year = yearIn(fields.year(row)) ?? parsed.year
    const kind = isEpisode(row) ? 'episode' : isNoMovie(row) ? 'other' : 'movie'
    const imdbId = imdbIdIn(kind === 'episode' ? fields.episodeImdb(row) : fields.imdb(row))
    const { rating, response = unrated, fault: ratingFault } = verdictOf(row)
    const unseen =
      rating !== undefined ? undefined : isForLater(row) ? 'for-later' : isUnseen(row) ? 'other' : undefined

    let fault = ratingFault
    if (row.cells.slice(header.length).some(Boolean)) fault = 'The row has more columns than the header.'
    else if (!name && !imdbId) fault = 'The row has no title.'
    else if (rating === undefined && !unseen && fields.isList) fault ??= 'It is on a list, but has no rating.'
    return {
      row: {
        line: row.line,
        title: parsed.title || (imdbId ?? ''),
        ...(year && { year }),
        ...(rating !== undefined && { rating }),
        response,
      },
      titles: [parsed.title, ...(parsed.otherTitles ?? []), fields.originalTitle(row)].filter(Boolean),
      editionYear,
      imdbId,
      kind,
      dated: fields.year.exists,
      unseen,
      person: fields.person(row),
      fault,
    }
  })
}
