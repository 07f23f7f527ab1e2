import { type Monitor, unmonitored } from '../../common/monitor'
import { counted, grouped, listed, quoted } from '../../common/wording'
import type { Item } from '../../contract/data'
import { columnLabel, columnNamed, nameKey } from '../tables/column-names'
import { cleanCell, detached } from '../tables/rows'
import type { Sample } from '../tables/sample'
import { type Details, imdbIdIn } from './item-details'
import type { TitlesTable } from './titles-table'

/** Numbers fit by chance, so a column whose name says less must know more items to be chosen. */
const TRUST = { named: 1, bare: 0.85, linked: 0.85, other: 0.75 }
/** Enough of a catalogue to tell which ids it goes by. */
const GLANCED_ROWS = 200_000

/** An id for each item: the ratings' own, or one that a file of links gives it. */
export interface Key {
  /** Of its column. */
  name: string
  ids: (string | undefined)[]
  /** The same for the items that only the links name. */
  unratedIds?: (string | undefined)[]
  /** The file of links. */
  from?: string
}

/** What one column says of the items, when it is taken to hold one key. */
export interface Join {
  column: number
  key: Key
  trust: number
  /** By the items' indices. */
  found: Map<number, Details>
  /** How many rows found an item. */
  hits: number
  clash?: string
}

/** pandas writes 12 as 12.0 once a column has a gap. */
export const withoutPoint = (id: string): string => id.replace(/^(\d+)\.0+$/, '$1')
const isOf = (site: 'imdb' | 'tmdb', name = ''): boolean => columnNamed([name], site) === 0

export const holdsImdbIds = ({ ids, name }: Key): boolean =>
  isOf('imdb', name) || /^tt\d{7}/.test(ids[0] ?? '')

/** Gives the indices of the items with an id. Links may give two items the same one. */
export function finder(key: Key): (id: string) => number[] {
  const { ids } = key
  const isImdb = holdsImdbIds(key)
  const loosely = (id: string) => (isImdb && imdbIdIn(id)) || withoutPoint(id)
  const last = new Map<string, number>()
  const earlier = ids.map((id, index) => {
    const before = id ? (last.get(id) ?? -1) : -1
    if (id) last.set(id, index)
    return before
  })
  for (const [id, index] of last) if (!last.has(loosely(id))) last.set(loosely(id), index)
  return (id) => {
    const found = []
    for (let at = last.get(id) ?? last.get(loosely(id)) ?? -1; at >= 0; at = earlier[at]) found.push(at)
    return found
  }
}

/** `item_id` is `Item_IDs`, and `items.item_id`. */
export function isAlike(one: string, other: string): boolean {
  const stem = (name: string) =>
    nameKey(name.replace(/^.+\.(?=.{3})/, '')).replace(/s?(id|code|key)s?$/, '$1')
  return stem(one) === stem(other)
}

export const areShortNumbers = ({ key, found }: Join): boolean =>
  !key.from && [...found.keys()].every((at) => /^\d{1,7}(\.0)?$/.test(key.ids[at] ?? ''))

/** How far the names suggest that a column holds a key. */
function trustIn({ header, namedId }: TitlesTable, column: number, key: Key): number {
  const name = nameKey(header[column] ?? 'id')
  const isSame =
    isAlike(header[column] ?? 'id', key.name) ||
    (['imdb', 'tmdb'] as const).some((site) => isOf(site, name) && isOf(site, key.name))
  if (key.from) {
    // TMDB's tables call its id just "id" or "movie_id".
    const mayBeTmdb = isOf('tmdb', key.name) && (name === 'id' || column === namedId)
    return isSame || mayBeTmdb ? TRUST.linked : 0
  }
  return name === 'id' ? TRUST.bare : isSame || column === namedId ? TRUST.named : TRUST.other
}

/** Whether most of the rows that it found are, by their IMDb or TMDB ids, about other items. */
function isContradicted({ found }: Join, items: Item[]): boolean {
  let balance = 0
  for (const [index, details] of found) {
    const site = details.imdbId && items[index].imdbId ? 'imdbId' : 'tmdbId'
    if (details[site] && items[index][site]) balance += details[site] === items[index][site] ? 1 : -1
  }
  return balance < 0
}

/** Tries each column of ids with each key, in one pass. */
async function tryJoins(titles: TitlesTable, keys: Key[], monitor: Monitor, mostRows = Infinity) {
  const { table, idColumns, firstLine, describe } = titles
  const finders = new Map(keys.map((key) => [key, finder(key)]))
  const joins = keys
    .flatMap((key) =>
      idColumns.map((column): Join => ({
        column,
        key,
        trust: trustIn(titles, column, key),
        found: new Map(),
        hits: 0,
      })),
    )
    .filter(({ trust }) => trust > 0)
  let rows = 0
  const visit = (cells: string[], line: number) => {
    if (line < firstLine) return
    rows++
    for (const join of joins) {
      let details: Details | undefined
      const id = cleanCell(cells[join.column]).normalize()
      const indices = finders.get(join.key)!(id)
      join.hits += +(indices.length > 0)
      for (const index of indices) {
        const earlier = join.found.get(index)?.sourceTitle
        details ??= describe(cells, join.column)
        if (!earlier) join.found.set(index, details)
        else if ((details.sourceTitle ?? earlier) !== earlier) {
          join.clash ??= detached(
            `${table.name} gives some ids a second title, first on ${table.place(line)}. ` +
              `The earlier stands: ${quoted(id)} is ${quoted(earlier)}.`,
          )
        }
      }
    }
  }
  for await (const done of table.scan(visit)) {
    monitor(done)
    if (rows > mostRows) break
  }
  // The id of an author or a category comes again and again.
  const isShared = ({ trust, hits, found }: Join) =>
    (trust === TRUST.other || (titles.title !== undefined && !titles.isTitleNamed)) && hits > 1.1 * found.size
  return { fitting: joins.filter((join) => join.found.size > 0 && !isShared(join)), rows }
}

/** Of these columns of the ratings' first rows, the one that the titles know clearly best. */
export async function bestKey(
  titles: TitlesTable,
  { header, rows }: Sample,
  columns: number[],
): Promise<number | undefined> {
  const keys = columns.map((column) => ({
    name: header?.[column] ?? '',
    ids: rows.map(({ cells }) => cells[column]),
  }))
  const { fitting } = await tryJoins(titles, keys, unmonitored, GLANCED_ROWS)
  const fits = keys.map((key) =>
    Math.max(0, ...fitting.filter((join) => join.key === key).map(({ found }) => found.size)),
  )
  const [best, second] = [...fits].sort((a, b) => b - a)
  // Short numbers fit by chance, and a file that is sorted starts with the smallest.
  const isClear = fitting.some(areShortNumbers)
    ? best > 0.9 * rows.length && second < 0.1 * best
    : second < 0.9 * best
  return isClear ? columns[fits.indexOf(best)] : undefined
}

export interface Fit {
  /** The best first. */
  joins: Join[]
  rows: number
  /** Why even the best should not be used. */
  misfit?: string
  /** Not even at the user's wish. */
  isFutile?: boolean
}

export async function joinByFit(
  titles: TitlesTable,
  { items, keys }: { items: Item[]; keys: Key[] },
  monitor: Monitor,
): Promise<Fit> {
  const { fitting, rows } = await tryJoins(titles, keys, monitor)
  const worth = ({ found, trust }: Join) => found.size * trust
  const joins = fitting.filter((join) => !isContradicted(join, items)).sort((a, b) => worth(b) - worth(a))
  if (joins.length === 0) {
    const examples = listed(items.slice(0, 3).map((item) => quoted(item.id)))
    const misfit =
      fitting.length > 0
        ? 'its IMDb or TMDB ids show that its rows are about other items'
        : `none of its ids is among the rated items, such as ${examples}`
    return { joins, rows, misfit, isFutile: true }
  }
  const [{ found, hits }] = joins
  if (found.size >= items.length / 2) return { joins, rows }
  const known = `it knows only ${grouped(found.size)} of ${counted(items.length, 'item')}`
  // A part of the right catalogue has mostly rows that fit. Another catalogue's numbers overlap only here and there.
  if (hits >= rows / 2 || !areShortNumbers(joins[0])) return { joins, rows, misfit: known }
  return {
    joins,
    rows,
    misfit: `${known}, and most of its ids are not rated, so those may match by chance`,
    isFutile: true,
  }
}

/** Says which id was chosen, where another was the obvious one or gives other titles and fits as well. */
export function joinNote({ table, header }: TitlesTable, [best, ...others]: Join[], items: Item[]): string[] {
  const differs = ({ found }: Join) =>
    [...found].filter(([index, details]) => best.found.get(index)?.sourceTitle !== details.sourceTitle)
      .length >
    found.size / 2
  const rival = others.find(
    (other) =>
      (other.trust > best.trust || (best.trust < TRUST.named && other.found.size >= best.found.size)) &&
      differs(other),
  )
  if (!rival && !best.key.from) return []
  const way = ({ column, key }: Join) =>
    columnLabel(header, column) + (key.from ? ` through ${quoted(key.name)} of ${key.from}` : '')
  return [
    `${table.name} was joined by ${way(best)}, which knows ${grouped(best.found.size)} of ${counted(items.length, 'item')}` +
      (rival ? `, and not by ${way(rival)}, which knows ${grouped(rival.found.size)}.` : '.'),
  ]
}
