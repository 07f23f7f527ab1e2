import { posix } from 'node:path'
import { InputError } from '../../common/errors'
import type { HistoryRow } from '../../contract/data'
import { blameDamage, type Bundle } from '../tables/bundle'
import { columnKeyed, columnNamed } from '../tables/column-names'
import { mayHoldRatings } from '../ratings/columns'
import { historyScale } from './history-scale'
import { pickFile } from '../tables/locate'
import type { Row } from '../tables/rows'
import type { Source } from '../tables/source'
import { openTable } from '../tables/open-table'
import type { Table } from '../tables/table'
import { settle, TimeReader, yearIn } from '../tables/times'
import { readableTitle } from '../titles/title-text'
import { imdbIdIn } from '../titles/item-details'
import { listed, quoted } from '../../common/wording'

const MOST_BYTES = 50 * 2 ** 20
const MAIN_FILES = [
  /^ratings\.csv$/,
  /^diary\.csv$/,
  /^watched\.csv$/,
  /\.(csv|tsv|txt|jsonl?|ndjson|parquet|xls[xm])$/,
]
/** The rest of a Letterboxd export that tells what was seen, from the weakest word on a film to the strongest. */
const LETTERBOXD_FILES = ['watched.csv', 'diary.csv', 'likes/films.csv']
const NOT_A_MOVIE = /s[eé]rie|[eé]pisod|folge|game|gioco|spiel$|juego|jeu|podcast/i

export interface HistoryEntry {
  row: HistoryRow
  /** Every name that the row gives the film. */
  titles: string[]
  imdbId?: string
  /** A series, an episode or a game, which may share a movie's title and year. */
  isMovie: boolean
  /** Whether its file has years at all. */
  dated: boolean
  /** Why the row cannot count, whatever it matches. */
  fault?: string
}

const titleColumn = (names: string[]) => columnNamed(names, 'title') ?? columnKeyed(names, /^(film|movie)$/)
const isHeader = (cells: string[]) => (titleColumn(cells) ?? columnNamed(cells, 'imdb')) !== undefined

function findColumns(names: string[]) {
  const keyed = (pattern: RegExp) => columnKeyed(names, pattern)
  return {
    title: titleColumn(names),
    originalTitle: columnNamed(names, 'originalTitle'),
    year: columnNamed(names, 'year'),
    imdb: columnNamed(names, 'imdb') ?? keyed(/^url$/),
    rating: keyed(/^(yourrating|yourated)$/) ?? columnNamed(names, 'rating'),
    time: keyed(/^watcheddate$/) ?? columnNamed(names, 'time'),
    type: keyed(/^titletype$/),
    // The site says what the scale is. The ratings cannot: a harsh critic's 5 of 10 is no like.
    top:
      keyed(/^(const|rating10)$/) !== undefined ? 10 : keyed(/^letterboxduri$/) !== undefined ? 5 : undefined,
    isImdbList: keyed(/^const$/) !== undefined && keyed(/^position$/) !== undefined,
  }
}

/** Oldest first, so that a rewatch overrules. Where the dates cannot tell, the rows stay as they are. */
function byTime(rows: Row[], column?: number): Row[] {
  if (column === undefined) return rows
  const reader = new TimeReader()
  const times = new Map<Row, number>()
  let previous = 0
  for (const row of rows) times.set(row, (previous = reader.read(row.cells[column] ?? '') || previous))
  const { order } = reader
  if (!order && [...times.values()].some((time) => time < 0)) return rows
  const timeOf = (row: Row) => settle(times.get(row) ?? 0, order ?? 'day-first')
  return [...rows].sort((left, right) => timeOf(left) - timeOf(right))
}

function readEntries(source: Source, { rows, headerAt }: Table, lineOffset: number): HistoryEntry[] {
  if (headerAt < 0) {
    throw new InputError(
      `${source.name} is not a Letterboxd or IMDb export: it has no column "Name", "Title" or "Const". It starts ` +
        `with ${listed(rows[0].cells.map(quoted))}.`,
    )
  }
  const header = rows[headerAt].cells
  const columns = findColumns(header)
  const body = rows.slice(headerAt + 1).filter(({ cells }) => cells.join() !== header.join())
  const user = columnNamed(header, 'user') ?? -1
  if (new Set(body.map(({ cells }) => cells[user]).filter(Boolean)).size > 1) {
    throw new InputError(`${source.name} holds the ratings of several people. A history is one person's.`)
  }
  if (columns.rating === undefined && columns.top === undefined) {
    const table = { file: source.name, header, rows: body, width: header.length }
    const suspect = header.find((_, column) => mayHoldRatings(table, column))
    if (suspect) {
      throw new InputError(
        `In ${source.name}, ${quoted(suspect)} may hold the ratings. Name that column "rating", or remove it.`,
      )
    }
  }
  const verdictOf = historyScale(
    body.map(({ cells }) => cells[columns.rating ?? -1] ?? ''),
    columns.top,
  )
  const unrated = /(^|\/)likes\/films\.csv$/.test(source.path) ? 'like' : 'neutral'

  return byTime(body, columns.time).map((row) => {
    const cell = (column = -1) => row.cells[column] ?? ''
    const name = cell(columns.title)
    const parsed = readableTitle(name)
    const year = yearIn(cell(columns.year)) ?? parsed.year
    const imdbId = imdbIdIn(cell(columns.imdb))
    const { rating, response = unrated, fault: ratingFault } = verdictOf(cell(columns.rating))

    let fault = ratingFault
    if (row.cells.slice(header.length).some(Boolean)) fault = 'The row has more columns than the header.'
    else if (!name && !imdbId) fault = 'The row has no title.'
    else if (rating === undefined && columns.isImdbList) fault ??= 'It is on a list, but has no rating.'
    return {
      row: {
        line: lineOffset + row.line,
        title: parsed.title || (imdbId ?? ''),
        ...(year && { year }),
        ...(rating !== undefined && { rating }),
        response,
      },
      titles: [parsed.title, ...(parsed.otherTitles ?? []), cell(columns.originalTitle)].filter(Boolean),
      imdbId,
      isMovie: !NOT_A_MOVIE.test(cell(columns.type)),
      dated: columns.year !== undefined,
      fault,
    }
  })
}

/**
 * The rows of a history, such that of two on one film the later should win. In a Letterboxd export of several files,
 * line numbers run on from one to the next, since a line is what names a row.
 */
export async function readHistoryEntries(bundle: Bundle): Promise<HistoryEntry[]> {
  const main = pickFile(bundle, MAIN_FILES, 'history')
  if (/^watchlist\b/i.test(main.name) && bundle.chosen) {
    throw new InputError(`${main.name} lists films yet to be seen. Open ratings.csv, or the whole export.`)
  }
  const pathOf = (name: string) => posix.join(posix.dirname(main.path), name)
  const others = bundle.chosen
    ? []
    : LETTERBOXD_FILES.flatMap((name) =>
        bundle.files.filter((file) => file !== main && file.path === pathOf(name)),
      )

  const byFile: HistoryEntry[][] = []
  let lines = 0
  for (const source of [main, ...others]) {
    const table = await openTable(source, { isHeader, wholeUpTo: MOST_BYTES }).catch((error: unknown) =>
      blameDamage(source, error),
    )
    const entries = readEntries(source, table, lines)
    lines = entries.reduce((last, { row }) => Math.max(last, row.line), lines)
    byFile.push(entries)
  }
  const entries = [...byFile.slice(1), byFile[0]].flat()
  if (entries.length === 0) throw new InputError(`${main.name} holds no films: it has only a header.`)
  return entries
}
