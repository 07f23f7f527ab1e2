import { describe, expect, it } from 'vitest'
import { psiUpperBound } from '../../../../src/psi/bound/bound'
import { cutGamma } from '../../../../src/psi/flow/cut-gamma'
import type { Hypergraph } from '../../../../src/psi/hypergraph/hypergraph'
import { selectForBudget } from '../../../../src/psi/select/select'
import { positionsAsIds } from '../../../../src/model/ratings/edge-parts'
import { likeDislikeHypergraph } from '../../../../src/model/ratings/hypergraph'
import { countByItem } from '../../../../src/model/ratings/matrix'
import { keepUsers } from '../../../../src/model/ratings/sample'
import { findWeakSpots } from '../../../../src/interview/methods/weak-spots'
import { bitsOf, BruteForce, hypergraphOf } from '../../../support/hypergraphs'
import { campGrid, matrixOf } from '../../../support/tastes'

const edgesOf = ({ edgeCount, edgeStart, pins }: Hypergraph): number[][] =>
  Array.from({ length: edgeCount }, (_, edge) =>
    [...pins.subarray(edgeStart[edge], edgeStart[edge + 1])].sort((a, b) => a - b),
  )
const asText = (graph: Hypergraph): string[] => edgesOf(graph).map(String).sort()

describe('edges in parts', () => {
  const matrix = matrixOf(campGrid(60, 40))
  const ids = positionsAsIds(matrix)
  const whole = likeDislikeHypergraph(matrix)

  it('are the paper’s with one part', () => {
    expect(likeDislikeHypergraph(matrix, { edgeParts: 1 })).toEqual(whole)
  })

  it.each([2, 5, 1000])(
    'keep every item in as many edges, each within a whole one, at %i parts',
    (edgeParts) => {
      const split = likeDislikeHypergraph(matrix, { edgeParts })
      expect(split.degree).toEqual(whole.degree)
      expect(split.edgeCount).toBeGreaterThan(whole.edgeCount)
      expect(split.edgeCount).toBeLessThanOrEqual(edgeParts * whole.edgeCount)
      const wholes = edgesOf(whole)
      expect(
        edgesOf(split).filter((part) => !wholes.some((edge) => part.every((item) => edge.includes(item)))),
      ).toEqual([])
    },
  )

  it('go by ids, whoever else is in the data and wherever a user stands', () => {
    const of = (users: number[]) =>
      asText(
        likeDislikeHypergraph(
          keepUsers(matrix, users),
          { edgeParts: 3 },
          { ...ids, userIds: users.map((user) => ids.userIds[user]) },
        ),
      )
    expect(of([41, 7])).toEqual([...of([7]), ...of([41])].sort())
    expect(of([41])).not.toEqual(asText(likeDislikeHypergraph(keepUsers(matrix, [41]), { edgeParts: 3 })))
  })

  it('stay as they are, since saved values of Ψ rest on them', () => {
    const graph = likeDislikeHypergraph(matrixOf([Array(12).fill(5)]), { edgeParts: 3 })
    expect(asText(graph)).toMatchInlineSnapshot(`
      [
        "0,5,6",
        "1,2,3,7,9,10,11",
        "4,8",
      ]
    `)
  })
})

describe('weights by ratings', () => {
  // The second scale is that of 32 million ratings, where products pass 2^32 by far.
  it.each([1, 150_001])('leave Ψ exact and the bound true, with every user taken %i times', (times) => {
    for (let seed = 0; seed < 20; seed++) {
      const matrix = matrixOf(campGrid(50, 10, seed))
      const built = likeDislikeHypergraph(matrix, { itemWeights: 'ratings', edgeParts: 2 + (seed % 3) })
      expect(built.nodeWeight).toEqual(countByItem(matrix).ratings)
      const edges = edgesOf(built)
      const brute = new BruteForce({
        nodeCount: 10,
        edges,
        edgeWeight: edges.map(() => times),
        nodeWeight: Array.from(built.nodeWeight, (weight, node) => weight * times + (times > 1 ? node : 0)),
      })
      const [graph, budget] = [hypergraphOf(brute.list), 1 + (seed % 4)]
      const { nodes, psi } = selectForBudget(cutGamma(graph), budget)
      expect(psi.cut / psi.size).toBe(brute.psi(bitsOf(nodes)))
      expect(psiUpperBound(graph, budget)).toBeGreaterThanOrEqual(brute.bestPsi(budget, 0, brute.all))
    }
  })
})

describe('weak spots', () => {
  const core = edgesOf(likeDislikeHypergraph(matrixOf(campGrid(200, 30))))
  function spotsOf(nodeCount: number, more: number[][], budget: number, pinned: number[] = []) {
    const graph = hypergraphOf({ nodeCount, edges: [...core, ...more] })
    const freedom = { pinned, allowed: new Uint8Array(nodeCount).fill(1) }
    return findWeakSpots(graph, selectForBudget(cutGamma(graph), budget, freedom), freedom)
  }

  it('are none where all items are well tied', () => {
    expect(spotsOf(30, [], 4)).toBeUndefined()
  })

  it('name a weak item that took a question, unless it was pinned', () => {
    expect(spotsOf(31, [[0, 30]], 4)).toEqual({
      setsPsi: null,
      parts: 1,
      spent: [{ node: 30, unconnected: false }],
    })
    expect(spotsOf(31, [[0, 30]], 4, [30])).toBeUndefined()
  })

  it('tell an unconnected part from a weak one', () => {
    expect(spotsOf(31, [], 4)).toEqual({ setsPsi: null, parts: 2, spent: [{ node: 30, unconnected: true }] })
  })

  it('say what sets Ψ where the questions are too few to raise it', () => {
    expect(spotsOf(33, [], 2)).toEqual({ setsPsi: 'unconnected', parts: 4, spent: [] })
    expect(
      spotsOf(
        33,
        [
          [0, 30],
          [1, 31],
          [2, 32],
        ],
        2,
      ),
    ).toEqual({ setsPsi: 'weak', parts: 1, spent: [] })
  })
})
