/** Splits a list, as a person pasted or saved it, into its entries. */
import { InputError, messageOf } from '../../common/errors'
import { excerpt } from '../../common/wording'
import type { Item } from '../../contract/data'
import { columnNamed, nameKey } from '../tables/column-names'
import { findHeader, guessDelimiter } from '../tables/delimiter'
import { cleanCell, isFiller, type Row, splitRows } from '../tables/rows'
import { yearIn } from '../tables/times'
import type { Catalogue } from './list-catalogue'
import { readableTitle } from './title-text'

/** How many commas a title may hold, in a line that lists several. */
const MOST_PIECES = 6
const BULLET = /^(?:[-*•–]|\d{1,4}[.)])\s+/

export interface Entry {
  text: string
  /** "Line 3". */
  place: string
  /** Known where a header or a field says so. */
  kind?: 'id' | 'title'
  /** What the column beside an id calls its item. */
  alias?: string
}

export function jsonEntries(text: string, name: string): Entry[] {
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
export const isHeader = (cells: string[]) => (idColumn(cells) ?? titleColumn(cells)) !== undefined

export function textEntries(text: string, catalogue: Catalogue): Entry[] {
  const delimiter = guessDelimiter(text, isHeader)
  // Between spaces, "The Last Picture Show" would have a column called "show".
  const rows = splitRows(text, delimiter === ' ' ? ',' : delimiter)
  return tableEntries(rows, catalogue, (line) => `Line ${line}`) ?? looseEntries(text, catalogue)
}

export function tableEntries(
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
