import { sumOfLanes } from './cholesky'
import { plusProduct } from './tile'

/** Log-odds are kept within this, so that no chance, nor a product of two, is a slow subnormal number. */
const LIMIT: f32 = 40

/** e^x = 2^n × e^r, with r within ±ln(2) / 2, where a Taylor series of degree 6 is as exact as a float. */
function sigmoid(logit: v128): v128 {
  const one = f32x4.splat(1)
  const x = f32x4.pmin(f32x4.pmax(f32x4.neg(logit), f32x4.splat(-LIMIT)), f32x4.splat(LIMIT))
  // Adding 1.5 × 2^23 rounds to a whole number, and leaves that in the low bits.
  const shift = f32x4.splat(12582912)
  const shifted = plusProduct(shift, x, f32x4.splat(Mathf.LOG2E))
  const r = plusProduct(x, f32x4.sub(shifted, shift), f32x4.splat(-Mathf.LN2))
  let series = plusProduct(f32x4.splat(1.0 / 120), r, f32x4.splat(1.0 / 720))
  series = plusProduct(f32x4.splat(1.0 / 24), r, series)
  series = plusProduct(f32x4.splat(1.0 / 6), r, series)
  series = plusProduct(f32x4.splat(0.5), r, series)
  series = plusProduct(one, r, plusProduct(one, r, series))
  return f32x4.div(one, f32x4.add(one, i32x4.add(series, i32x4.shl(shifted, 23))))
}

/** In place, and on up to 3 numbers past the end. */
export function sigmoids(values: u32, count: u32): void {
  for (let at = values; at < values + 4 * count; at += 16)
    v128.store(at, inline.always(sigmoid(v128.load(at))))
}

/**
 * For a logistic regression on 1, x and y: the gradient's three sums, then the upper triangle of the 3 × 3 Hessian.
 * `count` is a multiple of 4, and `chances` has room for as many.
 */
export function logisticSums(
  sums: u32,
  xs: u32,
  ys: u32,
  successes: u32,
  trials: u32,
  chances: u32,
  count: u32,
  intercept: f32,
  xSlope: f32,
  ySlope: f32,
): void {
  for (let at: u32 = 0; at < 4 * count; at += 16) {
    const partial = plusProduct(f32x4.splat(intercept), f32x4.splat(xSlope), v128.load(xs + at))
    v128.store(chances + at, plusProduct(partial, f32x4.splat(ySlope), v128.load(ys + at)))
  }
  sigmoids(chances, count)
  const zero = f32x4.splat(0)
  // prettier-ignore
  let g = zero, gx = zero, gy = zero, h = zero, hx = zero, hxx = zero, hy = zero, hxy = zero, hyy = zero
  for (let at: u32 = 0; at < 4 * count; at += 16) {
    const x = v128.load(xs + at)
    const y = v128.load(ys + at)
    const chance = v128.load(chances + at)
    const expected = f32x4.mul(v128.load(trials + at), chance)
    const surprise = f32x4.sub(v128.load(successes + at), expected)
    g = f32x4.add(g, surprise)
    gx = plusProduct(gx, surprise, x)
    gy = plusProduct(gy, surprise, y)
    const weight = f32x4.mul(expected, f32x4.sub(f32x4.splat(1), chance))
    const weightX = f32x4.mul(weight, x)
    const weightY = f32x4.mul(weight, y)
    h = f32x4.add(h, weight)
    hx = f32x4.add(hx, weightX)
    hxx = plusProduct(hxx, weightX, x)
    hy = f32x4.add(hy, weightY)
    hxy = plusProduct(hxy, weightY, x)
    hyy = plusProduct(hyy, weightY, y)
  }
  store<f32>(sums, sumOfLanes(g))
  store<f32>(sums, sumOfLanes(gx), 4)
  store<f32>(sums, sumOfLanes(gy), 8)
  store<f32>(sums, sumOfLanes(h), 12)
  store<f32>(sums, sumOfLanes(hx), 16)
  store<f32>(sums, sumOfLanes(hy), 20)
  store<f32>(sums, sumOfLanes(hxx), 28)
  store<f32>(sums, sumOfLanes(hxy), 32)
  store<f32>(sums, sumOfLanes(hyy), 44)
}
