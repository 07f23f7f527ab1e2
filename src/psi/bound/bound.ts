import { cutGamma } from '../flow/cut-gamma'
import type { Hypergraph } from '../hypergraph/hypergraph'
import { maskOf } from '../../math/masks'
import { coverageDuals, type DualSolution } from './coverage-dual'
import { disjointSparseSets, type SparseSet } from './sparse-sets'
import { Problem, type SelectOptions } from '../select/problem'
import { sizeOf, valueOf } from '../ratio'

/** Far more than sums of doubles can be off by, so that rounding never breaks the proof. */
const SAFETY = 1 + 1e-9
const SPARSE_SET_SEARCHES = 10
/** In the steps of `IncrementalOracle.work`. */
const SPARSE_SET_WORK = 3e8

/** `places` are those that the pinned nodes leave, and `unpinned` is the size of all other nodes. */
type Instance = { graph: Hypergraph; problem: Problem; places: number; unpinned: number }

/**
 * No list of `budget` nodes has a higher Ψ under the constraints. Infinity where the list would hold every node.
 * It is the least of four bounds, from all allowed nodes, single weak nodes, coverage, and disjoint weak sets.
 */
export function psiUpperBound(
  graph: Hypergraph,
  budget: number,
  options: Pick<SelectOptions, 'pinned' | 'allowed' | 'monitor'> = {},
): number {
  const { pinned, allowed, monitor } = options
  const problem = new Problem(cutGamma(graph), { pinned, allowed, monitor })
  problem.checkBudget(budget)
  problem.report(0, 'Proving a bound')
  const places = budget - problem.pinned.length
  if (places === 0) return valueOf(problem.score(problem.pinned).psi)
  let bound = valueOf(problem.score([...problem.pinned, ...problem.candidates]).psi)
  if (budget === problem.longestList) return bound
  const singletons = Float64Array.from(problem.candidates, (node) => problem.singletonRatio(node))
  bound = Math.min(bound, singletons.sort()[places])
  if (bound === 0) return 0

  const unpinned = problem.totalSize - sizeOf(graph, maskOf(graph.nodeCount, problem.pinned))
  const instance = { graph, problem, places, unpinned }
  let best: { duals: DualSolution; ratio: number } | undefined
  for (const duals of coverageDuals(graph, problem, places, () => bound)) {
    const ratio = coverageRatio(instance, duals)
    if (!best || ratio < best.ratio) best = { duals, ratio }
    bound = Math.min(bound, ratio)
  }
  return best ? lowerBySparseSets(instance, best.duals, bound) : bound
}

/** Ψ(S) ≤ (the weight that S touches) / size(V \ S). This is the most that the dual variables let that ratio be. */
function coverageRatio(instance: Instance, { base, worth }: DualSolution): number {
  const { graph, problem, places, unpinned } = instance
  const { nodeWeight } = graph
  const isUniform = problem.candidates.every((node) => nodeWeight[node] === nodeWeight[problem.candidates[0]])
  // Dinkelbach's iteration: the ratio rises until no list has a surplus at it.
  for (let ratio = 0; ;) {
    const merit = (node: number) => worth[node] + ratio * nodeWeight[node]
    const top = [...problem.candidates].sort((a, b) => merit(b) - merit(a)).slice(0, places)
    const touched = top.reduce((sum, node) => sum + worth[node], base)
    const size = top.reduce((left, node) => left - nodeWeight[node], unpinned)
    // All lists then leave out the same size, and what they touch is a whole number.
    if (isUniform) return Math.floor(touched * SAFETY) / size
    if (touched / size <= ratio) return ratio * SAFETY
    ratio = touched / size
  }
}

/** Bisects for a λ whose sparse sets no list can all serve. */
function lowerBySparseSets(instance: Instance, duals: DualSolution, start: number): number {
  const { graph, problem, places } = instance
  const firstWork = problem.oracle.work()
  const isSpent = () => problem.oracle.work() - firstWork >= SPARSE_SET_WORK
  let bound = start
  let low = 0
  for (let search = 0; search < SPARSE_SET_SEARCHES && bound > 0 && low < bound && !isSpent(); search++) {
    const lambda = problem.lambdaNear((low + bound) / 2)
    const { sets, needed } = disjointSparseSets(graph, problem, lambda, isSpent)
    sets.sort((a, b) => valueOf(a) - valueOf(b))
    const byCount = needed > places ? valueOf(lambda) : Infinity
    const proven = Math.min(byCount, sparseSetBound(instance, duals, sets))
    if (proven > valueOf(lambda)) low = valueOf(lambda)
    bound = Math.min(bound, proven)
    problem.report(0.7 + (0.3 * search) / SPARSE_SET_SEARCHES)
  }
  return bound
}

/**
 * A list whose Ψ is above the ratios of the first few sparse sets spends a place in each. Either it runs out of places,
 * or the coverage bound holds with those places tied to the best node of their set.
 */
function sparseSetBound(instance: Instance, duals: DualSolution, sets: SparseSet[]): number {
  const { graph, problem, places, unpinned } = instance
  const descending = (values: (node: number) => number) =>
    Float64Array.from(problem.candidates, values).sort().reverse()
  const sumOfFirst = (values: Float64Array) =>
    values.subarray(0, places).reduce((sum, value) => sum + value, 0)
  const worths = descending((node) => duals.worth[node])
  const leastSize = unpinned - sumOfFirst(descending((node) => graph.nodeWeight[node]))
  let touched = duals.base + sumOfFirst(worths)
  let bound = sets.length > places ? valueOf(sets[places]) : Infinity
  sets.slice(0, places).forEach((set, at) => {
    touched +=
      set.nodes.reduce((most, node) => Math.max(most, duals.worth[node]), 0) - worths[places - 1 - at]
    bound = Math.min(bound, Math.max(valueOf(set), (touched * SAFETY) / leastSize))
  })
  return bound
}
