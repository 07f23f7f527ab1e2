import { advise, type Message, set } from '../../common/message'
import type { Row } from './rows'

/** Fewer rows could count up by chance. */
const NUMBERED_ROWS = 3
const SHUFFLED_ROWS = 20

const countsUp = (cells: string[], from: number): boolean =>
  cells.every((cell, at) => cell === `${from + at}`)

/** pandas calls unnamed columns 0, 1, 2. After the blank above its index, that can only be a header. */
export function isIndexedHeader(cells: string[]): boolean {
  return cells.length > 2 && cells[0] === '' && countsUp(cells.slice(1), 0)
}

/** Without the index it reads as a rating too. It is one if user 0 has others. */
export function withoutColumnNumbers(body: Row[]): { body: Row[]; warning?: Message } {
  const [first, ...rest] = body
  if (rest[0]?.cells.length !== first.cells.length || first.cells.length < 3 || !countsUp(first.cells, 0))
    return { body }
  const start = `Line ${first.line} (${first.cells.join(', ')}) was taken as`
  if (rest.some(({ cells }) => cells[0] === '0')) {
    const remedy = [
      'If it numbers the columns, ',
      set('header', true),
      ' and ',
      set('columns', ['1', '2', '3']),
      '.',
    ]
    return { body, warning: advise(`${start} a rating.`, ...remedy) }
  }
  const cause = `${start} the numbers of the columns.`
  return { body: rest, warning: advise(cause, 'If it is a rating, ', set('header', false), '.') }
}

/** Matrix Market gives the matrix's size before its entries. */
export function withoutMatrixSize(text: string, rows: Row[]): Row[] {
  if (!/^%%MatrixMarket matrix coordinate/i.test(text)) return rows
  return rows.filter(({ cells }) => !cells[0].startsWith('%')).slice(1)
}

/** R's write.table and a printed DataFrame number their rows, and give that column no name. */
function hasRowNumbers(header: string[], rows: Row[], delimiter: string): boolean {
  const firstCells = rows.map(({ cells }) => cells[0])
  // Once rows have been filtered or sorted, their numbers are merely all different.
  const areDistinct =
    rows.length >= SHUFFLED_ROWS &&
    firstCells.every((cell) => /^\d+$/.test(cell)) &&
    new Set(firstCells).size === rows.length
  return (
    // Between commas, a cell too many may be half of 3,5.
    delimiter !== ',' &&
    rows.length >= NUMBERED_ROWS &&
    rows.every(({ cells }) => cells.length === header.length + 1 && cells[header.length] !== '') &&
    (countsUp(firstCells, 0) || countsUp(firstCells, 1) || areDistinct)
  )
}

/** A header's cells, with a blank above the numbers of the rows where it left that column out. */
export function namesOver(header: string[], rows: Row[], delimiter: string): string[] {
  return hasRowNumbers(header, rows, delimiter) ? ['', ...header] : header
}
