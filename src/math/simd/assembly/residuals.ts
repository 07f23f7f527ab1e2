import { sumOfLanes } from './cholesky'
import { plusProduct } from './tile'

/**
 * Adds every `step`th of `count` sparse rows, each times its weight and `scale`, to a dense one. Each sum is followed by
 * the number of its terms that were above 0.
 */
export function addWeightedRows(
  target: u32,
  rows: u32,
  weights: u32,
  count: u32,
  step: u32,
  scale: f32,
  starts: u32,
  columns: u32,
  values: u32,
): void {
  for (let at: u32 = 0; at < count; at += step) {
    const bounds = starts + 4 * load<u32>(rows + 4 * at)
    const weight = scale * load<f32>(weights + 4 * at)
    const end: u32 = 4 * load<u32>(bounds, 4)
    for (let entry: u32 = 4 * load<u32>(bounds); entry < end; entry += 4) {
      const sum = target + 8 * load<u32>(columns + entry)
      const term = weight * load<f32>(values + entry)
      store<f32>(sum, load<f32>(sum) + term)
      store<u32>(sum, load<u32>(sum, 4) + u32(term > 0), 4)
    }
  }
}

/**
 * From each of `sums` with `least` terms or more, takes the product of its row of `loadings` with the row at `own`, and
 * lists those that stay above 0. It clears `sums`, which is padded to an even number, and returns the length of the list.
 */
export function listResiduals(
  indices: u32,
  residuals: u32,
  sums: u32,
  count: u32,
  least: u32,
  loadings: u32,
  own: u32,
  stride: u32,
): u32 {
  const zero = f32x4.splat(0)
  let listed: u32 = 0
  for (let first: u32 = 0; first < count; first += 2) {
    if (!v128.any_true(v128.load(sums + 8 * first))) continue
    for (let index = first; index < first + 2; index++) {
      if (load<u32>(sums + 8 * index, 4) < least) continue
      const sum = load<f32>(sums + 8 * index)
      const row = loadings + index * stride
      let low = zero
      let high = zero
      for (let at: u32 = 0; at < stride; at += 32) {
        low = plusProduct(low, v128.load(own + at), v128.load(row + at))
        high = plusProduct(high, v128.load(own + at, 16), v128.load(row + at, 16))
      }
      const residual = sum - sumOfLanes(f32x4.add(low, high))
      store<u32>(indices + 4 * listed, index)
      store<f32>(residuals + 4 * listed, residual)
      listed += u32(residual > 0)
    }
    v128.store(sums + 8 * first, zero)
  }
  return listed
}
