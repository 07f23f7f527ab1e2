import { InputError } from '../../../common/errors'
import { listed, quoted } from '../../../common/wording'
import type { HeaderTest } from '../delimiter'
import { cellText, fieldNames, isRecord } from '../values'

/** The ways in which one JSON object holds a table. */

type Fields = Record<string, unknown>

export interface Shape {
  count: number
  record(at: number): unknown
}

const DEEPEST_WRAPPER = 4
const isScalar = (value: unknown): boolean => !isRecord(value) && !Array.isArray(value)

export const shapeOfList = (list: unknown[]): Shape => ({ count: list.length, record: (at) => list[at] })

export function namesOf(record: unknown): string[] {
  return isRecord(record) ? fieldNames(record) : Array.isArray(record) ? record.map(cellText) : []
}

/** The orient "split" of pandas: {"columns": […], "data": [[…], …]}. */
function split({ columns, data, rows = data }: Fields): Shape | undefined {
  if (!Array.isArray(columns) || !Array.isArray(rows) || !rows.every(Array.isArray)) return undefined
  const names = columns.map(cellText)
  return {
    count: rows.length,
    record: (at) => Object.fromEntries(names.map((name, column) => [name, rows[at][column]])),
  }
}

/** The orient "columns" of pandas, {"user": {"0": …}, …}, or a list for each column. */
function byColumn(document: Fields): Shape | undefined {
  const columns = Object.entries(document) as [string, Fields][]
  if (columns.length === 0 || columns.some(([, column]) => isScalar(column))) return undefined
  const keys = Object.keys(columns[0][1])
  const isAligned = ([, column]: [string, Fields]) =>
    Object.keys(column).length === keys.length && keys.every((key) => key in column)
  if (!columns.every(isAligned) || columns.every(([, column]) => isRecord(column[keys[0]]))) return undefined
  return {
    count: keys.length,
    record: (at) => Object.fromEntries(columns.map(([name, column]) => [name, column[keys[at]]])),
  }
}

/** The orient "index" of pandas, {"0": {"user": …}, …}, or {"10": "A title", …}. The key may be an id. */
function byKey(document: Fields, keyName: string): Shape | undefined {
  const entries = Object.entries(document)
  const values = entries.map(([, value]) => value)
  if (!values.every(isRecord) && !values.every((value) => typeof value === 'string')) return undefined
  return {
    count: entries.length,
    record(at) {
      const [key, value] = entries[at]
      return { ...(keyName && { [keyName]: key }), ...(isRecord(value) ? value : { title: value }) }
    },
  }
}

/** The lists of records or rows within an object, by their dotted paths. */
function wrapped(document: Fields, within = '', depth = 0): [string, Shape][] {
  return Object.entries(document).flatMap(([key, value]): [string, Shape][] => {
    if (Array.isArray(value)) return isScalar(value[0]) ? [] : [[within + key, shapeOfList(value)]]
    return isRecord(value) && depth < DEEPEST_WRAPPER ? wrapped(value, `${within}${key}.`, depth + 1) : []
  })
}

/** The reading of `document` whose columns the caller knows, or else the likeliest. */
export function shapeOf(file: string, document: Fields, isHeader: HeaderTest): Shape {
  const fits = (shape?: Shape) => !!shape && shape.count > 0 && isHeader(namesOf(shape.record(0)))
  const stated = split(document)
  if (stated) return stated
  const lists = wrapped(document).filter(([path]) => path !== 'schema.fields')
  const [columns, alone] = [byColumn(document), shapeOfList([document])]
  const keyed = Object.values(document).some(isRecord) ? byKey(document, '') : undefined
  if (columns && fits(columns)) return columns
  // In {"10": {"title": …, "cast": [{"id": …, "name": …}]}}, the lists are details of the records.
  const known = keyed && keyed.count > 1 ? [keyed, byKey(document, 'id')].find(fits) : undefined
  const fitting = known ? [] : lists.filter(([, shape]) => fits(shape))
  const found = known ?? (fitting.length > 0 ? undefined : [keyed, alone, byKey(document, 'id')].find(fits))
  if (found) return found

  const rivals = fitting.length > 0 ? fitting : lists
  if (rivals.length > 1) {
    throw new InputError(
      `${file} holds several lists of records: ${listed(rivals.map(([path]) => quoted(path)))}. ` +
        'Save the one that you mean as a file of its own.',
    )
  }
  const areNumbered = Object.keys(document).every((key) => /^\d+$/.test(key))
  return rivals[0]?.[1] ?? (areNumbered ? (keyed ?? columns) : (columns ?? keyed)) ?? alone
}
