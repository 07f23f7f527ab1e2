import { InputError } from '../../common/errors'
import { capitalised } from '../../common/audience'
import { excerpt, listed, quoted } from '../../common/wording'
import type { Encoding, Item } from '../../contract/data'
import { openTable } from '../tables/open-table'
import { formatOf } from '../tables/signature'
import { fileSource, headOf } from '../tables/source'
import { readText, startText } from '../tables/text'
import { Catalogue } from './list-catalogue'
import { type Entry, isHeader, jsonEntries, tableEntries, textEntries } from './list-entries'
import { searchKey } from '../../model/search/search-key'
import { readableTitle } from './title-text'

const MOST_BYTES = 20 * 2 ** 20
const MOST_FAULTS = 5

type Warn = (warning: string) => void

const titled = ({ title, year }: Item): string => `${excerpt(title)}${year ? ` (${year})` : ''}`
const label = (item: Item): string => `${titled(item)} [id ${excerpt(item.id)}]`

/** An entry that can mean only this item. */
function spelling(item: Item, catalogue: Catalogue): string {
  const text = titled(item)
  const [first, second] = catalogue.withTitle(text)
  return first === item && !second && !catalogue.withId(text) ? `"${text}"` : `"id ${excerpt(item.id)}"`
}

/** Ids of another catalogue, or a column that only numbers the rows, would give the wrong items in silence. */
function checkAlias(item: Item, alias: string, catalogue: Catalogue, start: string): void {
  const named = catalogue.withTitle(alias)
  const meant = named.length > 0 ? named : [catalogue.withId(alias) ?? item]
  if (meant.includes(item) || searchKey(alias) === searchKey(item.title)) return
  throw new InputError(
    `${start} is the id of ${label(item)}, but ${quoted(alias)} beside it is ${label(meant[0])}. ` +
      'Remove the column that is wrong.',
  )
}

/** What the rest of a list says about an entry that is both an id and a title. */
interface Reading {
  catalogue: Catalogue
  name: string
  hasTitles: boolean
  hasIds: boolean
  warn: Warn
}

function resolve({ text, place, kind, alias }: Entry, reading: Reading): string {
  const { catalogue, name, hasTitles, hasIds, warn } = reading
  if (text === '') throw new InputError(`${place} of ${name} has neither an id nor a title.`)
  const start = `${place} of ${name}: ${quoted(text)}`
  const byId = kind === 'title' ? undefined : catalogue.withId(text)
  // Among ids, 300 is an id. Among titles it might be the movie.
  const byTitle = kind === 'id' || (byId && !hasTitles) ? [] : catalogue.withTitle(text)
  const exact = [...new Set(byId ? [byId, ...byTitle] : byTitle)]
  if (byId && exact.length > 1 && hasIds) {
    const other = exact[1]
    warn(
      `${start} was read as an id, that of ${titled(byId)}. For the title ${titled(other)}, write ${spelling(other, catalogue)}.`,
    )
    return byId.id
  }
  const found = exact.length > 0 || kind === 'id' ? exact : catalogue.withShortTitle(text)
  if (found.length === 1) {
    if (alias) checkAlias(found[0], alias, catalogue, start)
    if (exact.length === 0) warn(`${start} was read as ${titled(found[0])}.`)
    return found[0].id
  }
  if (found.length > 1) {
    const spellings = found.slice(0, 5).map((item) => spelling(item, catalogue))
    throw new InputError(`${start} could be ${listed(found.map(label), 5)}. Write ${spellings.join(' or ')}.`)
  }
  const similar = kind === 'id' ? [] : catalogue.index.resembling([readableTitle(text).title])
  const hint = similar.length > 0 ? ` Did you mean ${listed(similar.map(label), 3)}?` : ''
  throw new InputError(`${start} is no ${kind ?? 'id or title'} in this data set.${hint}`)
}

/** The ids that a pasted list names, by id or title, in its order and each once. `warn` hears of each guess. */
export function parseItemList(source: string, items: Item[], warn: Warn = () => {}, name = 'the list') {
  const text = source
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/^```\w*$/gm, '')
  const catalogue = new Catalogue(items)
  const isJson = /^\s*(\{\s*["}]|\[\s*["{\]])/.test(text)
  return idsOf(isJson ? jsonEntries(text, name) : textEntries(text, catalogue), catalogue, name, warn)
}

function idsOf(entries: Entry[], catalogue: Catalogue, name: string, warn: Warn): string[] {
  if (entries.length === 0) throw new InputError(`There are no ids or titles in ${name}.`)
  for (const entry of entries) {
    const stated = catalogue.withStatedId(entry.text)
    if (stated) Object.assign(entry, { text: stated.id, kind: 'id' })
  }
  // In a list of numbers, an unknown 1917 is a wrong id, not the movie.
  if (entries.length > 1 && entries.every((entry) => /^\d+$/.test(entry.text))) {
    for (const entry of entries) entry.kind ??= 'id'
  }
  const hasTitles = entries.some(({ text }) => !catalogue.withId(text) && catalogue.mayKnow(text))
  const hasIds =
    hasTitles &&
    entries.some(
      ({ text, kind }) => !kind && catalogue.withId(text) && catalogue.withTitle(text).length === 0,
    )
  return resolveAll(entries, (entry) => resolve(entry, { catalogue, name, hasTitles, hasIds, warn }))
}

/** A refusal names several faults, so that a long list is not mended one try at a time. */
function resolveAll(entries: Entry[], idOf: (entry: Entry) => string): string[] {
  const ids = new Set<string>()
  const faults: string[] = []
  for (const entry of entries) {
    try {
      ids.add(idOf(entry))
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      if (faults.length === MOST_FAULTS)
        throw new InputError([...faults, 'There are more faults.'].join('\n'))
      faults.push(error.message)
    }
  }
  if (faults.length > 0) throw new InputError(faults.join('\n'))
  return [...ids]
}

/** Text may be a loose list, and a JSON array a bare one. Anything else is a table. */
export async function readItemList(
  path: string,
  items: Item[],
  warn: Warn = () => {},
  encoding?: Encoding,
): Promise<string[]> {
  const source = { ...fileSource(path), encoding }
  const head = await headOf(source)
  const start = startText(head)
  const isBareArray = /^\s*\[\s*[^\s[{]/.test(start)
  if (isBareArray || /"items"\s*:\s*\[/.test(start) || formatOf(source.name, head, start) === 'delimited') {
    return parseItemList(await readText(source, MOST_BYTES), items, warn, source.name)
  }
  const { name, rows, isNamed, place } = await openTable(source, { isHeader, wholeUpTo: MOST_BYTES })
  const catalogue = new Catalogue(items)
  const placeOf = (line: number) => capitalised(place(line))
  const entries = tableEntries(rows, catalogue, placeOf)
  if (entries) return idsOf(entries, catalogue, name, warn)
  if (rows.some(({ cells }) => cells.length > 1)) {
    throw new InputError(
      `${name} has no column "id" or "title". It starts with ${listed(rows[0].cells.map(quoted))}.`,
    )
  }
  const bare = rows.slice(+isNamed).map(({ cells, line }) => ({ text: cells[0], place: placeOf(line) }))
  return idsOf(bare, catalogue, name, warn)
}
