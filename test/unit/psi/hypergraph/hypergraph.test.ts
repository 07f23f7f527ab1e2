import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../../../src/common/random'
import { CutTracker } from '../../../../src/psi/hypergraph/cut-tracker'
import { hypergraphSize, likeDislikeHypergraph } from '../../../../src/model/ratings/hypergraph'
import { buildHypergraph, type Hypergraph } from '../../../../src/psi/hypergraph/hypergraph'
import type { RatingMatrix } from '../../../../src/model/ratings/matrix'
import { explainList } from '../../../../src/psi/select/explain'
import { BruteForce, hypergraphOf, randomEdgeList } from '../../../support/hypergraphs'

function edgesOf({ edgeCount, edgeStart, pins }: Hypergraph): string[] {
  const pinsOf = (edge: number) => pins.slice(edgeStart[edge], edgeStart[edge + 1]).sort()
  return Array.from({ length: edgeCount }, (_, edge) => pinsOf(edge).join('')).sort()
}

describe('buildHypergraph', () => {
  it('drops repeated pins and edges that cannot be cut, and leaves its input alone', () => {
    const pins = Int32Array.of(2, 0, 2, 1, 1, 0, 1, 3, 1, 0)
    const graph = buildHypergraph({
      nodeCount: 4,
      edgeStart: [0, 3, 5, 5, 7, 10],
      pins,
      edgeWeight: [4, 1, 1, 0, 2],
    })
    expect(edgesOf(graph)).toEqual(['013', '02'])
    expect([...graph.degree]).toEqual([6, 2, 4, 2])
    expect([...pins]).toEqual([2, 0, 2, 1, 1, 0, 1, 3, 1, 0])
  })

  it.each([
    [{ pins: [0, 2] }, 'Edge 0 names node 2, but there are 2 nodes.'],
    [{ edgeStart: [0, 3] }, 'past the last pin'],
    [{ edgeStart: [] }, 'out of order'],
    [{ nodeCount: -1 }, 'whole number of nodes'],
    [{ edgeWeight: [0.5] }, 'The weight of edge 0 is 0.5'],
    [{ edgeWeight: [1, 1] }, '2 weights for 1 edges'],
    [{ nodeWeight: [1, 0] }, 'The weight of node 1 is 0'],
    [{ edgeWeight: [2 ** 52] }, 'must stay below 2^53'],
  ])('refuses %j', (change, message) => {
    expect(() => buildHypergraph({ nodeCount: 2, edgeStart: [0, 2], pins: [0, 1], ...change })).toThrow(
      message,
    )
  })
})

describe('the like/dislike hypergraph', () => {
  const matrix: RatingMatrix = {
    userCount: 3,
    itemCount: 6,
    userStart: Uint32Array.of(0, 6, 9, 12),
    itemIndex: Uint32Array.of(0, 1, 2, 3, 4, 5, 0, 1, 2, 0, 2, 4),
    value: Float32Array.of(5, 5, 4, 3, 2, 1, 4, 3, 2, 1, 1, 1),
    neutral: 3,
  }

  it('has an edge for the likes and for the dislikes of each user with two of them', () => {
    expect(edgesOf(likeDislikeHypergraph(matrix))).toEqual(['012', '024', '45'])
    expect(hypergraphSize(matrix)).toEqual({ nodes: 6, edges: 3, pins: 8 })
  })

  it('by strength, ties the strong ratings a second time', () => {
    const graph = likeDislikeHypergraph(matrix, { edgeWeights: 'strength' })
    expect(edgesOf(graph)).toEqual(['01', '012', '024', '024', '45'])
  })

  it('by popularity, adds 1 to the weight of an item for each doubling of its ratings', () => {
    const graph = likeDislikeHypergraph(matrix, { itemWeights: 'popularity' })
    expect([...graph.nodeWeight]).toEqual([2, 2, 2, 1, 2, 1])
  })
})

it('CutTracker knows the cut, and what each flip would do to it', () => {
  for (let seed = 0; seed < 150; seed++) {
    const brute = new BruteForce(randomEdgeList(seed, 8))
    const nodes = brute.nodesOf(brute.all)
    const tracker = new CutTracker(hypergraphOf(brute.list))
    const random = seededRandom(seed)
    for (let step = 0, set = 0; step < 20; step++) {
      const flipped = nodes[Math.floor(random() * nodes.length)]
      tracker.flip(flipped)
      set ^= 1 << flipped
      const after = nodes.map((node) => tracker.value + tracker.change(node))
      expect([tracker.value, ...after]).toEqual(
        [set, ...nodes.map((node) => set ^ (1 << node))].map((at) => brute.cut[at]),
      )
    }
  }
})

it('explainList counts the new edges, and puts the nodes tied least to the list first', () => {
  const edges = [
    [0, 1, 2],
    [0, 2],
    [1, 3],
    [3, 4],
    [4, 5],
  ]
  expect(explainList(hypergraphOf({ nodeCount: 6, edges }), [0, 1], [2, 3, 4, 5])).toEqual({
    newEdges: [2, 1],
    coverage: { touched: 3, edges: 5 },
    worstSet: [5, 4, 3, 2],
  })
})
