import { share } from '../tables/delimiter'
import { wordsOf } from '../tables/column-names'
import { listIn } from '../tables/values'
import { namesCreator } from './column-uses'

export type Split = (cell: string) => string[]

/** A comma that has the rest of a name or of a number after it does not separate. */
const COMMA =
  /,(?!\s*(?:jr|sr|ii|iii|iv|inc|ltd|llc|co|ph\.? ?d|m\.d|the|a|an)\.?\s*(?:,|$))(?!(?<=\d,)\d{3}\b)(?![^()]{0,80}\))/i
const SEMICOLON = /(?<!&#?\w{2,6});/
const LAST_OF_A_NAME = /\s(?:&|and)\s|^the\s/i

const partsOf = (cell: string, separator: RegExp | string): string[] =>
  cell
    .split(separator)
    .map((part) => part.trim().replace(/^(['"])(.*)\1$/, '$2'))
    .filter(Boolean)

/** The members of a list in brackets, or the names of the objects in it. */
export function bracketed(cell: string): string[] | undefined {
  if (!/^(?:[[{(]|c\()/.test(cell)) return undefined
  const named = /^\[\s*\{/.test(cell) ? [...cell.matchAll(/['"]name['"]: ?(['"])(.+?)\1\s*[,}]/g)] : []
  if (named.length > 0) return named.map((match) => match[2])
  // A GUID may stand in braces, and so may an object.
  return /^\{(?:[\da-f-]{36}\}|\s*['"][^'"]*['"]\s*:)/i.test(cell) ? undefined : listIn(cell)
}

/** Whether the commas in these different cells stand between values, and not within one: "Verrill, Ona". */
function commasSeparate(name: string, cells: string[]): boolean {
  const lists = cells.map((cell) => partsOf(cell, COMMA))
  const several = lists.filter((parts) => parts.length > 1)
  if (several.length === 0) return false
  if (namesCreator(name) || /\b(?:cast|actors?|stars|starring)\b/.test(wordsOf(name))) {
    const people = several.filter((parts) => !LAST_OF_A_NAME.test(parts[parts.length - 1]))
    const alone = new Set(cells)
    const areWhole = (parts: string[]) => parts.every((part) => part.includes(' ') || alone.has(part))
    if (share(people, areWhole) > 0.6) return true
    if (share(people, (parts) => parts.length > 2) < 0.2) return false
  }
  const isPlural = /[^su]s$|\b(?:list|tag|keyword)$/.test(wordsOf(name))
  const isTight = share(cells, (cell) => /\S,\S/.test(cell)) > share(cells, (cell) => cell.includes(', '))
  if (isPlural || isTight) return true
  // A member comes first in one cell and later in another, which neither a town nor its state does.
  const firsts = new Set(lists.map(([first]) => first))
  return share(several, (parts) => parts.slice(1).some((part) => firsts.has(part))) >= 0.5
}

/** "Earth, Wind & Fire" stays whole among lists, unless one of its parts is known to stand alone. */
function atCommas(cells: string[]): Split {
  const alone = new Set(cells)
  return (cell) => {
    const parts = partsOf(cell, COMMA)
    const isOneName = LAST_OF_A_NAME.test(parts.at(-1) ?? '') && !parts.some((part) => alone.has(part))
    return isOneName ? [cell] : parts
  }
}

/** How to take apart a column with these different cells. Nothing if they are no lists, unless the user `insists`. */
export function splitterFor(name: string, cells: string[], insists: boolean): Split | undefined {
  const plain = cells.filter((cell) => !bracketed(cell))
  const having = (mark: RegExp) => plain.filter((cell) => mark.test(cell)).length
  const [bars, semicolons] = [having(/\|/), having(SEMICOLON)]
  let split: Split | undefined
  if (/:token_seq$/.test(name)) split = (cell) => partsOf(cell, ' ')
  else if (bars + semicolons > 0) split = (cell) => partsOf(cell, bars >= semicolons ? '|' : SEMICOLON)
  if (!split || 20 * (bars + semicolons) < having(COMMA)) {
    const separate = commasSeparate(name, plain)
    if (separate) split = namesCreator(name) ? atCommas(plain) : (cell) => partsOf(cell, COMMA)
  }
  if (!split && insists) split = (cell) => partsOf(cell, cell.includes(',') ? COMMA : ' / ')
  // "[unknown]" is one artist among many, and no list.
  const hasBrackets =
    2 * plain.length < cells.length || cells.some((cell) => /^\[['"]/.test(cell) && bracketed(cell))
  if (!split && !hasBrackets) return undefined
  return (cell) => (hasBrackets ? bracketed(cell) : undefined) ?? split?.(cell) ?? [cell]
}
