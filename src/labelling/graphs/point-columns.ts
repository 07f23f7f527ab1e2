import { advise, type Message, set } from '../../common/message'
import { listed } from '../../common/wording'
import { ID_COLUMN, LABEL_COLUMN, labelColumnOf } from './labels'
import { columnLabel, wholeKey } from '../../data/tables/column-names'
import { faultAt, findColumn, type Row, type TextFile } from '../../data/tables/lines'

/** Fewer rows could be all different, or all whole numbers, by chance. */
const TELLING_ROWS = 10
const MOST_CLASSES = 20
/** What pandas, R and SQL call the numbers of the rows. */
const ROW_NUMBERS = /^(?:unnamed0|index|idx|rownames?|rownum(?:ber)?)$/
/** "customer_id" and "customerId", but not "acid". */
const SOME_ID = /[\s_.-](?:id|Id|ID)$|[a-z]I[dD]$/

/** Which columns of a table of points hold the ids, the labels and the coordinates. −1 stands for none. */
export function pointColumns(source: TextFile, header: Row | undefined, body: Row[], wantedLabel?: string) {
  const top = header ?? body[0]
  const columns = [...top.cells.keys()]
  const cellsOf = (column: number) => body.map(({ cells }) => cells[column] ?? '')
  const isDistinct = (column: number) => new Set(cellsOf(column)).size === body.length
  const named = (test: (key: string, column: number) => boolean) =>
    header ? columns.filter((column) => test(wholeKey(header.cells[column]), column)) : []
  const nameOf = (column: number) => columnLabel(header?.cells, column)

  const stated = wantedLabel ? findColumn(source, wantedLabel, top) : undefined
  const namedLabel = stated ?? (header ? labelColumnOf(header) : -1)
  const wordy = columns.filter((column) => !cellsOf(column).some((cell) => /^\W*\d\S*$/.test(cell)))
  const ownIds = named((key) => ID_COLUMN.test(key))
  const otherIds = named((_, column) => SOME_ID.test(top.cells[column]))
  const rowNumbers = named((key, column) => column === 0 && (key === '' || ROW_NUMBERS.test(key)))
  // Words that never repeat, as before each vector of an embedding, are names and not classes.
  const names = body.length < TELLING_ROWS ? [] : wordy.filter((column) => column === 0 && isDistinct(column))
  const idColumn =
    [...ownIds, ...otherIds.filter(isDistinct), ...rowNumbers, ...names].find((at) => at !== namedLabel) ?? -1
  const words = wordy.filter((column) => column !== idColumn)
  const labelColumn = namedLabel < 0 && words.length === 1 ? words[0] : namedLabel

  const rest = columns.filter((at) => at !== idColumn && at !== labelColumn && !rowNumbers.includes(at))
  const marks = [...ownIds, ...otherIds, ...named((key) => LABEL_COLUMN.test(key))]
  const axes = rest.filter((column) => !wordy.includes(column) && !marks.includes(column))
  if (axes.length === 0) throw faultAt(source, top.line, 'no column holds coordinates.')

  const warnings: Message[] = []
  const leftOut = (reason: string, test: (column: number) => boolean) => {
    const found = rest.filter((column) => !axes.includes(column) && test(column))
    if (found.length > 0) warnings.push(`Not used, ${reason}: ${listed(found.map(nameOf))}.`)
  }
  leftOut('for want of numbers', (column) => wordy.includes(column))
  leftOut('since the name is that of an id or a label', (column) => !wordy.includes(column))

  const isWhole = (column: number) =>
    cellsOf(column).every((cell) => /^[+-]?\d+(?:[.,]0+(?:e\+00)?)?$/.test(cell))
  const whole = labelColumn < 0 && body.length >= TELLING_ROWS && axes.length > 2 ? axes.filter(isWhole) : []
  if (whole.length === 1 && new Set(cellsOf(whole[0])).size <= MOST_CLASSES) {
    warnings.push(
      advise(
        `Only ${nameOf(whole[0])} holds whole numbers, and it was read as a coordinate.`,
        'If they are labels, ',
        set('labelColumn', `${whole[0] + 1}`),
        '.',
      ),
    )
  }
  return { idColumn, labelColumn, axes: Int32Array.from(axes), warnings }
}
