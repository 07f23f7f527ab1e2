/** Row r has the entries from `start[r]` up to `start[r + 1]`. */
export interface SparseRows {
  rowCount: number
  columnCount: number
  start: Uint32Array
  column: Uint32Array
  value: Float32Array
}

const BATCH = { rows: 2 ** 10, entries: 2 ** 15 }

export function columnMeans({ rowCount, columnCount, start, column, value }: SparseRows): Float32Array {
  const sums = new Float64Array(columnCount)
  for (let entry = 0; entry < start[rowCount]; entry++) sums[column[entry]] += value[entry]
  return Float32Array.from(sums, (sum) => sum / Math.max(rowCount, 1))
}

export function transpose({ rowCount, columnCount, start, column, value }: SparseRows): SparseRows {
  const entries = start[rowCount]
  const turned = {
    rowCount: columnCount,
    columnCount: rowCount,
    start: new Uint32Array(columnCount + 1),
    column: new Uint32Array(entries),
    value: new Float32Array(entries),
  }
  for (let entry = 0; entry < entries; entry++) turned.start[column[entry] + 1]++
  for (let row = 0; row < columnCount; row++) turned.start[row + 1] += turned.start[row]
  const next = turned.start.slice()
  for (let row = 0; row < rowCount; row++)
    for (let entry = start[row]; entry < start[row + 1]; entry++) {
      const at = next[column[entry]]++
      turned.column[at] = row
      turned.value[at] = value[entry]
    }
  return turned
}

/** Without the entries of the other columns. Columns keep their indices. */
export function keepColumns(rows: SparseRows, isKept: (column: number) => boolean): SparseRows {
  const kept = new Uint8Array(rows.columnCount).map((_, column) => +isKept(column))
  const start = new Uint32Array(rows.rowCount + 1)
  const [column, value] = [rows.column.slice(), rows.value.slice()]
  let written = 0
  for (let row = 0; row < rows.rowCount; row++) {
    for (let entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
      column[written] = column[entry]
      value[written] = value[entry]
      written += kept[column[entry]]
    }
    start[row + 1] = written
  }
  return { ...rows, start, column: column.subarray(0, written), value: value.subarray(0, written) }
}

/** For each of `count` indices, its place in `kept`, or -1. */
export function placesIn(kept: ArrayLike<number>, count: number): Int32Array {
  const places = new Int32Array(count).fill(-1)
  for (let place = 0; place < kept.length; place++) places[kept[place]] = place
  return places
}

/** Only these columns, each numbered by its place among them. */
export function pickColumns(rows: SparseRows, kept: ArrayLike<number>): SparseRows {
  const places = placesIn(kept, rows.columnCount)
  const picked = keepColumns(rows, (column) => places[column] >= 0)
  const { column } = picked
  for (let entry = 0; entry < column.length; entry++) column[entry] = places[column[entry]]
  return { ...picked, columnCount: kept.length }
}

/** Only these rows, in the order given. */
export function pickSparseRows(rows: SparseRows, kept: readonly number[]): SparseRows {
  const start = new Uint32Array(kept.length + 1)
  kept.forEach((row, place) => (start[place + 1] = start[place] + rows.start[row + 1] - rows.start[row]))
  const [column, value] = [new Uint32Array(start[kept.length]), new Float32Array(start[kept.length])]
  kept.forEach((row, place) => {
    column.set(rows.column.subarray(rows.start[row], rows.start[row + 1]), start[place])
    value.set(rows.value.subarray(rows.start[row], rows.start[row + 1]), start[place])
  })
  return { ...rows, rowCount: kept.length, start, column, value }
}

/** Runs of rows, from `first` up to `end`, that are small enough to copy into the cache and quick enough to cancel. */
export function forEachBatch(
  { rowCount, start }: SparseRows,
  visit: (first: number, end: number) => void,
): void {
  for (let first = 0, end = 0; first < rowCount; first = end) {
    while (end < Math.min(rowCount, first + BATCH.rows) && start[end] - start[first] < BATCH.entries) end++
    visit(first, end)
  }
}

/** One row · `vector`. */
export function rowDot({ start, column, value }: SparseRows, row: number, vector: Float32Array): number {
  let sum = 0
  for (let at = start[row], end = start[row + 1]; at < end; at++) sum += value[at] * vector[column[at]]
  return sum
}

/** Each of these rows · `vector`. */
export function rowDots(rows: SparseRows, some: Uint32Array, vector: Float32Array): Float32Array {
  const sums = new Float32Array(some.length)
  for (let at = 0; at < some.length; at++) sums[at] = rowDot(rows, some[at], vector)
  return sums
}

export function addRow(
  sum: Float32Array,
  { start, column, value }: SparseRows,
  row: number,
  scale: number,
): void {
  for (let at = start[row], end = start[row + 1]; at < end; at++) sum[column[at]] += scale * value[at]
}

export function hasColumn({ start, column }: SparseRows, row: number, wanted: number): boolean {
  for (let at = start[row], end = start[row + 1]; at < end; at++) if (column[at] === wanted) return true
  return false
}

/** The open rows that have an entry in this column. */
export function rowsWith(rows: SparseRows, column: number, open: Uint8Array): number[] {
  const found: number[] = []
  for (let row = 0; row < open.length; row++) if (open[row] && hasColumn(rows, row, column)) found.push(row)
  return found
}

export const columnsOf = ({ start, column }: SparseRows, row: number): Uint32Array =>
  column.subarray(start[row], start[row + 1])
