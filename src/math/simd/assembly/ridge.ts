import { solveCholesky } from './cholesky'
import { addTile } from './tile'

/** Copies each observation's features, with its target after them, once as they are and once times its weight. */
export function gather(
  plain: u32,
  weighted: u32,
  table: u32,
  stride: u32,
  size: u32,
  rows: u32,
  targets: u32,
  weights: u32,
  count: u32,
): void {
  for (let entry: u32 = 0; entry < 4 * count; entry += 4, plain += stride, weighted += stride) {
    const row = table + load<u32>(rows + entry) * stride
    const weight = weights ? v128.load32_splat(weights + entry) : f32x4.splat(1)
    for (let at: u32 = 0; at < stride; at += 32) {
      const low = v128.load(row + at)
      const high = v128.load(row + at, 16)
      v128.store(plain + at, low)
      v128.store(plain + at, high, 16)
      v128.store(weighted + at, f32x4.mul(weight, low))
      v128.store(weighted + at, f32x4.mul(weight, high), 16)
    }
    store<f32>(plain + 4 * size, load<f32>(targets + entry))
  }
}

/**
 * One ridge regression on `count` of the table's rows, which are padded as `solveCholesky` needs. `weights` may be 0,
 * for none. `scratch` has room for the system and for twice `batch` rows.
 */
export function solveRidge(
  solution: u32,
  table: u32,
  stride: u32,
  size: u32,
  penalties: u32,
  rows: u32,
  targets: u32,
  weights: u32,
  count: u32,
  scratch: u32,
  batch: u32,
): void {
  const system = scratch
  const plain = system + (stride * stride) / 4
  const weighted = plain + batch * stride
  for (let at = system; at < plain; at += 16) v128.store(at, f32x4.splat(0))
  for (let at: u32 = 0; at < size; at++) store<f32>(system + at * (stride + 4), load<f32>(penalties + 4 * at))
  for (let done: u32 = 0; done < count; done += batch) {
    const length = min(batch, count - done)
    const from: u32 = 4 * done
    gather(
      plain,
      weighted,
      table,
      stride,
      size,
      rows + from,
      targets + from,
      weights ? weights + from : 0,
      length,
    )
    for (let row: u32 = 0; row < size; row += 4)
      for (let at: u32 = (4 * row) & ~31; at < stride; at += 32)
        addTile(system + row * stride + at, stride, weighted + 4 * row, stride, plain + at, stride, length, 1)
  }
  solveCholesky(system, stride, size, solution)
}
