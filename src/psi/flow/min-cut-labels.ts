import { InputError } from '../../common/errors'
import type { Hypergraph } from '../hypergraph/hypergraph'
import { maskOf } from '../../math/masks'
import { distinctNodes } from '../node-sets'
import { MinCut } from './min-cut'
import { SINK } from './network'

/**
 * Corollary 1: labels that agree with the given ones and cut the least weight, 1 for positive and 0 for negative.
 * Of several such labellings, it is the one with the most positives.
 */
export function minCutLabels(
  graph: Hypergraph,
  positives: Iterable<number>,
  negatives: Iterable<number>,
): Uint8Array {
  const [positive, negative] = [positives, negatives].map((nodes) =>
    maskOf(graph.nodeCount, distinctNodes(graph.nodeCount, nodes)),
  )
  const both = positive.findIndex((isPositive, node) => isPositive + negative[node] === 2)
  if (both >= 0) throw new InputError(`Node ${both} is labelled both positive and negative.`)
  const cut = new MinCut(graph)
  // More than its edges can carry keeps a node on the source side.
  const supplyOf = (node: number) => (negative[node] ? SINK : positive[node] * (graph.degree[node] + 1))
  cut.solve(1, supplyOf, () => {})
  return cut.network.sourceSide
}
