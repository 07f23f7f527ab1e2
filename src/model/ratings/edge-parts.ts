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
 * Which of `parts` a user's rating of an item falls into. Only the two ids decide, and not the order
 * of the rows or who else is in the data. Saved values of Ψ depend on this hash and its seeds.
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

/**
 * Splits each edge by `partOf`. A part of one pin could not be cut, so it joins the next, or the one before if it is
 * the last. Every node thus stays in as many edges as it was, and splitting leaves none alone.
 */
export function splitEdges(
  { edgeStart, pins }: Edges,
  parts: number,
  partOf: (edge: number, node: number) => number,
): Edges {
  const edgeCount = edgeStart.length - 1
  const partStart = new Int32Array(Math.min(edgeCount * parts, pins.length >> 1) + 1)
  const partPins = new Int32Array(pins.length)
  const nextPin = new Int32Array(parts)
  let kept = 0
  for (let edge = 0; edge < edgeCount; edge++) {
    const [from, to] = [edgeStart[edge], edgeStart[edge + 1]]
    if (to - from < 2) continue
    nextPin.fill(0)
    for (let pin = from; pin < to; pin++) nextPin[partOf(edge, pins[pin])]++
    let end = partStart[kept]
    for (let part = 0; part < parts; part++) {
      const size = nextPin[part]
      nextPin[part] = end
      end += size
      if (end - partStart[kept] >= 2) partStart[++kept] = end
    }
    partStart[kept] = end
    for (let pin = from; pin < to; pin++) partPins[nextPin[partOf(edge, pins[pin])]++] = pins[pin]
  }
  return { edgeStart: partStart.subarray(0, kept + 1), pins: partPins.subarray(0, partStart[kept]) }
}
