import type { Ratio } from '../gamma'
import type { Forest } from './forest'

/**
 * The fewest nodes of `within` that raise the list of the other nodes to Ψ ≥ λ. A node joins only when its subtree's
 * supply cannot pass the edge above it: any node lower down could be moved up to it, and would take in no less.
 */
export function shortestCover(forest: Forest, lambda: Ratio, within: Uint8Array): number[] {
  const { order, parent, parentWeight, nodeWeight } = forest
  const fromChildren = new Float64Array(order.length)
  const cover: number[] = []
  for (let at = order.length - 1; at >= 0; at--) {
    const node = order[at]
    const capacity = lambda.size * parentWeight[node]
    const net = within[node] ? lambda.cut * nodeWeight[node] + fromChildren[node] : -Infinity
    if (net > capacity) cover.push(node)
    fromChildren[parent[node]] += net > capacity ? -capacity : Math.max(-capacity, net)
  }
  return cover
}
