import type { Hypergraph } from '../hypergraph/hypergraph'

/** A graph without cycles, with a root in each tree. */
export interface Forest {
  readonly nodeWeight: Uint32Array
  /** Parents come before their children. */
  readonly order: Int32Array
  /** A root is its own parent, by an edge of no weight. */
  readonly parent: Int32Array
  readonly parentWeight: Float64Array
}

/** Nothing if the graph has a cycle, or an edge of more than two pins. */
export function forestOf(graph: Hypergraph): Forest | undefined {
  const { nodeCount, edgeCount, pins, nodeStart, nodeEdge, nodePin, edgeWeight, nodeWeight } = graph
  if (edgeCount >= nodeCount || pins.length !== 2 * edgeCount) return undefined
  const order = new Int32Array(nodeCount)
  const parent = new Int32Array(nodeCount).fill(-1)
  const parentWeight = new Float64Array(nodeCount)
  for (let root = 0, head = 0, queued = 0; root < nodeCount; root++) {
    if (parent[root] >= 0) continue
    parent[root] = order[queued++] = root
    for (; head < queued; head++) {
      const node = order[head]
      for (let entry = nodeStart[node]; entry < nodeStart[node + 1]; entry++) {
        const other = pins[nodePin[entry] ^ 1]
        if (other === parent[node]) continue
        if (parent[other] >= 0) return undefined
        parent[other] = node
        parentWeight[other] = edgeWeight[nodeEdge[entry]]
        order[queued++] = other
      }
    }
  }
  return { nodeWeight, order, parent, parentWeight }
}
