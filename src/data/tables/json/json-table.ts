import { InputError, orNothing } from '../../../common/errors'
import { grouped, quoted } from '../../../common/wording'
import { columnNamed } from '../column-names'
import { encodingOf } from '../encoding'
import { LIMITS } from '../limits'
import { cleanRows } from '../rows'
import { checkWithin, type Source } from '../source'
import { BATCH_ROWS, type FormatTable, HEAD_ROWS, type TableOptions } from '../table'
import { cellText, eachField, isRecord, parseExactly } from '../values'
import { type Entry, heldDocument, lineRecords, parseStream, type Records, streamedRecords } from './parse'
import { namesOf, type Shape, shapeOf, shapeOfList } from './shapes'

/** An object that shows no long list within this many values is held whole. */
const PROBED_RECORDS = 2 * HEAD_ROWS

const isWholeJson = (line: string): boolean => typeof orNothing(() => parseExactly(line)) === 'object'

function isJsonLines(name: string, start: string): boolean {
  const lines = start.split(/[\r\n]+/, 10).filter((line) => line.trim() !== '')
  if (lines.length < 2) return /\.(jsonl|ndjson)(\.gz)?$/i.test(name) && !start.trimStart().startsWith('[')
  // What stands above the records, such as a comment, is a damaged line like any other.
  if (!/^\s*[[{]/.test(lines[0])) return lines.some(isWholeJson)
  return isWholeJson(lines[0]) || (/^\{"/.test(lines[0]) && /^\{"/.test(lines[1]) && isWholeJson(lines[1]))
}

/** The path of a long list of known records near an object's start, such as {"data": […]}. It can be streamed. */
async function longListIn(source: Source, { isHeader }: TableOptions): Promise<string | undefined> {
  const fitting = new Set<string>()
  let [seen, found] = [0, '']
  const probe = parseStream(source, ['$.*.*'], ({ value, path }) => {
    const [key, index] = path()
    seen++
    if (typeof index !== 'number' || !/^[\w -]+$/.test(String(key)) || !isRecord(value)) return
    const list = `$.${key}.*`
    if (index === 0 && isHeader(namesOf(value))) fitting.add(list)
    if (index === HEAD_ROWS && fitting.has(list) && fitting.size === 1) found = list
  })
  // A fault is told by the reading that follows, which counts records.
  const step = () => probe.next().catch(() => ({ done: true }))
  while (!found && seen < PROBED_RECORDS && !(await step()).done);
  await probe.return(undefined)
  return found || undefined
}

function heldRecords({ count, record }: Shape): Records {
  return async function* () {
    for (let start = 0; start < count; start += BATCH_ROWS) {
      const length = Math.min(BATCH_ROWS, count - start)
      const entries = Array.from({ length }, (_, at) => ({ value: record(start + at), line: start + at + 1 }))
      yield { entries, share: (start + length) / count }
    }
  }
}

async function firstEntries(records: Records, most: number): Promise<Entry[]> {
  const batches: Entry[][] = []
  let count = 0
  for await (const { entries } of records()) {
    batches.push(entries)
    if ((count += entries.length) >= most) break
  }
  return batches.flat().slice(0, most)
}

async function recordsIn(source: Source, start: string, options: TableOptions): Promise<Records> {
  const path = start.trimStart().startsWith('[') ? '$.*' : await longListIn(source, options)
  if (path) return () => streamedRecords(source, path)
  const document = await heldDocument(source)
  // jq prints one object after another. If it is a fault instead, this way names it.
  if (document === undefined) return () => streamedRecords(source, '$')
  return heldRecords(isRecord(document) ? shapeOf(source.name, document, options.isHeader) : shapeOfList([]))
}

/** JSON or JSON Lines. The fields of the first records are the columns. */
export async function jsonTable(source: Source, start: string, options: TableOptions): Promise<FormatTable> {
  if (/^[\s[]*\{\s*'/.test(start)) {
    throw new InputError(
      `${source.name} is Python's notation, with single quotes, and not JSON. Write it with json.dump.`,
    )
  }
  if (options.wholeUpTo) await checkWithin(source, options.wholeUpTo)
  const inLines = isJsonLines(source.name, start)
  const records = inLines ? () => lineRecords(source) : await recordsIn(source, start, options)
  const place = (line: number) => `${inLines ? 'line' : 'record'} ${grouped(line)}`
  const head = await firstEntries(records, options.wholeUpTo ? Infinity : HEAD_ROWS)

  const columns = new Map<string, number>()
  const addColumn = (name: string) => {
    if (!columns.has(name) && columns.set(name, columns.size).size > LIMITS.fields) {
      throw new InputError(
        `The records of ${source.name} have more than the limit of ${grouped(LIMITS.fields)} different fields. ` +
          'Give each rating or item a record of its own.',
      )
    }
  }
  for (const { value } of head) if (isRecord(value)) eachField(value, addColumn)
  const names = [...columns.keys()]

  const { encoding, warnings } = await encodingOf(source)
  const lateNames = new Set<string>()
  function noteLate(name: string, line: number): void {
    if (lateNames.size === LIMITS.fields || lateNames.has(name)) return
    lateNames.add(name)
    const roles = ['rating', 'time', 'title', 'year', 'genres'] as const
    if (roles.some((role) => columnNamed([...names, name], role) === names.length)) {
      warnings.push(
        `The field ${quoted(name)} first comes in ${place(line)} of ${source.name}, so it was left unread. ` +
          'Give it to the first record too, as null.',
      )
    }
  }
  const blank = names.map(() => '')
  function cellsOf({ value, line, damaged }: Entry): string[] {
    if (!isRecord(value)) return Array.isArray(value) ? value.map(cellText) : [damaged ?? cellText(value)]
    const cells = blank.slice()
    eachField(value, (name, field) => {
      const column = columns.get(name)
      if (column === undefined) noteLate(name, line)
      else cells[column] = cellText(field)
    })
    return cells
  }
  const isNamed = names.length > 0
  const faultOf = ({ value, damaged }: Entry) =>
    damaged !== undefined ? 'it is not JSON' : isNamed && !isRecord(value) ? 'it is not an object' : undefined

  const rows = cleanRows(head.map((entry) => ({ cells: cellsOf(entry), line: entry.line })))
  return {
    format: inLines ? 'json-lines' : 'json',
    isNamed,
    rows: isNamed ? [{ cells: names, line: 0 }, ...rows] : rows,
    place,
    encoding,
    warnings,
    async *scan(visit) {
      for await (const { entries, share } of records()) {
        for (const entry of entries) visit(cellsOf(entry), entry.line, faultOf(entry))
        yield share
      }
    },
  }
}
