import { InputError } from '../../common/errors'
import type { Message } from '../../common/message'
import type { Encoding, TableFormat } from '../../contract/data'
import type { HeaderTest } from './delimiter'
import type { Row, Visit } from './rows'

export interface TableOptions {
  /** Whether these are the names that the caller looks for. It also picks among a file's arrays or sheets. */
  isHeader: HeaderTest
  delimiter?: string
  encoding?: Encoding
  /** For a caller whose user can choose a workbook's sheet. `prefers` decides between those that pass `isHeader`. */
  sheet?: { stated?: string; prefers: HeaderTest }
  /** Puts every row in `rows`, and refuses a file of more bytes than this. */
  wholeUpTo?: number
}

/** A file's rows as text, whatever its format. */
export interface Table {
  /** For messages. */
  name: string
  format: TableFormat
  encoding: Encoding
  /** A tab where the format has no delimiter. */
  delimiter: string
  /** The first rows that hold anything, with clean cells. There is at least one. */
  rows: Row[]
  /** The index in `rows` of the first that passes `isHeader`, or −1. */
  headerAt: number
  /** Whether the format itself names the columns. The names are then `rows[0]`, whose line is 0. */
  isNamed: boolean
  /** Where a row stands: "line 3", "record 3" or "row 3". */
  place(line: number): string
  /** Of a workbook. With a `problem`, the sheet that was read is only the first of several that might be meant. */
  sheets?: { names: string[]; read: string; problem?: Message }
  /** What the last scan could not read. */
  warnings: string[]
  /**
   * Visits the rows from the top, with their cells as they are. After each batch it yields the share of the file that
   * has been read. Columns other than the `needed` ones may be left empty.
   */
  scan(visit: Visit, needed?: number[]): AsyncGenerator<number>
}

/** What the reader of one format gives. `openTable` adds the rest. */
export type FormatTable = Pick<Table, 'format' | 'rows' | 'place' | 'scan'> & Partial<Table>

export class EmptyTable extends InputError {
  constructor(name: string) {
    super(`${name} is empty.`)
  }
}

/** How many records or rows a table's layout is judged by. */
export const HEAD_ROWS = 5000
/** How many rows are visited between two reports of progress. */
export const BATCH_ROWS = 8192

/** "Line 3 of ratings.csv", to start a sentence. */
export const startOf = (table: Table, line: number): string =>
  `${table.place(line).replace(/^./, (letter) => letter.toUpperCase())} of ${table.name}`
