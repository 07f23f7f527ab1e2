function twoDoubles(address: u32): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address))
}

/** Adds the upper triangle of tableᵀ table to a table of doubles. The width is a multiple of 8. */
export function addGramInDoubles(gram: u32, table: u32, width: u32, rowCount: u32): void {
  const zero = f64x2.splat(0)
  const end = table + 4 * width * rowCount
  for (let left: u32 = 0; left < width; left++)
    for (let right = left & ~7; right < width; right += 8) {
      // prettier-ignore
      let a = zero, b = zero, c = zero, d = zero
      for (let row = table; row < end; row += 4 * width) {
        const factor = f64x2.promote_low_f32x4(v128.load32_splat(row + 4 * left))
        const at = row + 4 * right
        a = f64x2.add(a, f64x2.mul(factor, twoDoubles(at)))
        b = f64x2.add(b, f64x2.mul(factor, twoDoubles(at + 8)))
        c = f64x2.add(c, f64x2.mul(factor, twoDoubles(at + 16)))
        d = f64x2.add(d, f64x2.mul(factor, twoDoubles(at + 24)))
      }
      const sums = gram + 8 * (left * width + right)
      v128.store(sums, f64x2.add(v128.load(sums), a))
      v128.store(sums, f64x2.add(v128.load(sums, 16), b), 16)
      v128.store(sums, f64x2.add(v128.load(sums, 32), c), 32)
      v128.store(sums, f64x2.add(v128.load(sums, 48), d), 48)
    }
}
