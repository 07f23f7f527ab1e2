import Papa from 'papaparse'
import { LIMITS } from './limits'
import { countLines } from './text'

/** How far a quoted cell may run before its quote is taken for a stray one. */
const MOST_LINES_IN_A_CELL = 1000

export interface Row {
  cells: string[]
  line: number
}

/** `fault` says why the cells are no row at all: "it is not JSON". */
export type Visit = (cells: string[], line: number, fault?: string) => void

/**
 * Splits blocks of whole lines into rows with Papa Parse, and keeps their line numbers. A stray quote costs its own
 * row at most: left to itself, a CSV parser would swallow the rows that follow.
 */
export class RowSplitter {
  private readonly spaceBeforeQuote: RegExp
  /** Lines of a row whose quoted cell has not ended yet. */
  private held: string[] = []
  private heldFrom = 0

  constructor(
    private readonly delimiter: string,
    private readonly visit: Visit,
  ) {
    const literal = delimiter.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    this.spaceBeforeQuote = new RegExp(`(^|${literal}) *("[^"]*(?:""[^"]*)*"?)`, 'g')
  }

  push(lines: string, line: number): void {
    const text = this.delimiter === ' ' ? lines.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '') : lines
    // MovieLens' .dat files know no quoting.
    const isPlain = this.delimiter === '::' || !text.includes('"')
    if (this.held.length === 0 && isPlain) return this.splitPlain(text, line)
    if (this.held.length === 0 && (this.delimiter === ' ' || !text.includes(' "'))) {
      const { data, errors } = this.parse(text, {})
      if (errors.length === 0 && data.length === countLines(text)) {
        for (let row = 0; row < data.length; row++) this.visit(data[row], line + row)
        return
      }
    }
    if (this.held.length === 0) this.heldFrom = line
    this.held = this.held.concat(text.split('\n'))
    this.drain(false)
  }

  end(): void {
    this.drain(true)
  }

  /** Most of a large import is spent here, and without quotes this takes a fraction of a parser's time. */
  private splitPlain(text: string, firstLine: number): void {
    const { delimiter } = this
    let next = text.indexOf(delimiter)
    for (let [start, line] = [0, firstLine]; start <= text.length; line++) {
      const end = (text.indexOf('\n', start) + 1 || text.length + 1) - 1
      const cells: string[] = []
      for (; next >= 0 && next < end; next = text.indexOf(delimiter, start)) {
        cells.push(text.slice(start, next))
        start = next + delimiter.length
      }
      cells.push(text.slice(start, end))
      start = end + 1
      this.visit(cells, line)
    }
  }

  private parse(text: string, config: Papa.ParseConfig): Papa.ParseResult<string[]> {
    return new Papa.Parser({ delimiter: this.delimiter, newline: '\n', ...config }).parse(text, 0, false)
  }

  private parseRow(text: string): string[] | 'open' | 'malformed' {
    const tidy = text.includes(' "') ? text.replace(this.spaceBeforeQuote, '$1$2') : text
    const { data, errors } = this.parse(tidy.replace(/" +$/, '"'), {})
    if (errors.length === 0) return data.length > 1 ? 'malformed' : (data[0] ?? [''])
    // Spark and MySQL write a quote in a cell as \", where others double it.
    if (/\\"[^"]/.test(text)) {
      const escaped = this.parse(tidy, { escapeChar: '\\' })
      if (escaped.errors.length === 0 && escaped.data.length === 1) return escaped.data[0]
    }
    return errors[0].code === 'MissingQuotes' ? 'open' : 'malformed'
  }

  private drain(isLast: boolean): void {
    const lines = this.held
    let first = 0
    while (first < lines.length) {
      let last = first
      let row = this.parseRow(lines[first])
      let size = lines[first].length
      const mayGrow = () => last - first < MOST_LINES_IN_A_CELL && size < LIMITS.lineBytes
      while (row === 'open' && last + 1 < lines.length && mayGrow()) {
        size += lines[last + 1].length
        if (lines[++last].replaceAll('""', '').includes('"')) {
          row = this.parseRow(lines.slice(first, last + 1).join('\n'))
        }
      }
      if (row === 'open' && !isLast && mayGrow()) break
      if (
        typeof row === 'string' ||
        (last > first && this.areRows(lines.slice(first, last + 1), row.length))
      ) {
        row = lines[first].split(this.delimiter).map((cell) => cell.replace(/^ *"(.*)" *$/, '$1'))
        last = first
      }
      this.visit(row, this.heldFrom + first)
      first = last + 1
    }
    this.held = lines.slice(first)
    this.heldFrom += first
  }

  /** Two stray quotes can pair up. Then each line between them is a full row by itself. */
  private areRows(lines: string[], width: number): boolean {
    return width > 1 && lines.every((line) => line.split(this.delimiter).length === width)
  }
}

/** Without the blanks and control characters that exports leave around a value. */
export function cleanCell(cell: string | undefined): string {
  if (cell === undefined) return ''
  let start = 0
  let end = cell.length
  while (start < end && isPadding(cell.charCodeAt(start))) start++
  while (end > start && isPadding(cell.charCodeAt(end - 1))) end--
  return end - start === cell.length ? cell : cell.slice(start, end)
}

/** A copy that does not keep alive the block that it was cut from. V8 copies short cuts by itself. */
export function detached(text: string): string {
  return text.length < 13 ? text : Buffer.from(text).toString()
}

function isPadding(code: number): boolean {
  return code <= 32 || (code >= 0xa0 && /[\s\u200b]/.test(String.fromCharCode(code)))
}

/** Empty rows, and the fences and rules of a table that was copied from Markdown or a SQL shell. */
export function isFiller(cells: string[]): boolean {
  return cells.every((cell) => /^(```\w*|[:+]?-{3}[-+:]*)?$/.test(cleanCell(cell)))
}

/** Those that hold anything, with clean cells. */
export function cleanRows(rows: Row[]): Row[] {
  return rows.flatMap(({ cells, line }) => (isFiller(cells) ? [] : { cells: cells.map(cleanCell), line }))
}

/** The rows of a text that hold anything, with clean cells. */
export function splitRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = []
  const splitter = new RowSplitter(delimiter, (cells, line) => rows.push({ cells, line }))
  splitter.push(text, 1)
  splitter.end()
  return cleanRows(rows)
}
