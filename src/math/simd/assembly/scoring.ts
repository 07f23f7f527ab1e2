import { sumOfLanes } from './cholesky'
import { plusProduct } from './tile'

/** The sums of neighbouring lanes: two of `a`, and then two of `b`. */
function pairSums(a: v128, b: v128): v128 {
  return f32x4.add(f32x4.shuffle(a, b, 0, 2, 4, 6), f32x4.shuffle(a, b, 1, 3, 5, 7))
}

/** Adds to each of `sums` its row of `table` · `vector`. It goes on to a multiple of four rows. */
export function addRowProducts(sums: u32, table: u32, vector: u32, rows: u32, width: u32): void {
  const stride: u32 = 4 * width
  const zero = f32x4.splat(0)
  for (const end = sums + 4 * rows; sums < end; sums += 16, table += 4 * stride) {
    // prettier-ignore
    let a = zero, b = zero, c = zero, d = zero
    for (let at: u32 = 0; at < stride; at += 32) {
      const low = v128.load(vector + at)
      const high = v128.load(vector + at, 16)
      let row = table + at
      a = f32x4.add(a, plusProduct(f32x4.mul(low, v128.load(row)), high, v128.load(row, 16)))
      row += stride
      b = f32x4.add(b, plusProduct(f32x4.mul(low, v128.load(row)), high, v128.load(row, 16)))
      row += stride
      c = f32x4.add(c, plusProduct(f32x4.mul(low, v128.load(row)), high, v128.load(row, 16)))
      row += stride
      d = f32x4.add(d, plusProduct(f32x4.mul(low, v128.load(row)), high, v128.load(row, 16)))
    }
    v128.store(sums, f32x4.add(v128.load(sums), pairSums(pairSums(a, b), pairSums(c, d))))
  }
}

/** gains += rows × (I + rowsᵀ rows)⁻¹, by Sherman and Morrison's formula for each row. `inverse` is width + 1 rows of zeros. */
export function ridgeGains(gains: u32, rows: u32, inverse: u32, count: u32, width: u32): void {
  const stride: u32 = 4 * width
  const moved = inverse + width * stride
  for (let at: u32 = 0; at < width; at++) store<f32>(inverse + at * (stride + 4), 1)
  for (let row = rows; row < rows + count * stride; row += stride) {
    memory.fill(moved, 0, stride)
    addRowProducts(moved, inverse, row, width, width)
    let squares = f32x4.splat(0)
    for (let at: u32 = 0; at < stride; at += 16)
      squares = plusProduct(squares, v128.load(row + at), v128.load(moved + at))
    const scale: f32 = -1 / (1 + sumOfLanes(squares))
    for (let line: u32 = 0; line < width; line++) {
      const factor = f32x4.splat(scale * load<f32>(moved + 4 * line))
      for (let at: u32 = 0, cell = inverse + line * stride; at < stride; at += 32, cell += 32) {
        v128.store(cell, plusProduct(v128.load(cell), factor, v128.load(moved + at)))
        v128.store(cell, plusProduct(v128.load(cell, 16), factor, v128.load(moved + at, 16)), 16)
      }
    }
  }
  for (let at: u32 = 0; at < count * stride; at += stride)
    addRowProducts(gains + at, inverse, rows + at, width, width)
}
