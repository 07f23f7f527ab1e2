import { deriveSeed } from '../../common/random'
import type { RatingMatrix } from './matrix'

/** The ids of a matrix's users and items, by index. */
export interface MatrixIds {
  userIds: readonly string[]
  itemIds: readonly string[]
}

/** For a matrix that has no ids of its own. */
export function positionsAsIds({ userCount, itemCount }: RatingMatrix): MatrixIds {
  const positions = (length: number) => Array.from({ length }, (_, index) => String(index + 1))
  return { userIds: positions(userCount), itemIds: positions(itemCount) }
}

/**
 * Which of `parts` a user's rating of an item falls into. Only the two ids decide, so it stays there whatever else
 * the data holds. Saved values of Ψ depend on this hash and its seeds.
 */
export function partChooser(
  { userIds, itemIds }: MatrixIds,
  parts: number,
): (user: number, item: number) => number {
  const userLot = Uint32Array.from(userIds, (id) => deriveSeed('part of user', id))
  const itemLot = Uint32Array.from(itemIds, (id) => deriveSeed('part of item', id))
  return (user, item) => {
    let hash = userLot[user] ^ itemLot[item]
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
    return ((hash ^ (hash >>> 16)) >>> 0) % parts
  }
}

type Edges = { edgeStart: Int32Array; pins: Int32Array }

/** Splits each edge by `partOf`, and keeps the parts that have two pins or more. */
export function splitEdges(
  { edgeStart, pins }: Edges,
  parts: number,
  partOf: (edge: number, node: number) => number,
): Edges {
  const edgeCount = edgeStart.length - 1
  const partStart = new Int32Array(Math.min(edgeCount * parts, pins.length >> 1) + 1)
  const partPins = new Int32Array(pins.length)
  const sizes = new Int32Array(parts)
  const nextPin = new Int32Array(parts)
  let kept = 0
  for (let edge = 0; edge < edgeCount; edge++) {
    const [from, to] = [edgeStart[edge], edgeStart[edge + 1]]
    if (to - from < 2) continue
    sizes.fill(0)
    for (let pin = from; pin < to; pin++) sizes[partOf(edge, pins[pin])]++
    for (let part = 0; part < parts; part++) {
      if (sizes[part] < 2) continue
      nextPin[part] = partStart[kept]
      partStart[++kept] = nextPin[part] + sizes[part]
    }
    for (let pin = from; pin < to; pin++) {
      const part = partOf(edge, pins[pin])
      if (sizes[part] >= 2) partPins[nextPin[part]++] = pins[pin]
    }
  }
  return { edgeStart: partStart.subarray(0, kept + 1), pins: partPins.subarray(0, partStart[kept]) }
}
