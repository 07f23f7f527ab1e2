import { basename } from 'node:path'
import { InputError } from '../../common/errors'
import { type Message, prefixed } from '../../common/message'
import { counted, quoted } from '../../common/wording'
import { statedColumn } from './column-names'
import { guessDelimiter, SAMPLE_LINES, share } from './delimiter'
import { splitRows, type Row } from './rows'
import { readText } from './text'
import { namesOver } from './tool-quirks'
import { isNumber } from './numbers'

export type { Row }

/** A file's lines, and its name for messages. */
export interface TextFile {
  name: string
  lines: string[]
}

/** An edge of a graph takes about 200 bytes of heap while it is read. */
const MAX_LINES = 10_000_000
const BLOCK_LINES = 4096
const COMMENT_LINE = /^\s*(?:[#%]|\/\/|"?sep=."?\s*$)/i
const TRAILING_COMMENT = /\s#(?:\s[^"]*)?$/

export async function readLines(path: string): Promise<TextFile> {
  const name = basename(path)
  // Accents are composed, so that an id is the same in two files from different systems.
  const lines = (await readText(path)).normalize().split('\n', MAX_LINES + 1)
  if (lines.length > MAX_LINES)
    throw new InputError(`${name} is longer than the limit of ${counted(MAX_LINES, 'line')}.`)
  return { name, lines }
}

export function faultAt(source: TextFile, line: number, cause: Message): InputError {
  return new InputError(prefixed(`${source.name}, line ${line}: `, cause))
}

/** The index of the column that the user gave by name, or by position from 1. */
export function findColumn(source: TextFile, wanted: string, first: Row): number {
  const column = statedColumn(first.cells, wanted)
  if (column >= 0 && column < first.cells.length) return column
  throw faultAt(
    source,
    first.line,
    `there is no column ${quoted(wanted)} in ${quoted(first.cells.join(', '))}.`,
  )
}

/** The cells of each line that has any, split at blanks, for formats that know no quotes. */
export function wordRows(source: TextFile, comment: RegExp): Row[] {
  return source.lines
    .map((text, at) => ({ line: at + 1, cells: text.replace(comment, '').match(/\S+/g) ?? [] }))
    .filter(({ cells }) => cells.length > 0)
}

function delimiterOf(sample: string[]): string {
  // In "1 2<tab>0.5" the space parts two nodes, though the tab alone would give a regular table.
  const isSpacedNumbers = (line: string) => /\d +\d/.test(line) && line.trim().split(/\s+/).every(isNumber)
  return share(sample, isSpacedNumbers) > 0.5 ? ' ' : guessDelimiter(sample.join('\n'), () => false)
}

/** The rows of a table under any usual delimiter, without comments, empty rows and empty cells at a row's end. */
export function* rowsOf(source: TextFile, clean = (line: string) => line): Generator<Row> {
  const contentOf = (line: string) =>
    COMMENT_LINE.test(line) ? '' : clean(line.replace(TRAILING_COMMENT, ''))
  const sample: string[] = []
  for (const line of source.lines) {
    if (contentOf(line).trim() !== '' && sample.push(contentOf(line)) === SAMPLE_LINES) break
  }
  const delimiter = delimiterOf(sample)
  for (let start = 0; start < source.lines.length; start += BLOCK_LINES) {
    const block = source.lines.slice(start, start + BLOCK_LINES).map(contentOf)
    const rows = splitRows(block.join('\n'), delimiter)
    if (start === 0 && rows[0]?.cells.every((cell) => !isNumber(cell))) {
      rows[0].cells = namesOver(rows[0].cells, rows.slice(1), delimiter)
    }
    for (const { line, cells } of rows) {
      while (cells.at(-1) === '') cells.pop()
      yield { line: start + line, cells }
    }
  }
}

/** The rows at the top, from which a file's layout is judged. */
export function firstRows(rows: Iterable<Row>): Row[] {
  const head: Row[] = []
  for (const row of rows) if (head.push(row) === SAMPLE_LINES) break
  return head
}
