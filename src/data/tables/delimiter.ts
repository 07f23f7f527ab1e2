import { type Row, splitRows } from './rows'

/** In order of preference: the later ones are the likelier to stand inside a cell. */
const DELIMITERS = ['::', '\t', ';', ',', '|', ' ']
export const SAMPLE_LINES = 200
/** How many rows may stand above a header. */
const PREAMBLE_ROWS = 50
const HOLDS_OTHER_CELLS = /[;|\t]|::|,(?!\d+$| )|^\S+ +\S+ +-?\d+$/

export type HeaderTest = (cells: string[]) => boolean

export function findHeader(rows: Row[], isHeader: HeaderTest): number {
  return rows.slice(0, PREAMBLE_ROWS).findIndex((row) => isHeader(row.cells))
}

export function share<Value>(values: Value[], test: (value: Value) => boolean): number {
  return values.filter(test).length / Math.max(1, values.length)
}

/** Of several that are as common, the largest. */
export function commonest<Value>(values: Value[]): Value | undefined {
  const counts = new Map<Value, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort((left, right) => right[1] - left[1] || (right[0] > left[0] ? 1 : -1))[0]?.[0]
}

/** The number of cells that most rows have. */
export const usualWidth = (rows: Row[]): number => commonest(rows.map(({ cells }) => cells.length)) ?? 0

function fitness(rows: Row[], delimiter: string, isHeader: HeaderTest): number {
  const split = rows.filter((row) => row.cells.length > 1)
  if (split.length === 0) return 0
  const header = split[findHeader(split, isHeader)]
  const below = header ? rows.filter((row) => row.line > header.line) : []
  if (header && share(below, (row) => row.cells.length === 1) <= 0.5) return 3
  const width = usualWidth(split)
  const leadingCells = split.flatMap((row) => row.cells.slice(0, 3))
  // Rows of many lengths, such as baskets, still show their mark. A space is as likely to stand within a cell.
  const least = delimiter !== ' ' && split.length > rows.length / 2 ? 0.4 : 0
  const regular = Math.max(
    least,
    share(rows, (row) => row.cells.length === width),
  )
  return regular * (1 + share(leadingCells, (cell) => !HOLDS_OTHER_CELLS.test(cell)))
}

/** Under a lone name such as "title", spaces and commas belong to the cells, unless a wider header follows. */
function isOneColumn(sample: string, isHeader: HeaderTest): boolean {
  const [name, ...lines] = sample.split('\n', 5)
  const isWiderHeader = (line: string) => /[,;|\t]/.test(line) && isHeader(line.split(/[,;|\t]/))
  return !/[,;|\t:]/.test(name) && isHeader([name]) && !lines.some(isWiderHeader)
}

/** The delimiter that reveals a known header, or else the one that gives the most regular table. */
export function guessDelimiter(text: string, isHeader: HeaderTest): string {
  const stated = /^"?sep=(.)"?[,;\t]*$/im.exec(text.slice(0, 20))
  if (stated && stated[1] !== '"') return stated[1]
  const sample = text.trimStart().split('\n', SAMPLE_LINES).join('\n')
  if (isOneColumn(sample, isHeader)) return '\t'
  let best = { delimiter: ',', score: 0 }
  for (const delimiter of DELIMITERS) {
    const score = fitness(splitRows(sample, delimiter), delimiter, isHeader)
    if (score > best.score) best = { delimiter, score }
  }
  return best.delimiter
}
