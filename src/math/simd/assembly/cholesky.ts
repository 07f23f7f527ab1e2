import { addTile, plusProduct } from './tile'

export function sumOfLanes(lanes: v128): f32 {
  const low = f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1)
  return low + (f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3))
}

/** Turns the upper triangle into U, where UᵀU is the matrix, four rows at a time. */
function factorise(system: u32, stride: u32, size: u32): void {
  for (let first: u32 = 0; first < size; first += 4) {
    const block = system + first * stride
    const diagonal: u32 = 4 * first
    if (first > 0)
      for (let at = diagonal & ~31; at < stride; at += 32)
        addTile(block + at, stride, system + diagonal, stride, system + at, stride, first, -1)
    const end = min(first + 4, size)
    for (let pivot = first; pivot < end; pivot++) {
      const row = system + pivot * stride
      const scale = f32x4.splat(1 / sqrt<f32>(load<f32>(row + 4 * pivot)))
      for (let at = diagonal; at < stride; at += 16)
        v128.store(row + at, f32x4.mul(v128.load(row + at), scale))
      for (let later = pivot + 1; later < end; later++) {
        const other = system + later * stride
        const factor = f32x4.splat(-load<f32>(row + 4 * later))
        for (let at = diagonal; at < stride; at += 16)
          v128.store(other + at, plusProduct(v128.load(other + at), factor, v128.load(row + at)))
      }
    }
  }
}

/**
 * Solves a positive definite system from its upper triangle, which it overwrites. The right-hand side is column `size`,
 * so factorising substitutes forwards too. Rows and columns are padded to a multiple of 8.
 */
export function solveCholesky(system: u32, stride: u32, size: u32, solution: u32): void {
  factorise(system, stride, size)
  const end: u32 = 4 * size
  for (let pivot = size; pivot-- > 0;) {
    const row = system + pivot * stride
    let sums = f32x4.splat(0)
    let at: u32 = 4 * pivot + 4
    for (; at + 16 <= end; at += 16) sums = plusProduct(sums, v128.load(row + at), v128.load(solution + at))
    let rest = load<f32>(row + end) - sumOfLanes(sums)
    for (; at < end; at += 4) rest -= load<f32>(row + at) * load<f32>(solution + at)
    store<f32>(solution + 4 * pivot, rest / load<f32>(row + 4 * pivot))
  }
}
