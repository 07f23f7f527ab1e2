import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../../../src/common/random'
import { cutGamma } from '../../../../src/psi/flow/cut-gamma'
import { computePsi } from '../../../../src/psi/psi'
import { valueOf } from '../../../../src/psi/ratio'
import { BudgetSearch } from '../../../../src/psi/select/budget-search'
import { greedyCover } from '../../../../src/psi/select/greedy'
import { Problem } from '../../../../src/psi/select/problem'
import { quickCover } from '../../../../src/psi/select/quick-cover'
import { selectForBudget } from '../../../../src/psi/select/select'
import { bitsOf, BruteForce, hypergraphOf, randomEdgeList } from '../../../support/hypergraphs'

/** Like ratings: a few nodes are in many edges, and many are in few. */
function skewed(seed: number) {
  const random = seededRandom('skewed', seed)
  const nodeCount = 260
  const edges = Array.from({ length: 900 }, () =>
    Array.from({ length: 2 + Math.floor(random() * 10) }, () => Math.floor(random() ** 2 * nodeCount)),
  )
  const nodeWeight =
    seed % 2 ? Array.from({ length: nodeCount }, () => 1 + Math.floor(random() * 500)) : undefined
  return hypergraphOf({ nodeCount, edges, nodeWeight })
}

describe('the quick cover', () => {
  it('reaches λ whenever the allowed nodes can, and its limit never sways the list', () => {
    let refused = 0
    for (let seed = 0; seed < 500; seed++) {
      const brute = new BruteForce(randomEdgeList(seed, 9))
      const random = seededRandom(seed)
      const some = () => brute.nodesOf(brute.all).filter(() => seed % 2 && random() < 0.15)
      const [pinned, allowed] = [some(), brute.all & ~bitsOf(some())]
      const lambda = { cut: 1 + Math.floor(random() * 12), size: 1 + Math.floor(random() * 6) }
      const problem = new Problem(cutGamma(hypergraphOf(brute.list)), {
        pinned,
        allowed: brute.maskOf(allowed),
      })
      const nodes = quickCover(problem, lambda, problem.longestList)
      const isPossible = brute.deficit(lambda, allowed | bitsOf(pinned)).amount === 0
      expect(nodes !== undefined, `seed ${seed}`).toBe(isPossible)
      refused += +!nodes
      if (!nodes) continue
      expect(brute.deficit(lambda, bitsOf(nodes)).amount).toBe(0)
      expect(new Set(nodes).size).toBe(nodes.length)
      expect(nodes.slice(0, pinned.length)).toEqual(pinned)
      expect(bitsOf(nodes) & ~allowed & ~bitsOf(pinned)).toBe(0)
      expect(quickCover(problem, lambda, nodes.length)).toEqual(nodes)
      expect(quickCover(problem, lambda, nodes.length - 1)).toBeUndefined()
    }
    expect(refused).toBeGreaterThan(20)
  })
})

describe('a long list', () => {
  it.each([0, 1])('keeps its pins and bans, has its exact Ψ, and shows rising progress (seed %i)', (seed) => {
    const graph = skewed(seed)
    const pinned = [200, 3]
    const allowed = new Uint8Array(graph.nodeCount).fill(1).fill(0, 0, 2)
    for (const budget of [101, 180, 257]) {
      const seen: number[] = []
      const monitor = (fraction: number) => seen.push(fraction)
      const { nodes, psi } = selectForBudget(cutGamma(graph), budget, { pinned, allowed, monitor })
      expect(new Set(nodes).size).toBe(budget)
      expect(nodes.slice(0, 2)).toEqual(pinned)
      expect(nodes.filter((node) => !allowed[node])).toEqual([])
      expect(psi).toEqual(computePsi(cutGamma(graph), nodes))
      expect(seen.every((fraction, at) => fraction <= 1 && fraction >= (seen[at - 1] ?? 0))).toBe(true)
      const plain = selectForBudget(cutGamma(graph), budget, { pinned, allowed, plain: true })
      expect(valueOf(psi)).toBeGreaterThanOrEqual(valueOf(plain.psi))
    }
  })

  it('comes from the quick cover when plain greedy runs out of work', () => {
    const gamma = cutGamma(skewed(1))
    const oracle = gamma.oracle!
    const costly = { ...gamma, oracle: { ...oracle, work: () => 1e9 * oracle.work() } }
    const problem = new Problem(costly, {})
    const search = new BudgetSearch(problem, 120, true)
    const widest = search.widest(120)
    const found = [...search.improvements(120, widest)].at(-1)!
    expect(problem.isExhausted()).toBe(true)
    expect(greedyCover(problem, found.psi, 120)).toBeUndefined()
    expect(found.nodes.length).toBeLessThanOrEqual(120)
    expect(valueOf(found.psi)).toBeGreaterThan(valueOf(widest.psi))
  })
})
