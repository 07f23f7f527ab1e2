import { plusProduct } from './tile'

/** The sum of some of the table's rows, each times its value. It reads and writes up to 15 numbers past a row's end. */
export function combineRows(target: u32, table: u32, stride: u32, rows: u32, values: u32, count: u32): void {
  const zero = f32x4.splat(0)
  // A cache line at a time. With more sums than these, the engine runs out of registers.
  for (let at: u32 = 0; at < stride; at += 64) {
    // prettier-ignore
    let a = zero, b = zero, c = zero, d = zero
    for (let entry: u32 = 0; entry < 4 * count; entry += 4) {
      const value = v128.load32_splat(values + entry)
      const row = table + at + load<u32>(rows + entry) * stride
      a = plusProduct(a, value, v128.load(row))
      b = plusProduct(b, value, v128.load(row, 16))
      c = plusProduct(c, value, v128.load(row, 32))
      d = plusProduct(d, value, v128.load(row, 48))
    }
    v128.store(target + at, a)
    v128.store(target + at, b, 16)
    v128.store(target + at, c, 32)
    v128.store(target + at, d, 48)
  }
}

/** Sparse rows × table. `columns` and `values` begin at the first row's entries. */
export function multiplySparse(
  target: u32,
  table: u32,
  stride: u32,
  starts: u32,
  columns: u32,
  values: u32,
  rowCount: u32,
): void {
  for (let row: u32 = 0; row < rowCount; row++) {
    const start = load<u32>(starts + 4 * row)
    const skipped: u32 = 4 * (start - load<u32>(starts))
    const count = load<u32>(starts + 4 * row, 4) - start
    combineRows(target + row * stride, table, stride, columns + skipped, values + skipped, count)
  }
}
