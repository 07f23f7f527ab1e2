import type { Ratio } from '../gamma'
import { valueOf, weightOf } from '../ratio'
import { LazyPicker } from './lazy-picker'
import { GreedyMaxCut } from './max-cut'
import type { Problem } from './problem'

/**
 * Stands in for Algorithm 2 on long lists, where trying nodes costs a flow each. It lists the nodes that are too weak
 * alone, widens the cut until everything else passes as one set, and then mends the smaller sets that one flow finds.
 * Gives nothing if that takes more than `maxLength` nodes, or cannot be done. The limit never sways which are taken.
 */
export function quickCover(problem: Problem, lambda: Ratio, maxLength: number): number[] | undefined {
  const { gamma, oracle, pinned, candidates } = problem
  const { nodeCount, tolerance } = gamma
  // Late in a long list most gains tie, and the strong nodes are the ones that can stay out.
  const weakestFirst = [...candidates].reverse()
  const tooWeak = weakestFirst.filter(
    (node) => lambda.size * (oracle.singletonValue[node] + tolerance) < lambda.cut * weightOf(gamma, node),
  )
  if (pinned.length + tooWeak.length > maxLength) return undefined
  const list = new GreedyMaxCut(problem, [...pinned, ...tooWeak], valueOf(lambda), weakestFirst)
  const { nodes } = list
  while (lambda.cut * list.ratio.size - lambda.size * list.ratio.cut > tolerance) {
    if (nodes.length === maxLength || !list.extend()) return undefined
  }

  const surrogate = problem.surrogate(lambda, nodes)
  if (surrogate.deficit <= tolerance) return nodes
  const gainBound = (node: number) => surrogate.gainBound(node)
  const bounds = { deficit: Infinity, gain: gainBound, gainBound }
  const picker = new LazyPicker(bounds, weakestFirst, nodeCount, tolerance)
  while (surrogate.deficit > tolerance) {
    const best = nodes.length < maxLength ? picker.take(0) : undefined
    if (!best) return undefined
    surrogate.add(best.node)
    nodes.push(best.node)
    problem.tick()
  }
  return nodes
}
