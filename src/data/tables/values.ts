/** How the typed values of JSON, Parquet and workbooks become cells, and a cell a list again. */

const DEEPEST = 8
/** Round brackets need R's `c` or a tuple's first member, since "(no genres listed)" is no list. */
const LIST = /^(?:\[(.*)\]|\{(.*)\}|(?:c\(|\((?=['"]|\d+,))(.*)\))$/s
/** Quoted or bare. NumPy puts no commas between its members. */
const MEMBER = /\s*(?:u?(['"])((?:\\.|(?!\1)[^\\])*)\1(?=[\s,]|$)|(?!['"\s])([^,[\]{}]+)|(?=,))\s*,?/gsy
const SPACED_NUMBERS = /^[-+\d.e\s]+$/
const NO_MEMBER = /^(|null|NULL|None|nan|NaN|NA)$/

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  !(value instanceof Date) &&
  !ArrayBuffer.isView(value)

function numberText(value: number): string {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return String(value)
  // Its last digits are lost. Spelt as a spreadsheet would, it gets the warning about rounded ids.
  return Number.isNaN(value) ? '' : value.toExponential().toUpperCase()
}

/** `value` as JSON can write it, without what lies so deep that it would overflow the stack. */
function writable(value: unknown, depth: number): unknown {
  if (!Array.isArray(value) && !isRecord(value)) return typeof value === 'bigint' ? String(value) : value
  if (depth > DEEPEST) return null
  if (Array.isArray(value)) return value.map((entry) => writable(entry, depth + 1))
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, writable(entry, depth + 1)]))
}

/** A list stays one cell, as JSON. */
export function cellText(value: unknown): string {
  if (typeof value === 'string') return value
  if (typeof value === 'number') return numberText(value)
  if (value === null || value === undefined) return ''
  if (typeof value !== 'object') return String(value)
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : value.toISOString()
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex')
  return Array.isArray(value) && value.length === 0 ? '' : JSON.stringify(writable(value, 0))
}

/** Gives each field of a record, with `movie.title` as the name of `title` within `movie`. */
export function eachField(
  record: Record<string, unknown>,
  take: (name: string, value: unknown) => void,
  within = '',
  depth = 0,
): void {
  for (const key in record) {
    const value = record[key]
    // MongoDB wraps a value in its type: {"$oid": …}, {"$date": …}.
    const name =
      depth === 0
        ? key
        : key[0] === '$' && /^\$(oid|date|uuid|number[A-Z]\w+)$/.test(key)
          ? within
          : `${within}.${key}`
    if (isRecord(value) && depth < DEEPEST) eachField(value, take, name, depth + 1)
    else take(name, value)
  }
}

export function fieldNames(record: Record<string, unknown>): string[] {
  const names: string[] = []
  eachField(record, (name) => names.push(name))
  return names
}

function unescaped(text: string): string {
  return text.replace(/\\(?:u([\da-f]{4})|x([\da-f]{2})|(.))/gis, (_, long, short, sign: string) =>
    sign ? sign.replace(/[nrt]/, ' ') : String.fromCharCode(parseInt(long ?? short, 16)),
  )
}

/** The members of a flat list as JSON, Python, NumPy, R or Postgres writes it, without those that are missing. */
export function listIn(cell: string): string[] | undefined {
  const inner = LIST.exec(cell.trim())
    ?.slice(1)
    .join('')
    .replace(/\bnp\.\w+\(('[^']*'|"[^"]*"|[^()]*)\)/g, '$1')
    .trim()
  if (inner === undefined) return undefined
  const members = [...(SPACED_NUMBERS.test(inner) ? inner.replace(/\s+/g, ',') : inner).matchAll(MEMBER)]
  const last = members.at(-1)
  if (last ? last.index + last[0].length < last.input.length : inner !== '') return undefined
  return members
    .map(([, quote, quoted, bare = '']) => (quote ? unescaped(quoted) : bare.trim().replace(NO_MEMBER, '')))
    .filter(Boolean)
}

const MAY_NEED_CARE = /[:,[]\s*(?:-?\d{16}|NaN)/
const STRING_OR_DELICATE = /"[^"\\]*(?:\\.[^"\\]*)*"?|(?<![\w.+-])(?:-?\d{16,}(?![\w.])|NaN)/g

/** `JSON.parse`, but a long whole number keeps its digits as text, and Python's NaN is null. */
export function parseExactly(text: string): unknown {
  if (!MAY_NEED_CARE.test(text)) return JSON.parse(text)
  const careful = (token: string) => (token[0] === '"' ? token : token === 'NaN' ? 'null' : `"${token}"`)
  return JSON.parse(text.replace(STRING_OR_DELICATE, careful))
}

/** How databases, R and pandas write an empty cell. */
export const NO_VALUE = /^(NULL|null|\\N|NA|#?N\/A|NaN|nan)$/
