export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b))
}

function addEight(target: u32, scale: v128, low: v128, high: v128): void {
  v128.store(target, plusProduct(v128.load(target), scale, low))
  v128.store(target, plusProduct(v128.load(target, 16), scale, high), 16)
}

/** Adds to a 4 × 8 tile the outer products of four numbers at `a` and eight at `b`. The sums stay in registers. */
export function addTile(
  target: u32,
  stride: u32,
  a: u32,
  aStep: u32,
  b: u32,
  bStep: u32,
  depth: u32,
  scale: f32,
): void {
  const zero = f32x4.splat(0)
  // prettier-ignore
  let low0 = zero, high0 = zero, low1 = zero, high1 = zero, low2 = zero, high2 = zero, low3 = zero, high3 = zero
  for (; depth > 0; depth--, a += aStep, b += bStep) {
    const low = v128.load(b)
    const high = v128.load(b, 16)
    let factor = v128.load32_splat(a)
    low0 = plusProduct(low0, factor, low)
    high0 = plusProduct(high0, factor, high)
    factor = v128.load32_splat(a, 4)
    low1 = plusProduct(low1, factor, low)
    high1 = plusProduct(high1, factor, high)
    factor = v128.load32_splat(a, 8)
    low2 = plusProduct(low2, factor, low)
    high2 = plusProduct(high2, factor, high)
    factor = v128.load32_splat(a, 12)
    low3 = plusProduct(low3, factor, low)
    high3 = plusProduct(high3, factor, high)
  }
  const scales = f32x4.splat(scale)
  inline.always(addEight(target, scales, low0, high0))
  inline.always(addEight(target + stride, scales, low1, high1))
  inline.always(addEight(target + 2 * stride, scales, low2, high2))
  inline.always(addEight(target + 3 * stride, scales, low3, high3))
}
