import { InputError, messageOf } from '../../common/errors'
import type { Item } from '../../contract/data'
import { columnNamed, nameKey } from '../tables/column-names'
import { findHeader, guessDelimiter } from '../tables/delimiter'
import { openTable } from '../tables/open-table'
import { cleanCell, isFiller, type Row, splitRows } from '../tables/rows'
import { formatOf } from '../tables/signature'
import { fileSource, headOf } from '../tables/source'
import { readText, startText } from '../tables/text'
import { yearIn } from '../tables/times'
import { TitleIndex } from './title-index'
import { LONGEST_TITLE, readableTitle, searchKey } from './title-text'
import { imdbIdIn } from './item-details'
import { capitalised } from '../../common/voice'
import { excerpt, listed, quoted } from '../../common/wording'

const MOST_BYTES = 20 * 2 ** 20
/** How many commas a title may hold, in a line that lists several. */
const MOST_PIECES = 6
const MOST_FAULTS = 5
const BULLET = /^(?:[-*•–]|\d{1,4}[.)])\s+/

type Warn = (warning: string) => void

interface Entry {
  text: string
  /** "Line 3". */
  place: string
  /** Known where a header or a field says so. */
  kind?: 'id' | 'title'
  /** What the column beside an id calls its item. */
  alias?: string
}

const titled = ({ title, year }: Item): string => `${excerpt(title)}${year ? ` (${year})` : ''}`
const label = (item: Item): string => `${titled(item)} [id ${excerpt(item.id)}]`

/** An entry that can mean only this item. */
function spelling(item: Item, catalogue: Catalogue): string {
  const text = titled(item)
  const [first, second] = catalogue.withTitle(text)
  return first === item && !second && !catalogue.withId(text) ? `"${text}"` : `"id ${excerpt(item.id)}"`
}

class Catalogue {
  private readonly byId: Map<string, Item>
  readonly index: TitleIndex

  constructor(items: Item[]) {
    this.byId = new Map(items.map((item) => [item.id, item]))
    this.index = new TitleIndex(items)
  }

  /** Our CSV exports put an apostrophe before what a spreadsheet would run, and pandas writes 12 as 12.0. */
  withId(text: string): Item | undefined {
    const spellings = [text, text.normalize(), text.replace(/^'/, ''), text.replace(/^(\d+)\.0$/, '$1')]
    return spellings.map((id) => this.byId.get(id)).find(Boolean)
  }

  /** "id 54", or an item as a message names it: "Heat (1995) [id 6]". */
  withStatedId(text: string): Item | undefined {
    const stated = /^id (.+)$|\[id ([^\]]+)\]$/i.exec(text.slice(-LONGEST_TITLE))
    return stated && !this.knows(text) ? this.withId(stated[1] ?? stated[2]) : undefined
  }

  /** "Godfather" for The Godfather. */
  withShortTitle(text: string): Item[] {
    return this.withTitle(text, (title) => [this.index.shortenedTo(title)])
  }

  withTitle(text: string, lookUp = (title: string): Item[][] => this.index.named([title])): Item[] {
    if (text.length > LONGEST_TITLE) return []
    const imdbId = /\btt\d{7}/.test(text) && imdbIdIn(text)
    if (imdbId) return this.index.withImdbId(imdbId)
    // "Blade Runner 2049" is tried whole before it is tried as a title and a year.
    const readings = [text, text.replace(/[ ,;\t]+((?:1[89]|20)\d\d)$/, ' ($1)')].map(readableTitle)
    for (const { title, year } of readings) {
      for (const named of lookUp(title)) {
        const found = named.filter((item) => year === undefined || (item.year ?? year) === year)
        if (found.length > 0) return found
      }
    }
    return []
  }

  knows(text: string): boolean {
    return this.withId(text) !== undefined || this.withTitle(text).length > 0
  }

  mayKnow(text: string): boolean {
    return this.knows(text) || this.withShortTitle(text).length > 0
  }
}

function jsonEntries(text: string, name: string): Entry[] {
  let parsed: unknown
  try {
    parsed = JSON.parse(text)
  } catch (error) {
    throw new InputError(`There is a fault in the JSON of ${name}: ${excerpt(messageOf(error), 200)}.`)
  }
  const field = (value: unknown, key: string) =>
    value instanceof Object ? Reflect.get(value, key) : undefined
  const list: unknown = Array.isArray(parsed) ? parsed : field(parsed, 'items')
  if (!Array.isArray(list)) throw new InputError(`The JSON of ${name} has no "items" array.`)
  return list.map((value, at) => {
    const keys = value instanceof Object ? Object.keys(value) : []
    const id: unknown = field(value, keys[idColumn(keys) ?? -1] ?? 'id') ?? value
    const place = `Entry ${at + 1}`
    if (typeof id === 'string' || Number.isSafeInteger(id)) {
      return {
        text: cleanCell(String(id)),
        place,
        kind: id === value && typeof id === 'string' ? undefined : 'id',
      }
    }
    throw new InputError(
      `${place} of ${name} needs an "id" that is text or a whole number of up to 15 digits.`,
    )
  })
}

function idColumn(cells: string[]): number | undefined {
  const bare = cells.map(nameKey).indexOf('id')
  const named = columnNamed(cells, 'item')
  const isOwn =
    named !== undefined && /id$/.test(nameKey(cells[named])) && !/^[it]mdb/.test(nameKey(cells[named]))
  return bare >= 0 && !isOwn ? bare : isOwn ? named : undefined
}

const titleColumn = (cells: string[]) => columnNamed(cells, 'title') ?? columnNamed(cells, 'item')
const isHeader = (cells: string[]) => (idColumn(cells) ?? titleColumn(cells)) !== undefined

function textEntries(text: string, catalogue: Catalogue): Entry[] {
  const delimiter = guessDelimiter(text, isHeader)
  // Between spaces, "The Last Picture Show" would have a column called "show".
  const rows = splitRows(text, delimiter === ' ' ? ',' : delimiter)
  return tableEntries(rows, catalogue, (line) => `Line ${line}`) ?? looseEntries(text, catalogue)
}

function tableEntries(
  rows: Row[],
  catalogue: Catalogue,
  placeOf: (line: number) => string,
): Entry[] | undefined {
  const headerAt = findHeader(rows, isHeader)
  // pandas and R save a bare list beside its row numbers, as the column "0" or "x".
  if (headerAt < 0 && /^,[0x]$/.test(rows[0]?.cells.join() ?? '')) {
    return rows.slice(1).map(({ cells, line }) => ({ text: cells[1] ?? '', place: placeOf(line) }))
  }
  if (headerAt < 0 || rows.slice(0, headerAt).some(({ cells }) => catalogue.knows(cells[0]))) return undefined
  const header = rows[headerAt].cells
  if (header.every((cell) => catalogue.knows(cell))) return undefined

  const [id, title, year] = [idColumn(header), titleColumn(header), columnNamed(header, 'year')]
  return rows.slice(headerAt + 1).map(({ cells, line }) => {
    const cell = (column = -1) => cells[column] ?? ''
    const place = placeOf(line)
    const whole = header.length === 1 ? cells.join(', ') : undefined
    if (cell(id) !== '' || title === undefined) {
      return { text: whole ?? cell(id), place, kind: 'id', alias: title === id ? undefined : cell(title) }
    }
    const dated = yearIn(cell(year)) && !readableTitle(cell(title)).year
    const kind = title === columnNamed(header, 'title') ? 'title' : undefined
    return { text: dated ? `${cell(title)} (${yearIn(cell(year))})` : (whole ?? cell(title)), place, kind }
  })
}

/** The entries of one line: it may be a title with commas in it, several entries, or an id beside its title. */
function lineEntries(line: string, catalogue: Catalogue): (string | Item)[] {
  if (catalogue.withId(line)) return [line]
  const text = line.replace(BULLET, '')
  const words = text
    .replace(/^\[|\]$/g, '')
    .split(/[\s,;|]+/)
    .filter(Boolean)
    .map((word) => word.replace(/^'(.+)'$/, '$1'))
  // Before titles, which ignore punctuation: "20,12" is two ids, not "2012".
  if (words.every((word) => catalogue.withId(word))) return words
  const whole = [line, text].find((candidate) => catalogue.knows(candidate))
  if (whole) return [whole]
  if (catalogue.withStatedId(text)) return [text]

  const numbered = /^(\S+?)(?:::|[\s,;|]+)(.+)$/.exec(text)
  const own = numbered && catalogue.withId(numbered[1])
  if (own && [...catalogue.withTitle(numbered[2]), ...catalogue.withShortTitle(numbered[2])].includes(own))
    return [own]
  if (words.every((word) => /^\d+$/.test(word))) return words

  const delimiter = ['\t', ';', '|'].find((candidate) => text.includes(candidate)) ?? ','
  const pieces = splitRows(text, delimiter)[0]?.cells.filter(Boolean) ?? []
  const entries: string[] = []
  for (let at = 0, count; at < pieces.length; at += count) {
    const joined = (length: number) => pieces.slice(at, at + length).join(', ')
    count = catalogue.withId(pieces[at]) ? 1 : Math.min(MOST_PIECES, pieces.length - at)
    while (count > 1 && !catalogue.mayKnow(joined(count))) count--
    entries.push(joined(count))
  }
  return entries.some((entry) => catalogue.mayKnow(entry)) ? entries : [text]
}

function looseEntries(text: string, catalogue: Catalogue): Entry[] {
  return text.split('\n').flatMap((raw, at) => {
    const line = cleanCell(raw)
    if (isFiller(line.split(/[,;]/)) || /^(#( |$)|sep=.$)/.test(line)) return []
    const place = `Line ${at + 1}`
    return lineEntries(line, catalogue).map((entry): Entry =>
      typeof entry === 'string' ? { text: entry, place } : { text: entry.id, place, kind: 'id' },
    )
  })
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
export async function readItemList(path: string, items: Item[], warn: Warn = () => {}): Promise<string[]> {
  const source = fileSource(path)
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
