import type { WeakSpots } from '../../contract/lists'
import { componentsOf } from '../../psi/bound/sparse-sets'
import type { Hypergraph } from '../../psi/hypergraph/hypergraph'
import type { Selection } from '../../psi/select/select'

/** A worst set is "a few items" up to this share of those outside the list. */
const FEW = 1 / 10
/** A question is spent where it does less than this share of what another could. */
const POOR = 1 / 2

interface Found extends Pick<WeakSpots, 'setsPsi' | 'parts'> {
  spent: { node: number; unconnected: boolean }[]
}

/** What the selector was free to do. */
interface Freedom {
  pinned: readonly number[]
  allowed: Uint8Array
}

/** Without `freedom` no question counts as spent. It needs no flow, so it costs a long list no more than a short one. */
export function findWeakSpots(
  graph: Hypergraph,
  { nodes, psi }: Selection,
  freedom?: Freedom,
): Found | undefined {
  if (psi.size === 0) return undefined
  const isFew = psi.worstSet.length <= FEW * (graph.nodeCount - nodes.length)
  const setsPsi = psi.cut === 0 ? 'unconnected' : isFew ? 'weak' : null
  // Where Ψ stays 0, the selector has given up on it and taken the widest list.
  const spent = freedom && psi.cut > 0 ? spentNodes(graph, { nodes, psi }, freedom) : []
  if (!setsPsi && spent.length === 0) return undefined
  const parts = componentsOf(graph)
  const largest = new Set(parts[0])
  return {
    setsPsi,
    parts: parts.length,
    spent: spent.map((node) => ({ node, unconnected: !largest.has(node) })),
  }
}

/**
 * The chosen nodes that are in few edges beside the best one left out, and that either add few edges beside it too, or
 * are too weak to be left out at this Ψ. Nothing but a weak set makes the selector prefer such a node.
 */
function spentNodes(graph: Hypergraph, { nodes, psi }: Selection, { pinned, allowed }: Freedom): number[] {
  const { nodeCount, nodeStart, nodeEdge, edgeWeight, nodeWeight, degree } = graph
  const listedPins = new Uint32Array(graph.edgeCount)
  for (const node of nodes)
    for (let entry = nodeStart[node]; entry < nodeStart[node + 1]; entry++) listedPins[nodeEdge[entry]]++
  const edgesWith = (node: number, listed: number): number => {
    let weight = 0
    for (let entry = nodeStart[node]; entry < nodeStart[node + 1]; entry++)
      if (listedPins[nodeEdge[entry]] === listed) weight += edgeWeight[nodeEdge[entry]]
    return weight
  }

  const [isListed, isPinned] = [new Set(nodes), new Set(pinned)]
  let [bestGain, bestDegree] = [0, 0]
  for (let node = 0; node < nodeCount; node++) {
    if (!allowed[node] || isListed.has(node)) continue
    const gain = edgesWith(node, 0)
    if (gain > bestGain || (gain === bestGain && degree[node] > bestDegree))
      [bestGain, bestDegree] = [gain, degree[node]]
  }
  return nodes.filter((node) => {
    if (isPinned.has(node) || degree[node] >= POOR * bestDegree) return false
    return edgesWith(node, 1) < POOR * bestGain || degree[node] * psi.size <= psi.cut * nodeWeight[node]
  })
}
