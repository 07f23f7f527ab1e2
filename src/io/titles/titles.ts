import { InputError } from '../../common/errors'
import type { Message } from '../../common/message'
import type { Monitor } from '../../common/monitor'
import { lasting } from '../../common/stored-warnings'
import type { Item } from '../../contract/data'
import { withBundle } from '../tables/bundle'
import { columnNamed, nameKey } from '../tables/column-names'
import { share, usualWidth } from '../tables/delimiter'
import { type Describe, describer, describerFor, type Details } from './item-details'
import { locateTitles } from '../tables/locate'
import { cleanCell, type Row, type Visit } from '../tables/rows'
import { DamagedFile, type Source } from '../tables/source'
import { openTable } from '../tables/open-table'
import type { Table } from '../tables/table'
import { yearIn } from '../tables/times'
import { namesOver } from '../tables/tool-quirks'
import { counted, grouped, listed, quoted } from '../../common/wording'

/** MovieLens 100K marks genres with a 0 or 1 in these columns, after "unknown". */
const FLAGGED_GENRES = (
  "Action Adventure Animation Children's Comedy Crime Documentary Drama Fantasy Film-Noir Horror Musical " +
  'Mystery Romance Sci-Fi Thriller War Western'
).split(' ')
const FIRST_FLAG = 6

/** The item's own id before a bare "id", and that before an id of another catalogue. */
function idColumn(header: string[]): number | undefined {
  const named = columnNamed(header, 'item')
  const bare = header.map(nameKey).indexOf('id')
  const isBorrowed = (['title', 'imdb', 'tmdb'] as const).some((role) => columnNamed(header, role) === named)
  if (!isBorrowed && named !== undefined) return named
  return bare >= 0 ? bare : named === columnNamed(header, 'title') ? undefined : named
}

function isHeader(cells: string[]): boolean {
  return idColumn(cells) !== undefined && describerFor(cells) !== undefined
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

interface TitlesTable {
  table: Table
  id: number
  firstLine: number
  describe: Describe
}

async function readTable(source: Source): Promise<TitlesTable> {
  const table = await openTable(source, { isHeader })
  const { delimiter, rows, headerAt } = table
  const header = headerAt < 0 ? [] : namesOver(rows[headerAt].cells, rows.slice(headerAt + 1), delimiter)
  const named = describerFor(header)
  if (named) {
    const title = columnNamed(header, 'title') ?? header.length
    const describe: Describe = (cells) => named(mended(cells, title, header.length, delimiter))
    return { table, id: idColumn(header) ?? 0, firstLine: rows[headerAt].line + 1, describe }
  }

  const hasText = share(rows, (row) => /\p{L}/u.test(row.cells.slice(1, 3).join(''))) > 0.5
  // Two numbers before the text are a row's number and an id, in an order that we cannot know.
  const hasTwoIds = share(rows, ({ cells }) => /^\d+$/.test(cells[1]) && !yearIn(cells[1])) > 0.7
  const first = rows[0].cells
  if (
    table.isNamed ||
    !hasText ||
    hasTwoIds ||
    idColumn(first) !== undefined ||
    nameKey(first[1] ?? '') === 'title'
  ) {
    throw new InputError(
      `No id and title columns were recognised in ${source.name}, which starts with ` +
        `${listed(first.map(quoted))}. Name them "id" and "title".`,
    )
  }
  return { table, id: 0, firstLine: 1, describe: describerByPosition(rows, delimiter) }
}

/** pandas writes 12 as 12.0 once a column has a gap. */
function withoutPoint(id: string): string {
  return id.replace(/^(\d+)\.0+$/, '$1')
}

/** The details that a file of titles or links has for `items`, by their indices. */
async function readDetails(source: Source, items: Item[], monitor: Monitor) {
  const { table, id: idAt, firstLine, describe } = await readTable(source)
  const exact = new Map(items.map((item, index) => [item.id, index]))
  const loose = new Map(items.map((item, index) => [withoutPoint(item.id), index]))
  const found = new Map<number, Details>()
  const clashes: string[] = []
  const visit: Visit = (cells, line) => {
    const id = cleanCell(cells[idAt]).normalize()
    const index = exact.get(id) ?? loose.get(withoutPoint(id))
    if (line < firstLine || index === undefined) return
    const [earlier, details] = [found.get(index)?.sourceTitle, describe(cells)]
    if (!earlier) found.set(index, details)
    else if (clashes.length === 0 && (details.sourceTitle ?? earlier) !== earlier) {
      clashes.push(
        `${source.name} gives some ids a second title, first on ${table.place(line)}. ` +
          `The earlier stands: ${quoted(id)} is ${quoted(earlier)}.`,
      )
    }
  }
  for await (const done of table.scan(visit)) monitor(done)
  return { found, clashes }
}

function withDetails(items: Item[], details: Map<number, Details>): Item[] {
  return items.map((item, index) => {
    const added = details.get(index)
    if (!added) return item
    const merged = { ...item, ...added }
    if (added.title && !added.otherTitles) delete merged.otherTitles
    return merged
  })
}

interface Titled {
  items: Item[]
  warnings: Message[]
}

function noneMatch(source: Source, items: Item[]): string {
  const examples = listed(items.slice(0, 3).map((item) => quoted(item.id)))
  return `None of the ids in ${source.name} is among the rated items, such as ${examples}.`
}

function gaps(source: Source, items: Item[], found: Map<number, Details>): string[] {
  const untitled = items.filter((item, index) => !item.sourceTitle && !found.get(index)?.title).length
  if (untitled === 0) return []
  return [
    `${source.name} has no title for ${grouped(untitled)} of ${counted(items.length, 'item')}. Ids stand in.`,
  ]
}

/** Adds what a file that merely lies beside the ratings says. It may be a stranger, so it can only warn. */
export async function addFound(items: Item[], source: Source | undefined, monitor: Monitor): Promise<Titled> {
  if (!source) return { items, warnings: [] }
  try {
    const { found, clashes } = await readDetails(source, items, monitor)
    if (found.size < items.length / 2) {
      const known = `${grouped(found.size)} of ${counted(items.length, 'item')}`
      return {
        items,
        warnings: [lasting(`${source.name} was not used, since it knows only ${known}.`, 'titles')],
      }
    }
    const hasTitles = [...found.values()].some((details) => details.title)
    return {
      items: withDetails(items, found),
      warnings: hasTitles ? [...gaps(source, items, found), ...clashes] : [],
    }
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof DamagedFile) throw error
    return { items, warnings: [`${source.name} was not used. ${error.message}`] }
  }
}

/** Adds the titles that the user named, and the links beside them. */
export function addTitles(items: Item[], titlesPath: string, monitor: Monitor): Promise<Titled> {
  return withBundle(titlesPath, async (bundle) => {
    const { titles, links } = locateTitles(bundle)
    const { found, clashes } = await readDetails(titles, items, monitor)
    if (found.size === 0) throw new InputError(noneMatch(titles, items))
    if (![...found.values()].some((details) => details.title ?? details.imdbId)) {
      throw new InputError(`The titles in ${titles.name} are all empty.`)
    }
    const linked = await addFound(withDetails(items, found), links, () => monitor(1))
    return { items: linked.items, warnings: [...gaps(titles, items, found), ...clashes, ...linked.warnings] }
  })
}

/** Refuses a titles file that cannot be used, before the wait for the ratings. Gives its name. */
export function checkTitles(titlesPath: string): Promise<string> {
  return withBundle(titlesPath, async (bundle) => {
    const { titles } = locateTitles(bundle)
    await readTable(titles)
    return titles.name
  })
}
