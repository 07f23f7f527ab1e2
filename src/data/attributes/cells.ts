import type { AttributeKind, AttributeValue } from '../../contract/attributes'
import { mayBeId, translationNamed } from '../../model/catalogue/translated-columns'
import { wordsOf } from '../tables/column-names'
import { share } from '../tables/delimiter'
import { isAmbiguous, showsDecimalComma, toNumber } from '../tables/numbers'
import { NO_VALUE } from '../tables/values'
import { namesId } from './column-uses'
import { dateReader } from './dates'
import { bracketed, splitterFor } from './lists'

/** A cell's value, or nothing where it has none of its column's kind. */
export type ReadCell = (cell: string) => AttributeValue | undefined

/** Among numbers and flags these too say that there is none. */
const NO_AMOUNT = /^(?:[-–—?.]+|n\.?\/?a\.?|none|null|nan|nat|-?inf|unknown|tb[ad])$/i
const FLAGS = [
  ['true', 'false'],
  ['yes', 'no'],
  ['wahr', 'falsch'],
  ['ja', 'nein'],
  ['vrai', 'faux'],
  ['oui', 'non'],
  ['verdadero', 'falso'],
  ['t', 'f'],
  ['y', 'n'],
  ['1', '0'],
  ['1.0', '0.0'],
]
const FLAG_OF = new Map(FLAGS.flatMap((pair) => pair.map((word, at) => [word, at === 0] as const)))
const CURRENCY = '(?:[A-Z]{1,2})?\\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|INR|kr\\.?|zł|Kč'
const UNIT = '%|\\+|mins?\\.?|minutes|pages|years|[kmc]?[gml]|lbs?|oz'
const AMOUNT = new RegExp(
  `^(-?)(${CURRENCY})?\\s?([-+−]?[\\d.][\\d.,'\\s]*?(?:[eE][-+]?\\d+)?)\\s?(${CURRENCY}|${UNIT})?$`,
  'u',
)
/** The share of a column's different cells that may be slips, such as "on request" among prices. */
const STRAY_SHARE = 0.05
/** Beside so many different amounts one may be a slip anyway, such as "All" among age ratings. */
const FEW_AMOUNTS = 4
const PROSE =
  /\b(?:description|desc|summary|synopsis|overview|plot|blurb|tagline|notes?|comments?|review|text|bio)\b/
const TITLE = /\b(?:(?:sub)?title|titel|titre|url|uri|link)\b/

/** "NA" is Namibia, or North America, among other such codes. */
export function missingIn(name: string, cells: string[]): (cell: string) => boolean {
  const isPlace = /countr|nation|region|market|territor|continent|origin\b|\b(?:land|pays|país)/.test(
    wordsOf(name),
  )
  const others = cells.filter((cell) => !NO_VALUE.test(cell))
  const areCodes = share(others, (cell) => /^\W*[A-Z]{2}(?:\W+[A-Z]{2})*\W*$/.test(cell)) > 0.5
  const hasNamibia = isPlace ? areCodes || others.length === 0 : areCodes && others.length >= 20
  return (cell) =>
    cell === 'NA'
      ? !hasNamibia
      : NO_VALUE.test(cell) || /^(?:None|n\/a|NaT|<NA>|-|#(?:REF|VALUE|NUM|DIV\/0)!|#NAME\?)$/.test(cell)
}

function amountIn(cell: string): { digits: string; unit: string } | undefined {
  const parts =
    cell.length > 40 ? null : AMOUNT.exec(cell.replace(/[！-～]/g, (wide) => wide.normalize('NFKC')))
  return parts ? { digits: parts[1] + parts[3], unit: parts[2] ?? parts[4] ?? '' } : undefined
}

function numberReader(cells: string[]): ReadCell {
  const all = cells.map((cell) => amountIn(cell)?.digits ?? '')
  // Where none shows its decimal mark, 1,200 is taken for thousands, unless 2,500 stands beside 0,750.
  const isComma = all.some(showsDecimalComma) || all.some((digits) => /^\d+(?:\.\d{3}){2}$/.test(digits))
  return (cell) => {
    const digits = amountIn(cell)?.digits ?? ''
    const isOpen = isAmbiguous(digits, ',') || isAmbiguous(digits, '.')
    const number = toNumber(
      digits,
      isComma && (isOpen || /\..*\./.test(digits)) ? ',' : isOpen ? '.' : undefined,
    )
    return Number.isNaN(number) ? undefined : number + 0
  }
}

/** Neither codes, whose zeros or last digits would be lost, nor amounts in different units. */
function areNumbers(name: string, cells: string[]): boolean {
  const amounts = cells
    .flatMap((cell) => amountIn(cell) ?? [])
    .filter(({ digits }) => !Number.isNaN(toNumber(digits, /\..*\./.test(digits) ? ',' : undefined)))
  return (
    !namesId(name) &&
    amounts.length > 0 &&
    cells.length - amounts.length <= Math.max(STRAY_SHARE * cells.length, +(amounts.length >= FEW_AMOUNTS)) &&
    !amounts.some(({ digits }) => /^0\d|^\d{16}/.test(digits)) &&
    new Set(amounts.flatMap(({ unit }) => unit || [])).size <= 1
  )
}

function areFlags(name: string, cells: string[]): boolean {
  const words = new Set(cells.map((cell) => cell.toLowerCase()))
  if (words.size === 0 || namesId(name) || ![...words].every((word) => FLAG_OF.has(word))) return false
  // One letter or digit alone, or Norway's code, is as likely something else.
  const isSpelt = cells.some((cell) => /^\p{L}{2}/u.test(cell) && cell !== 'NO')
  return (
    isSpelt ||
    /^(?:is|has|in) /.test(wordsOf(name)) ||
    FLAGS.some((pair) => pair.every((word) => words.has(word)))
  )
}

function isProse(name: string, cells: string[]): boolean {
  if (PROSE.test(wordsOf(name))) return share(cells, (cell) => cell.includes(' ')) > 0.5
  // A long list has a mark after every few words.
  const isLong = (cell: string) => {
    const start = cell.slice(0, 400)
    return start.split(' ').length >= Math.max(9, 4 * start.split(/[,;|]/).length)
  }
  return share(cells, isLong) > 0.5
}

/** Of a column that is named as a translation, where its cells bear that out. Ids and slugs have digits or no spaces. */
export function translationKind(name: string, cells: string[]): AttributeKind | undefined {
  const named = translationNamed(name)
  if (!named) return undefined
  const having = (pattern: RegExp) => share(cells, (cell) => pattern.test(cell))
  if (mayBeId(named)) return having(/\p{L}{2} \p{Ll}{2}|\p{Ll}{2} \p{L}{2}/u) > 0.2 ? 'text' : undefined
  return having(/\p{L}/u) <= 0.5 ? undefined : named.field === 'title' ? 'name' : 'text'
}

function likeliestKind(name: string, cells: string[]): AttributeKind {
  const amounts = cells.filter((cell) => !NO_AMOUNT.test(cell))
  if (areFlags(name, amounts)) return 'flag'
  const translation = translationKind(name, cells)
  if (translation) return translation
  if (TITLE.test(wordsOf(name)) && !translationNamed(name)) return 'name'
  if (dateReader(name, cells)) return 'name'
  if (areNumbers(name, amounts)) return 'number'
  if (isProse(name, cells)) return 'text'
  return splitterFor(name, cells, false) ? 'list' : 'name'
}

/**
 * `cells` are the column's different ones, without those that are missing. The `earlier` kind stays while they fit it:
 * a filter that works today is to work after tonight's file, whose codes may all be digits.
 */
export function kindOf(name: string, cells: string[], earlier?: AttributeKind): AttributeKind {
  const kind = likeliestKind(name, cells)
  if (earlier === 'number') return kind === 'flag' && areNumbers(name, cells) ? earlier : kind
  if (earlier === 'flag') return cells.every((cell) => FLAG_OF.has(cell.toLowerCase())) ? earlier : kind
  return earlier === 'name' && kind === 'list' ? kind : (earlier ?? kind)
}

export const isNoAmount = (cell: string): boolean => NO_AMOUNT.test(cell)

export function readerFor(
  name: string,
  kind: AttributeKind,
  cells: string[],
  isMissing: (cell: string) => boolean,
): ReadCell {
  if (kind === 'number') return numberReader(cells)
  if (kind === 'flag') return (cell) => FLAG_OF.get(cell.toLowerCase())
  if (kind === 'text')
    return (cell) => (/^\[(?:['"]|\])/.test(cell) ? (bracketed(cell)?.join('\n') ?? cell) : cell) || undefined
  if (kind === 'name') {
    const date = dateReader(name, cells)
    if (date) return date
    // pandas writes 12 as 12.0 once a column has a gap.
    if (cells.every((cell) => /^\d+\.0$/.test(cell))) return (cell) => cell.slice(0, -2)
    return (cell) => cell
  }
  const split = splitterFor(name, cells, true)!
  const known = new Map<string, string>()
  const shared = (member: string) => known.get(member) ?? (known.set(member, member), member)
  return (cell) => {
    const members = split(cell).map((member) => member.trim().normalize())
    const kept = [...new Set(members)].filter((member) => member && !isMissing(member)).map(shared)
    return kept.length > 0 ? kept : undefined
  }
}
