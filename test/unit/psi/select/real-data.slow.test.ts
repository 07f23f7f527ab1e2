import { describe, expect, it } from 'vitest'
import { cutGamma } from '../../../../src/psi/flow/cut-gamma'
import { psiUpperBound } from '../../../../src/psi/bound/bound'
import { psiCurve } from '../../../../src/psi/select/curve'
import { valueOf } from '../../../../src/psi/ratio'
import { selectForBudget, selectForTarget } from '../../../../src/psi/select/select'
import { realHypergraph } from '../../../support/real-hypergraphs'

const movies = await realHypergraph('ml-1m.zip')
const authors = await realHypergraph('graphs/ca-GrQc.txt')

describe.skipIf(!movies)('MovieLens 1M', () => {
  const gamma = () => cutGamma(movies!.graph)

  it("is the paper's hypergraph", () => {
    const { nodeCount, edgeCount, pins } = movies!.graph
    expect([nodeCount, edgeCount, pins.length]).toEqual([3233, 11_479, 737_252])
  })

  it.each([true, false])('reaches 2.5 with 16 movies, in greedy order (plain: %s)', (plain) => {
    const { nodes, psi } = selectForTarget(gamma(), 2.5, { plain })
    expect(nodes.map((node) => movies!.ids[node]).join(' ')).toBe(
      '2858 260 2628 356 2701 608 2710 480 1721 3623 34 2657 1617 3354 2683 1270',
    )
    expect(psi).toMatchObject({ cut: 8145, size: 3217 })
  })

  it.each([
    [5, 5894, 5896],
    [16, 8145, 8168],
    [20, 8560, 8585],
  ])('at %i movies, swaps raise the cut from %i to %i', (budget, plain, improved) => {
    const size = 3233 - budget
    expect(selectForBudget(gamma(), budget, { plain: true }).psi).toMatchObject({ cut: plain, size })
    expect(valueOf(selectForBudget(gamma(), budget).psi)).toBeGreaterThanOrEqual(improved / size)
  })

  it.each([
    [200, 3.6706],
    [500, 4.1751],
    [2000, 9.28],
    [3232, 3069],
  ])('at %i movies reaches %d, with bounded work and moving progress', (budget, least) => {
    const counted = gamma()
    const { work } = counted.oracle!
    let moved = { fraction: 0, work: 0 }
    let longestStall = 0
    const monitor = (fraction: number) => {
      longestStall = Math.max(longestStall, work() - moved.work)
      if (fraction >= moved.fraction + 0.01) moved = { fraction, work: work() }
    }
    expect(valueOf(selectForBudget(counted, budget, { monitor }).psi)).toBeGreaterThanOrEqual(least)
    expect(work()).toBeLessThan(4e8)
    expect(longestStall).toBeLessThan(1e8)
  })

  it("draws plain greedy's curve", () => {
    const curve = psiCurve(gamma(), 30).map((psi) => valueOf(psi).toFixed(3))
    expect([5, 10, 15, 20, 30].map((length) => curve[length - 1])).toEqual([
      '1.826',
      '2.249',
      '2.492',
      '2.664',
      '2.874',
    ])
  })

  it('proves that no 16 movies pass 2.61', () => {
    const bound = psiUpperBound(movies!.graph, 16)
    expect(bound).toBeGreaterThan(8168 / 3217)
    expect(bound).toBeLessThan(2.61)
  })
})

describe.skipIf(!authors)('ca-GrQc', () => {
  it.each([
    [10, 1 / 11],
    [50, 0.215],
    [100, 1 / 3],
  ])('reaches the published Ψ with %i nodes', (budget, published) => {
    const { nodes, psi } = selectForBudget(cutGamma(authors!.graph), budget)
    expect(nodes).toHaveLength(budget)
    expect(valueOf(psi)).toBeGreaterThanOrEqual(published)
  })
})
