import { plusProduct } from './tile'

/** The sums of neighbouring lanes: two of `a`, and then two of `b`. */
function pairSums(a: v128, b: v128): v128 {
  return f32x4.add(f32x4.shuffle(a, b, 0, 2, 4, 6), f32x4.shuffle(a, b, 1, 3, 5, 7))
}

/** target += scale × source. It goes on to a multiple of eight numbers. */
export function addMultiple(target: u32, source: u32, scale: f32, length: u32): void {
  const scales = f32x4.splat(scale)
  for (const end = target + 4 * length; target < end; target += 32, source += 32) {
    v128.store(target, plusProduct(v128.load(target), scales, v128.load(source)))
    v128.store(target, plusProduct(v128.load(target, 16), scales, v128.load(source, 16)), 16)
  }
}

/** Adds each of the table's rows times its weight, which is a double. */
export function mixRows(target: u32, table: u32, weights: u32, count: u32, width: u32): void {
  for (let row: u32 = 0; row < count; row++)
    if (load<f64>(weights + 8 * row) !== 0)
      addMultiple(target, table + 4 * row * width, f32(load<f64>(weights + 8 * row)), width)
}

/** Each of `count` sparse rows · `vector`. */
export function rowDots(
  sums: u32,
  count: u32,
  vector: u32,
  rows: u32,
  starts: u32,
  columns: u32,
  values: u32,
): void {
  for (let at: u32 = 0; at < 4 * count; at += 4) {
    const bounds = starts + 4 * load<u32>(rows + at)
    let sum: f32 = 0
    for (let entry: u32 = 4 * load<u32>(bounds), end: u32 = 4 * load<u32>(bounds, 4); entry < end; entry += 4)
      sum += load<f32>(values + entry) * load<f32>(vector + 4 * load<u32>(columns + entry))
    store<f32>(sums + at, sum)
  }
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

/**
 * Turns `gains`, a copy of the rows, into rows × (I + rowsᵀ rows)⁻¹, by Sherman and Morrison's formula for each row.
 * `products` is room for a number for each.
 */
export function fewGains(gains: u32, rows: u32, products: u32, count: u32, width: u32): void {
  const stride: u32 = 4 * width
  for (let row: u32 = 0; row < count; row++) {
    memory.fill(products, 0, 4 * count)
    addRowProducts(products, gains, rows + row * stride, count, width)
    const own = gains + row * stride
    const scale: f32 = -1 / (1 + load<f32>(products + 4 * row))
    // Its own gain comes last, since the others need it as it was.
    for (let other: u32 = 0; other < count; other++)
      if (other !== row)
        addMultiple(gains + other * stride, own, scale * load<f32>(products + 4 * other), width)
    addMultiple(own, own, -1 - scale, width)
  }
}
