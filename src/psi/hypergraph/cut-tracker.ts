import type { Hypergraph } from './hypergraph'

/** The cut of a set that changes one node at a time. It starts empty. */
export class CutTracker {
  value = 0
  /** The edges met so far, and the pins of those that swayed any. */
  work = 0
  readonly member: Uint8Array
  private readonly pinsInside: Int32Array
  /** The exclusive or of each edge's nodes in the set, which names the node when there is one. */
  private readonly insideXor: Int32Array
  private readonly changes: Float64Array

  constructor(private readonly graph: Hypergraph) {
    this.member = new Uint8Array(graph.nodeCount)
    this.pinsInside = new Int32Array(graph.edgeCount)
    this.insideXor = new Int32Array(graph.edgeCount)
    this.changes = graph.degree.slice()
  }

  /** What `flip(node)` would add to the cut. */
  change(node: number): number {
    return this.changes[node]
  }

  flip(node: number): void {
    const { nodeStart, nodeEdge, edgeStart, pins, edgeWeight } = this.graph
    const { member, pinsInside, insideXor, changes } = this
    const change = changes[node]
    const from = member[node]
    const step = from ? -1 : 1
    let work = nodeStart[node + 1] - nodeStart[node]
    for (let entry = nodeStart[node]; entry < nodeStart[node + 1]; entry++) {
      const edge = nodeEdge[entry]
      const size = edgeStart[edge + 1] - edgeStart[edge]
      const weight = edgeWeight[edge]
      // The edge's other pins, inside the set and outside it.
      const inside = pinsInside[edge] - from
      const outside = size - inside - 1
      const othersInside = from ? insideXor[edge] ^ node : insideXor[edge]
      pinsInside[edge] += step
      insideXor[edge] ^= node
      // An edge sways a pin only while it is uncut, or while that pin is alone on its side.
      if (inside > 1 && outside > 1) continue
      if (inside === 0) addToPins(changes, pins, edgeStart[edge], size, -step * weight)
      if (outside === 0) addToPins(changes, pins, edgeStart[edge], size, step * weight)
      if (inside === 1) changes[othersInside] += step * weight
      if (outside === 1) {
        let pin = edgeStart[edge]
        while (member[pins[pin]] || pins[pin] === node) pin++
        changes[pins[pin]] -= step * weight
      }
      work += size
    }
    member[node] = 1 - from
    changes[node] = -change
    this.value += change
    this.work += work
  }
}

function addToPins(
  values: Float64Array,
  pins: Int32Array,
  first: number,
  count: number,
  amount: number,
): void {
  for (let pin = first, end = first + count; pin < end; pin++) values[pins[pin]] += amount
}
