import { addTile } from './tile'

/** A block of the right table, BLOCK × BLOCK, stays in the second-level cache. */
const BLOCK: u32 = 256
const packedLeft = u32(memory.data(4 * 256 * 4, 64))
const packedRight = u32(memory.data(256 * 256 * 4, 64))
const edge = u32(memory.data(4 * 8 * 4, 64))

/** Interleaves `count` rows, and zeros up to `lanes`, so that a tile reads them in one run. */
export function pack(
  target: u32,
  lanes: u32,
  source: u32,
  stride: u32,
  step: u32,
  count: u32,
  depth: u32,
): void {
  if (count < lanes) memory.fill(target, 0, 4 * lanes * depth)
  for (let lane: u32 = 0; lane < count; lane++)
    for (let at: u32 = 0; at < depth; at++)
      store<f32>(target + 4 * (at * lanes + lane), load<f32>(source + lane * stride + at * step))
}

function addEdge(target: u32, stride: u32, rows: u32, columns: u32): void {
  for (let row: u32 = 0; row < rows; row++)
    for (let column: u32 = 0; column < columns; column++) {
      const at = target + row * stride + 4 * column
      store<f32>(at, load<f32>(at) + load<f32>(edge + 32 * row + 4 * column))
    }
}

/** target += scale × a × bᵀ (Goto and van de Geijn 2008). */
export function addProduct(
  target: u32,
  stride: u32,
  a: u32,
  aStride: u32,
  aStep: u32,
  b: u32,
  bStride: u32,
  bStep: u32,
  rows: u32,
  columns: u32,
  depth: u32,
  scale: f32,
): void {
  for (let first: u32 = 0; first < columns; first += BLOCK)
    for (let done: u32 = 0; done < depth; done += BLOCK) {
      const end = min(first + BLOCK, columns)
      const length = min(BLOCK, depth - done)
      for (let column = first; column < end; column += 8) {
        const panel = packedRight + 4 * (column - first) * length
        pack(panel, 8, b + column * bStride + done * bStep, bStride, bStep, min(8, end - column), length)
      }
      for (let row: u32 = 0; row < rows; row += 4) {
        const height = min<u32>(4, rows - row)
        pack(packedLeft, 4, a + row * aStride + done * aStep, aStride, aStep, height, length)
        for (let column = first; column < end; column += 8) {
          const panel = packedRight + 4 * (column - first) * length
          const tile = target + row * stride + 4 * column
          if (height === 4 && column + 8 <= end) {
            addTile(tile, stride, packedLeft, 16, panel, 32, length, scale)
          } else {
            memory.fill(edge, 0, 4 * 8 * 4)
            addTile(edge, 32, packedLeft, 16, panel, 32, length, scale)
            addEdge(tile, stride, height, min(8, end - column))
          }
        }
      }
    }
}
