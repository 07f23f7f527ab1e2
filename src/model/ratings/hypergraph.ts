import { countByItem, type RatingMatrix } from './matrix'
import { buildHypergraph, type Hypergraph } from '../../psi/hypergraph/hypergraph'
import { type MatrixIds, partChooser, positionsAsIds, splitEdges } from './edge-parts'
import type { Weighting } from './weighting'

const LIKE = 1
const DISLIKE = -1

/**
 * One node for each item. Each user gives an edge of their likes and one of their dislikes, where it has two pins.
 * By `strength`, the strong ones of each also form an edge of their own, so parting those costs twice as much.
 * By `popularity`, an item weighs 1, and 1 more for each doubling of its number of ratings; by `ratings`, that number.
 * With `edgeParts`, each edge is split by the `ids`, so that a second answer from the same person counts too.
 */
export function likeDislikeHypergraph(
  matrix: RatingMatrix,
  weighting: Weighting = {},
  ids?: MatrixIds,
): Hypergraph {
  const groups = [LIKE, DISLIKE].map((sign) => ({ sign, beyond: 0 }))
  if (weighting.edgeWeights === 'strength') {
    for (const sign of [LIKE, DISLIKE]) groups.push({ sign, beyond: furthest(matrix, sign) / 2 })
  }
  const edgeStart = new Int32Array(matrix.userCount * groups.length + 1)
  const { userStart, itemIndex, value, neutral } = matrix
  // A rating is in one group of each pair at most.
  const room = new Int32Array((value.length * groups.length) / 2)
  let edge = 0
  let pin = 0
  for (let user = 0; user < matrix.userCount; user++) {
    for (const { sign, beyond } of groups) {
      for (let entry = userStart[user]; entry < userStart[user + 1]; entry++) {
        if (sign * (value[entry] - neutral) > beyond) room[pin++] = itemIndex[entry]
      }
      edgeStart[++edge] = pin
    }
  }
  const pins = room.subarray(0, pin)
  const nodes = { nodeCount: matrix.itemCount, nodeWeight: itemWeights(matrix, weighting) }
  const { edgeParts = 1 } = weighting
  if (edgeParts === 1) return buildHypergraph({ ...nodes, edgeStart, pins })
  const partOf = partChooser(ids ?? positionsAsIds(matrix), edgeParts)
  const parts = splitEdges({ edgeStart, pins }, edgeParts, (whole, item) =>
    partOf(Math.floor(whole / groups.length), item),
  )
  return buildHypergraph({ ...nodes, ...parts })
}

function itemWeights(
  matrix: RatingMatrix,
  { itemWeights: kind = 'equal' }: Weighting,
): Uint32Array | undefined {
  if (kind === 'equal') return undefined
  return countByItem(matrix).ratings.map((count) =>
    Math.max(1, kind === 'ratings' ? count : 32 - Math.clz32(count)),
  )
}

/** The size of the unweighted hypergraph, without building it. */
export function hypergraphSize({ userCount, itemCount, userStart, value, neutral }: RatingMatrix) {
  const size = { nodes: itemCount, edges: 0, pins: 0 }
  for (let user = 0; user < userCount; user++)
    for (const sign of [LIKE, DISLIKE]) {
      let pins = 0
      for (let entry = userStart[user]; entry < userStart[user + 1]; entry++)
        pins += +(sign * (value[entry] - neutral) > 0)
      if (pins < 2) continue
      size.edges++
      size.pins += pins
    }
  return size
}

function furthest({ value, neutral }: RatingMatrix, sign: number): number {
  let distance = 0
  for (let entry = 0; entry < value.length; entry++)
    distance = Math.max(distance, sign * (value[entry] - neutral))
  return distance
}
