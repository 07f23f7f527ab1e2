import { exportWithHeader } from '../ratings/known-exports'
import { columnKeyed, columnNamed, nameKey } from '../tables/column-names'
import { usualWidth } from '../tables/delimiter'
import { isNumber } from '../tables/numbers'
import type { Row } from '../tables/rows'
import type { Table } from '../tables/table'
import type { TitleIndex } from '../titles/title-index'
import { readableTitle } from '../titles/title-text'

const JUDGED_ROWS = 200
/** Of a column's cells, if its name says nothing. A few directors or genres are titles too. */
const LEAST_KNOWN = 0.3
const TITLE_WORD = /title|(?<!user|first|last|file|list)name$/
/** As opposed to the site's average, which may be called just "score". */
const OWN_RATING = /^(my|your|own|personal|user|list)(?!.*(avg|average|mean)).*(rating|score|stars)$/

const namedTitle = (names: string[]) =>
  columnNamed(names, 'title') ?? columnKeyed(names, /^(film|movie|book)$/)

export const isHistoryHeader = (cells: string[]): boolean =>
  (namedTitle(cells) ?? columnNamed(cells, 'imdb') ?? exportWithHeader(cells)?.history) !== undefined

export const ratingColumn = (header: string[]): number | undefined =>
  columnKeyed(header, OWN_RATING) ?? columnNamed(header, 'rating')

const isKnown = (index: TitleIndex, cell = ''): boolean =>
  /\p{L}/u.test(cell) && index.named([readableTitle(cell).title]).flat().length > 0

/** The column that names the most items of the catalogue. */
function titlesByValues(header: string[], body: Row[], index: TitleIndex): number | undefined {
  const rows = body.slice(0, JUDGED_ROWS)
  const claims = header.map((name, column) => {
    const known = [...new Set(rows.map(({ cells }) => cells[column]))].filter((cell) => isKnown(index, cell))
    const isHinted = TITLE_WORD.test(nameKey(name))
    return known.length > (isHinted ? 0 : LEAST_KNOWN * rows.length) ? known.length + +isHinted / 2 : 0
  })
  const best = claims.reduce((most, claim) => Math.max(most, claim), 0)
  return best > 0 ? claims.indexOf(best) : undefined
}

/** Where a history's header and titles stand: by the usual names, or else by the values. Nothing for another table. */
export function historyLayout(
  { rows, headerAt }: Table,
  index: TitleIndex,
): { at: number; title?: number } | undefined {
  // A row further down may pass for a header, by a cell such as "Movie".
  const isNamed = headerAt === 0 || (headerAt > 0 && !rows[headerAt].cells.some(isNumber))
  const named = isNamed ? { at: headerAt, title: namedTitle(rows[headerAt].cells) } : undefined
  const isAmongTitles = rows
    .slice(1, headerAt + 1)
    .some(({ cells }) => cells.some((cell) => isKnown(index, cell)))
  if (named && !isAmongTitles) return named
  const width = usualWidth(rows)
  const at = rows.findIndex(({ cells }) => cells.length >= width && cells.filter(Boolean).length > width / 2)
  const header = rows[at]?.cells ?? []
  const title = titlesByValues(header, rows.slice(at + 1), index)
  // Without a header, the first row would be lost.
  return title === undefined || header.some(isNumber) || isKnown(index, header[title]) ? named : { at, title }
}
