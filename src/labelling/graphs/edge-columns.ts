import { InputError } from '../../common/errors'
import { advise, type Message, set } from '../../common/message'
import { isIndexedHeader } from '../../data/tables/tool-quirks'
import { quoted } from '../../common/wording'
import { isNumber } from '../../data/tables/numbers'
import { columnLike, isPosition, statedColumn } from '../../data/tables/column-names'
import { faultAt, findColumn, type Row, type TextFile } from '../../data/tables/lines'

export interface EdgeListOptions {
  header?: boolean
  columns?: readonly string[]
}

interface EdgeColumns {
  from: number
  to: number
  weight?: number
  /** No row has more cells. */
  width: number
  header?: Row
  /** No edge stands above this line. */
  firstLine: number
  warnings: Message[]
}

const NOUN = '(?:node|vertex|id|nodeid|user|userid|name)?'
const NUMBERED = '(?:node|vertex|id|nodeid|user|name|v|n|col|column|protein|gene|author|paper)'
const FROM = new RegExp(
  `^(?:${NOUN}(?:source|src|from|start|origin|head|cit(?:ing|er))${NOUN}|${NUMBERED}[1a])$`,
)
const TO = new RegExp(
  `^(?:${NOUN}(?:target|tgt|trg|dst|dest|destination|to|end|tail|cited)${NOUN}|${NUMBERED}[2b])$`,
)
const WEIGHT = /^(?:(?:edge)?(?:weights?|value|strength|capacity|similarity|count|score)|w|wt)$/
const TITLE_ROWS = 10
const HINT = [
  'For an edge list, ',
  set('edgeColumns'),
  '. For a table of points, ',
  set('input', 'points'),
  '.',
]

/** A row of words that are no nodes, where the names are the usual ones or the rows below hold numbers. */
function isHeader(row: Row, later: Row[], wanted: readonly string[]): boolean {
  const { cells } = row
  const below = later.filter((other) => other.cells.join() !== cells.join())
  if (isIndexedHeader(cells)) return true
  if (cells.length < 2 || cells.some(isNumber)) return false
  if (wanted.some((name) => !isPosition(name) && statedColumn(cells, name) >= 0)) return true
  if (columnLike(row.cells, WEIGHT) >= 2) return true
  if (below.some((other) => other.cells.some((cell) => cell !== '' && cells.includes(cell)))) return false
  if (/^[a-z]*\d/i.test(cells[0]) && below.some((other) => /^[a-z]+\d/i.test(other.cells[0]))) return false
  if (columnLike(row.cells, FROM) >= 0 && columnLike(row.cells, TO) >= 0) return true
  const isOverNumbers = (_: string, column: number) =>
    below.length > 0 && below.every((other) => isNumber(other.cells[column] ?? ''))
  return cells.length >= (below[0]?.cells.length ?? 0) && cells.some(isOverNumbers)
}

function findHeader(head: Row[], { header, columns = [] }: EdgeListOptions): Row | undefined {
  if (header === false) return undefined
  // Below the first row only the usual names make a header, since an edge list may well mix words and numbers.
  const isUnderTitles = (row: Row, at: number) =>
    columnLike(row.cells, FROM) >= 0 && !head.slice(0, at).some(({ cells }) => cells.every(isNumber))
  const found = head
    .slice(0, TITLE_ROWS)
    .find((row, at) => (at === 0 || isUnderTitles(row, at)) && isHeader(row, head.slice(at + 1), columns))
  return found ?? (header ? head[0] : undefined)
}

function fromHeader(source: TextFile, header: Row): Omit<EdgeColumns, 'width' | 'firstLine'> {
  const { cells } = header
  const [namedFrom, namedTo] = [FROM, TO].map((pattern) => columnLike(header.cells, pattern))
  const namedWeight = columnLike(header.cells, /^(?:edge)?weights?$/, WEIGHT)
  // Under pandas' 0, 1, 2 the columns mean what they do under no header.
  if (cells.join() === '0,1,2') return { from: 0, to: 1, weight: 2, warnings: [] }
  const isNamed = namedFrom >= 0 && namedTo >= 0
  // pandas and R write the row numbers first, under no name.
  const others = [...cells.keys()].filter((column) => cells[column] !== '' && column !== namedWeight)
  if (!isNamed && others.length !== 2) {
    const cause = `it is not clear which of ${quoted(cells.join(', '))} are nodes.`
    throw faultAt(source, header.line, advise(cause, ...HINT))
  }
  const [from, to] = isNamed ? [namedFrom, namedTo] : others
  const weight = namedWeight >= 0 ? namedWeight : undefined
  const unused = others
    .filter((column) => column !== from && column !== to)
    .map((column) => quoted(cells[column]))
  const warning = advise(
    'Every edge weighs 1.',
    `To take weights from ${unused.join(' or ')}, `,
    set('edgeColumns'),
    '.',
  )
  return { from, to, weight, warnings: weight === undefined && unused.length > 0 ? [warning] : [] }
}

/** Works out, from the top rows of an edge list, where its edges begin and what its columns mean. */
export function edgeColumns(source: TextFile, top: Row[], options: EdgeListOptions): EdgeColumns {
  // A title is one cell of several words. A single word is more likely an edge that lost a node.
  const isTitle = ({ cells }: Row) => cells.length === 1 && /\p{L}.*\s/u.test(cells[0])
  const firstOther = top.findIndex((row) => !isTitle(row))
  const head = top.slice(Math.max(0, firstOther))
  const header = findHeader(head, options)
  const first = header ?? head[0]
  const start = { header, firstLine: first.line + (header ? 1 : 0) }
  if (options.columns) {
    const [from, to, weight, extra] = options.columns.map((wanted) => findColumn(source, wanted, first))
    if (to === undefined || extra !== undefined || new Set([from, to, weight]).size < 3) {
      throw new InputError('Give two or three different columns: the two nodes, and perhaps the weight.')
    }
    return { from, to, weight, width: Infinity, ...start, warnings: [] }
  }
  if (header) return { ...fromHeader(source, header), width: header.cells.length, ...start }
  if (first.cells.length > 4) {
    throw faultAt(source, first.line, advise(`it has ${first.cells.length} columns.`, ...HINT))
  }
  // A fourth column, as in KONECT's files, is a time.
  const hasTime = first.cells.length === 4
  const warnings = hasTime ? ['The third column was read as the weight, and the fourth is not used.'] : []
  return { from: 0, to: 1, weight: 2, width: hasTime ? 4 : 3, ...start, warnings }
}
