import { describe, expect, test } from 'vitest'
import { seededRandom } from '../../../../src/common/random'
import { cutGamma } from '../../../../src/psi/flow/cut-gamma'
import { maskOf } from '../../../../src/math/masks'
import type { Gamma, Ratio } from '../../../../src/psi/gamma'
import { computePsi } from '../../../../src/psi/psi'
import { selectForTarget } from '../../../../src/psi/select/select'
import { Corral } from '../../../../src/psi/submodular/corral'
import { minNormGamma } from '../../../../src/psi/submodular/min-norm-gamma'
import { dot, type SetFunction } from '../../../../src/psi/submodular/set-function'
import { hypergraphOf, randomEdgeList } from '../../../support/hypergraphs'
import { below, KINDS, range, setOf, specimens } from '../../../support/labelling'

const idle = () => {}

function byValues(nodeCount: number, valueOf: (nodes: number[]) => number): SetFunction {
  return {
    nodeCount,
    chain: (order, from) =>
      Float64Array.from(range(order.length - from + 1), (step) =>
        valueOf([...order.subarray(0, from + step)]),
      ),
  }
}

/** F_λ of the nodes outside `within`. */
function surrogate(gamma: Gamma, lambda: Ratio, within: Uint8Array): number {
  const set = gamma.minimise(lambda, within, idle)
  expect(set.every((member, node) => member <= within[node])).toBe(true)
  return gamma.value(set) - (lambda.cut / lambda.size) * set.reduce((size, member) => size + member, 0)
}

function bothMinimisers(seed: number, maxNodes: number): [Gamma, Gamma] {
  const flow = cutGamma(hypergraphOf({ ...randomEdgeList(seed, maxNodes), nodeWeight: undefined }))
  return [flow, minNormGamma(byValues(flow.nodeCount, (nodes) => flow.value(maskOf(flow.nodeCount, nodes))))]
}

test('the corral finds the nearest point of a convex hull', () => {
  const random = seededRandom('corral')
  for (let trial = 0; trial < 100; trial++) {
    const shift = 2 * random()
    const points = range(30).map(() => new Float64Array(5).map(() => shift + 2 * random() - 1))
    const corral = new Corral(points[0])
    const { nearest } = corral
    const lowest = () =>
      points.reduce((best, point) => (dot(point, nearest) < dot(best, nearest) ? point : best))
    for (let step = 0; step < 100 && corral.improveWith(lowest().slice()); step++);
    // The nearest point's supporting plane touches the hull.
    expect(dot(lowest(), nearest)).toBeCloseTo(dot(nearest, nearest), 10)
  }
})

test.each(KINDS)('the minimum-norm-point method gives the F_λ of brute force: %s', (kind) => {
  for (const [specimen, random] of specimens(kind, 40)) {
    const gamma = minNormGamma(byValues(specimen.nodes.length, (nodes) => specimen.gamma[setOf(nodes)]))
    const labelled = below(specimen.all, random)
    const within = maskOf(gamma.nodeCount, specimen.nodesOf(~labelled))
    // At Ψ itself several sets tie.
    for (const lambda of [0, specimen.psi(labelled), 3 * random() * (specimen.psi(labelled) || 1)]) {
      const found = surrogate(gamma, { cut: lambda, size: 1 }, within)
      expect(Math.abs(found - specimen.surrogate(lambda, labelled))).toBeLessThanOrEqual(gamma.tolerance)
    }
  }
})

describe('the flow and the minimum-norm-point method', () => {
  test('agree on F_λ and Ψ, past the reach of brute force', () => {
    for (let seed = 0; seed < 60; seed++) {
      const [flow, minNorm] = bothMinimisers(seed, 50)
      const random = seededRandom('labels', seed)
      const within = new Uint8Array(flow.nodeCount).map((_, node) => Number(node === 0 || random() < 0.8))
      const lambda = { cut: 1 + below(20, random), size: 1 + below(7, random) }
      expect(surrogate(minNorm, lambda, within)).toBeCloseTo(surrogate(flow, lambda, within), 6)
      const labelled = range(flow.nodeCount).filter((node) => !within[node])
      const [exact, approximate] = [flow, minNorm].map((gamma) => computePsi(gamma, labelled))
      expect(approximate.cut * exact.size).toBe(exact.cut * approximate.size)
    }
  })

  test('lead the plain greedy to the same nodes', () => {
    for (let seed = 0; seed < 30; seed++) {
      const gammas = bothMinimisers(seed, 20)
      if (computePsi(gammas[0], range(gammas[0].nodeCount).slice(1)).cut < 1) continue
      const [exact, approximate] = gammas.map((gamma) => selectForTarget(gamma, 1, { plain: true }).nodes)
      expect(approximate).toEqual(exact)
    }
  })

  test('Lemma 2: each gives an F_λ that is monotone and submodular', () => {
    for (let seed = 0; seed < 15; seed++) {
      for (const gamma of bothMinimisers(seed, 6)) {
        const sets = range(2 ** gamma.nodeCount)
        const outside = (set: number) =>
          new Uint8Array(gamma.nodeCount).map((_, node) => 1 - ((set >> node) & 1))
        const f = sets.map((set) => surrogate(gamma, { cut: 1 + seed, size: 3 }, outside(set)))
        const pairs = sets.flatMap((a) => sets.map((b) => [a, b]))
        expect(pairs.filter(([a, b]) => f[a | b] < f[a] - 1e-6)).toEqual([])
        expect(pairs.filter(([a, b]) => f[a | b] + f[a & b] > f[a] + f[b] + 1e-6)).toEqual([])
      }
    }
  })
})

test('the tolerance follows the scale of the function', () => {
  for (const scale of [1e-12, 1e12]) {
    for (const [specimen] of specimens('mutual information', 10)) {
      const gamma = minNormGamma(
        byValues(specimen.nodes.length, (nodes) => scale * specimen.gamma[setOf(nodes)]),
      )
      const { cut, size } = computePsi(gamma, [0])
      expect(cut / size / scale).toBeCloseTo(specimen.psi(1), 6)
    }
  }
})

test('values that contradict the lower bound are reported', () => {
  const random = seededRandom('noise')
  const values = range(256).map((set) => (set === 0 ? 0 : random()))
  const gamma = minNormGamma(byValues(8, (nodes) => values[setOf(nodes)]))
  const minimiseAll = () =>
    range(256).map((set) =>
      computePsi(
        gamma,
        range(8).filter((node) => set & (1 << node)),
      ),
    )
  expect(minimiseAll).toThrow(/is not submodular/)
})
