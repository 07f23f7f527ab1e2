import { describe, expect, it } from 'vitest'
import { Cancelled } from '../../../../src/common/errors'
import { seededRandom, shuffle } from '../../../../src/common/random'
import { cutGamma } from '../../../../src/psi/flow/cut-gamma'
import { FlowSurrogate } from '../../../../src/psi/flow/flow-surrogate'
import { MinCut } from '../../../../src/psi/flow/min-cut'
import { forestOf } from '../../../../src/psi/forest/forest'
import { oracleOf } from '../../../../src/psi/incremental-oracle'
import { maskWithout } from '../../../../src/math/masks'
import { valueOf } from '../../../../src/psi/ratio'
import { selectForBudget, selectForTarget } from '../../../../src/psi/select/select'
import { bitsOf, BruteForce, hypergraphOf, path } from '../../../support/hypergraphs'

const idle = () => {}

/** From chains to bushes, in one piece or several, with or without weights. */
function randomForest(seed: number, maxNodes: number) {
  const random = seededRandom('forest', seed)
  const below = (limit: number) => Math.floor(random() * limit)
  const nodeCount = 2 + below(maxNodes - 1)
  const names = shuffle([...Array(nodeCount).keys()], random)
  const [reach, breaks] = [[1, 3, nodeCount][below(3)], random() < 0.3 ? 0.15 : 0]
  const edges = names.flatMap((name, at) =>
    at > 0 && random() >= breaks ? [[name, names[at - 1 - below(Math.min(at, reach))]]] : [],
  )
  return {
    nodeCount,
    edges,
    edgeWeight: random() < 0.5 ? edges.map(() => 1 + below(9)) : undefined,
    nodeWeight: random() < 0.5 ? names.map(() => 1 + below(5)) : undefined,
  }
}

describe('a forest', () => {
  it('has no cycle, no repeated edge and no edge of three pins', () => {
    const isForest = (edges: string) =>
      forestOf(
        hypergraphOf({ nodeCount: 6, edges: edges.split(' ').map((edge) => [...edge].map(Number)) }),
      ) !== undefined
    expect(['01 12 34', '01 12 20', '01 12 21', '10 01', '012'].map(isForest)).toEqual([
      true,
      false,
      false,
      false,
      false,
    ])
  })

  it('has the deficits, worst sets, gains and losses of the flow', () => {
    for (let seed = 0; seed < 200; seed++) {
      const graph = hypergraphOf(randomForest(seed, 80))
      const random = seededRandom(seed)
      const lambda = { cut: 1 + Math.floor(random() * 6), size: 1 + Math.floor(random() * 20) }
      const within = new Uint8Array(graph.nodeCount).map(() => +(random() > 0.05))
      const forest = oracleOf(cutGamma(graph)).surrogate(lambda, within, idle)
      const ceilings = new Float64Array(graph.nodeCount)
      for (let step = 0; step < 25; step++) {
        const flow = new FlowSurrogate(new MinCut(graph), lambda, within, idle)
        expect(forest.deficit, `seed ${seed}`).toBe(flow.deficit)
        if (step % 5 === 0) expect(forest.worstSet()).toEqual(flow.worstSet())
        const node = Math.floor(random() * graph.nodeCount)
        if (within[node]) {
          const gain = flow.gain(node, ceilings)
          expect(forest.gainBound(node)).toBeGreaterThanOrEqual(gain)
          expect(forest.gain(node, ceilings)).toBe(gain)
          forest.add(node)
        } else {
          expect(forest.loss(node)).toBe(flow.loss(node))
          forest.remove(node)
        }
        within[node] ^= 1
      }
    }
  })

  it('gets the best list for a budget, and the shortest for a target', () => {
    for (let seed = 0; seed < 400; seed++) {
      const brute = new BruteForce(randomForest(seed, 10))
      const { nodeCount } = brute.list
      const random = seededRandom(seed)
      const pinned = seed % 3 || nodeCount < 3 ? [] : [Math.floor(random() * nodeCount)]
      const budget = 1 + Math.floor(random() ** 2 * (nodeCount - 1))
      const best = (length: number) => brute.bestPsi(length, bitsOf(pinned), brute.all)
      const gamma = cutGamma(hypergraphOf(brute.list))
      const { nodes, psi } = selectForBudget(gamma, budget, { pinned })
      expect(new Set(nodes).size).toBe(budget)
      expect(nodes.slice(0, pinned.length)).toEqual(pinned)
      expect([valueOf(psi), brute.psi(bitsOf(nodes))], `seed ${seed}`).toEqual([best(budget), best(budget)])
      if (psi.cut === 0) continue
      const { length } = selectForTarget(gamma, valueOf(psi), { pinned }).nodes
      expect(best(length)).toBe(valueOf(psi))
      expect(best(length - 1), `seed ${seed}`).toBeLessThan(valueOf(psi))
    }
  })

  it('spaces 10 nodes evenly on a chain of 100,000', () => {
    expect(valueOf(selectForBudget(cutGamma(hypergraphOf(path(100_000))), 10).psi)).toBe(1 / 5000)
  })

  describe.each<[string, (node: number, random: number) => number]>([
    ['a chain', (node) => node - 1],
    ['a binary tree', (node) => (node - 1) >> 1],
    ['a random tree', (node, random) => Math.floor(random * node)],
    ['a deep tree', (node, random) => Math.max(0, node - 1 - Math.floor(random * 5))],
  ])('%s', (_, parentOf) => {
    it.each(['Ψ-max', 'plain greedy', 'a ban'])('takes near-linear work with %s', (kind) => {
      const [small, large] = [4000, 32_000].map((nodeCount) => {
        const random = seededRandom('tree')
        const edges = path(nodeCount).edges.map(([, node]) => [parentOf(node, random()), node])
        const gamma = cutGamma(hypergraphOf({ nodeCount, edges }))
        const allowed = maskWithout(nodeCount, kind === 'a ban' ? [7] : [])
        selectForBudget(gamma, 10, { plain: kind === 'plain greedy', allowed })
        return oracleOf(gamma).work()
      })
      // Eight times the nodes: the square would be 64.
      expect(large / small).toBeLessThan(16)
    })
  })

  it('can be cancelled during a search', () => {
    const gamma = cutGamma(hypergraphOf(path(5000)))
    const monitor = (fraction: number) => {
      if (fraction > 0.3) throw new Cancelled()
    }
    for (const plain of [true, false])
      expect(() => selectForBudget(gamma, 10, { plain, monitor })).toThrow(Cancelled)
  })
})
