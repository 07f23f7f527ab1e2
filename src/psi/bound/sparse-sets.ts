import { seededRandom, shuffle } from '../../common/random'
import type { Hypergraph } from '../hypergraph/hypergraph'
import { maskWithout, membersOf } from '../../math/masks'
import type { Ratio } from '../gamma'
import type { Problem } from '../select/problem'
import { isBelow } from '../ratio'

/** A set with its cut and size. A list whose Ψ is above their ratio holds one of its nodes. */
export interface SparseSet extends Ratio {
  nodes: number[]
}

const MAX_PASSES = 4
/** The share of each sparse set that is taken away at a time, to see what smaller ones it holds. */
const PEELED = 1 / 32

/** Many disjoint sets with a ratio of at most λ and no pinned node, and how many nodes a Ψ above λ has `needed`. */
export function disjointSparseSets(
  graph: Hypergraph,
  problem: Problem,
  lambda: Ratio,
  isSpent: () => boolean,
): { sets: SparseSet[]; needed: number } {
  const free = maskWithout(graph.nodeCount, problem.pinned)
  // Another seed would give other bounds.
  const random = seededRandom('pockets')
  const found: SparseSet[] = []
  let needed = 0
  const keep = (set: SparseSet): void => {
    found.push(set)
    for (const node of set.nodes) free[node] = 0
  }
  for (const node of membersOf(free)) {
    const singleton = { nodes: [node], cut: graph.degree[node], size: graph.nodeWeight[node] }
    if (!isBelow(lambda, singleton)) keep(singleton)
  }

  for (let pass = 0, before = -1; pass < MAX_PASSES && found.length > before; pass++) {
    before = found.length
    let within: Uint8Array = free
    let open: SparseSet[] = []
    do {
      if (isSpent()) return { sets: [...found, ...open], needed }
      const weak = problem.gamma.minimise(lambda, within, problem.tick)
      for (const set of open) if (!set.nodes.some((node) => weak[node])) keep(set)
      // No edge joins two parts of a minimiser, so each part has a ratio of at most λ by itself.
      const { parts, outward } = connectedParts(graph, weak)
      const needs = parts.map((part) => nodesNeeded(graph, part, outward, lambda))
      needed = Math.max(
        needed,
        needs.reduce((sum, need) => sum + need, found.length),
      )
      for (const { nodes } of parts) {
        shuffle(nodes, random).sort((a, b) => outward[b] - outward[a] || graph.degree[b] - graph.degree[a])
        for (const node of nodes.slice(0, Math.ceil(PEELED * nodes.length))) weak[node] = 0
      }
      open = parts
      within = weak
    } while (open.length > 0)
  }
  return { sets: found, needed }
}

/** Listing a node of the sparse set takes away its size, and adds to the cut at most its edges that lay inside. */
function nodesNeeded(
  graph: Hypergraph,
  { nodes, cut, size }: SparseSet,
  outward: Float64Array,
  lambda: Ratio,
): number {
  const gainOf = (node: number) =>
    lambda.size * (graph.degree[node] - outward[node]) + lambda.cut * graph.nodeWeight[node]
  const gains = Float64Array.from(nodes, gainOf).sort()
  let needed = 0
  for (let deficit = lambda.cut * size - lambda.size * cut; deficit >= 0 && needed < nodes.length;) {
    deficit -= gains[nodes.length - ++needed]
  }
  return needed
}

/** The nodes of each connected component, the largest first. Of equal ones, that with the lowest node is first. */
export function componentsOf(graph: Hypergraph): number[][] {
  const { parts } = connectedParts(graph, maskWithout(graph.nodeCount, []))
  return parts.map(({ nodes }) => nodes).sort((a, b) => b.length - a.length)
}

/** Also gives each node the weight of its edges that leave the set. */
function connectedParts(graph: Hypergraph, set: Uint8Array): { parts: SparseSet[]; outward: Float64Array } {
  const { nodeStart, nodeEdge, edgeStart, pins, edgeWeight, nodeWeight } = graph
  const unseen = set.slice()
  const edgeSeen = new Uint8Array(graph.edgeCount)
  const edgeCut = new Uint8Array(graph.edgeCount)
  const outward = new Float64Array(graph.nodeCount)
  const parts: SparseSet[] = []
  for (let first = unseen.indexOf(1); first >= 0; first = unseen.indexOf(1, first)) {
    const nodes = [first]
    unseen[first] = 0
    let cut = 0
    let size = 0
    for (const node of nodes) {
      size += nodeWeight[node]
      for (let entry = nodeStart[node]; entry < nodeStart[node + 1]; entry++) {
        const edge = nodeEdge[entry]
        if (!edgeSeen[edge]) {
          edgeSeen[edge] = 1
          for (let pin = edgeStart[edge]; pin < edgeStart[edge + 1]; pin++) {
            const other = pins[pin]
            if (!set[other]) edgeCut[edge] = 1
            if (unseen[other]) nodes.push(other)
            unseen[other] = 0
          }
          cut += edgeCut[edge] * edgeWeight[edge]
        }
        outward[node] += edgeCut[edge] * edgeWeight[edge]
      }
    }
    parts.push({ nodes, cut, size })
  }
  return { parts, outward }
}
