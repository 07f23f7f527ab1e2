import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../../../src/common/random'
import { cutGamma } from '../../../../src/psi/flow/cut-gamma'
import { FlowSurrogate } from '../../../../src/psi/flow/flow-surrogate'
import { MinCut } from '../../../../src/psi/flow/min-cut'
import { minCutLabels } from '../../../../src/psi/flow/min-cut-labels'
import { SINK } from '../../../../src/psi/flow/network'
import { cutValue } from '../../../../src/psi/hypergraph/hypergraph'
import { membersOf } from '../../../../src/math/masks'
import type { Ratio } from '../../../../src/psi/gamma'
import { oracleOf } from '../../../../src/psi/incremental-oracle'
import { bitsOf, BruteForce, hypergraphOf, path, randomEdgeList } from '../../../support/hypergraphs'

const idle = () => {}

/** A valid flow that leaves over just what a cut says it must is a maximum flow, and the cut is a minimum one. */
function faultsOfCertificate({ network }: MinCut, lambda: Ratio, deficit: number): string[] {
  const { graph, pinFlow, excess, sourceSide } = network
  const faults = []
  const sent = new Float64Array(graph.nodeCount)
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    let net = 0
    let through = 0
    for (let pin = graph.edgeStart[edge]; pin < graph.edgeStart[edge + 1]; pin++) {
      sent[graph.pins[pin]] += pinFlow[pin]
      net += pinFlow[pin]
      through += Math.max(0, pinFlow[pin])
    }
    if (net !== 0 || through > lambda.size * graph.edgeWeight[edge]) faults.push(`edge ${edge}`)
  }
  let leftOver = 0
  let sourceSupply = 0
  for (let node = 0; node < graph.nodeCount; node++) {
    const supply = lambda.cut * graph.nodeWeight[node]
    if (excess[node] === SINK ? sourceSide[node] : sent[node] > supply) faults.push(`node ${node}`)
    if (excess[node] !== SINK) leftOver += supply - sent[node]
    sourceSupply += sourceSide[node] * supply
  }
  if (leftOver !== deficit) faults.push('flow value')
  if (sourceSupply - lambda.size * cutValue(graph, sourceSide) !== deficit) faults.push('cut value')
  return faults
}

describe('the cut function', () => {
  it('has the values and largest minimisers that brute force finds', () => {
    for (let seed = 0; seed < 400; seed++) {
      const brute = new BruteForce(randomEdgeList(seed, 10))
      const gamma = cutGamma(hypergraphOf(brute.list))
      const random = seededRandom(seed)
      for (let trial = 0; trial < 6; trial++) {
        const within = Math.floor(random() * (brute.all + 1)) | Math.floor(random() * (brute.all + 1))
        const lambda = { cut: Math.floor(random() * 12), size: 1 + Math.floor(random() * 6) }
        expect(gamma.value(brute.maskOf(within))).toBe(brute.cut[within])
        const found = gamma.minimise(lambda, brute.maskOf(within), idle)
        expect(found, `seed ${seed}`).toEqual(brute.maskOf(brute.deficit(lambda, ~within).set))
      }
    }
  })

  it('refuses a λ whose capacities would not be exact', () => {
    const gamma = cutGamma(hypergraphOf(path(4)))
    expect(() => gamma.minimise({ cut: 2 ** 52, size: 3 }, new Uint8Array(4), idle)).toThrow(/past 2\^53/)
  })
})

describe('F_λ as the list changes', () => {
  it.each(['flow', 'general'])('%s: gains, bounds and losses agree with brute force', (kind) => {
    for (let seed = 0; seed < 250; seed++) {
      const brute = new BruteForce(randomEdgeList(seed, 9))
      const { nodeCount } = brute.list
      const gamma = kind === 'flow' ? cutGamma(hypergraphOf(brute.list)) : brute.gamma()
      const random = seededRandom(seed)
      const lambda = { cut: 1 + Math.floor(random() * 12), size: 1 + Math.floor(random() * 6) }
      const surrogate = oracleOf(gamma).surrogate(lambda, brute.maskOf(brute.all), idle)
      const deficitOf = (listed: number) => brute.deficit(lambda, listed).amount
      for (let step = 0, listed = 0; step < 20; step++) {
        const now = deficitOf(listed)
        expect(surrogate.deficit, `seed ${seed}`).toBe(now)
        const node = Math.floor(random() * nodeCount)
        const isListed = listed & (1 << node)
        const gainOf = (other: number) => now - deficitOf(listed | (1 << other))
        if (isListed) expect(surrogate.loss(node)).toBe(deficitOf(listed ^ (1 << node)) - now)
        else {
          const ceilings = new Float64Array(nodeCount).fill(Infinity)
          expect(surrogate.gain(node, ceilings)).toBe(gainOf(node))
          const tooLow = (other: number) =>
            Math.min(ceilings[other], surrogate.gainBound(other)) < gainOf(other)
          expect(brute.nodesOf(brute.all).filter(tooLow), `seed ${seed}`).toEqual([])
        }
        if (random() < 0.4) continue
        if (isListed) surrogate.remove(node)
        else surrogate.add(node)
        listed ^= 1 << node
      }
    }
  })

  it('carries a certificate on hypergraphs too large for brute force', () => {
    for (let seed = 0; seed < 150; seed++) {
      const graph = hypergraphOf(randomEdgeList(seed, 400))
      const random = seededRandom(seed)
      const lambda = { cut: 1 + Math.floor(random() * 20), size: 1 + Math.floor(random() * 60) }
      const within = new Uint8Array(graph.nodeCount).map(() => +(random() > 0.03))
      const cut = new MinCut(graph)
      const surrogate = new FlowSurrogate(cut, lambda, within, idle)
      for (let step = 0; step < 30; step++) {
        expect(faultsOfCertificate(cut, lambda, surrogate.deficit), `seed ${seed}`).toEqual([])
        const listed = membersOf(within.map((inside) => 1 - inside))
        const among = listed.length > 0 && random() < 0.4 ? listed : [...within.keys()]
        const [tried, node] = [0, 1].map(() => among[Math.floor(random() * among.length)])
        if (within[tried]) surrogate.gain(tried, new Float64Array(graph.nodeCount))
        else surrogate.loss(tried)
        if (within[node]) surrogate.add(node)
        else surrogate.remove(node)
        within[node] ^= 1
      }
    }
  })
})

describe('minCutLabels', () => {
  it('gives the labelling with the least cut, and of those the most positives', () => {
    for (let seed = 0; seed < 400; seed++) {
      const brute = new BruteForce(randomEdgeList(seed, 10))
      const random = seededRandom(seed)
      const positives = brute.nodesOf(brute.all).filter(() => random() < 0.25)
      const negatives = brute.nodesOf(brute.all & ~bitsOf(positives)).filter(() => random() < 0.3)
      const free = brute.all & ~bitsOf([...positives, ...negatives])
      const labellings = brute.subsetsOf(free).map((set) => set | bitsOf(positives))
      const least = Math.min(...labellings.map((set) => brute.cut[set]))
      const expected = labellings.filter((set) => brute.cut[set] === least).reduce((a, b) => a | b)
      expect(minCutLabels(hypergraphOf(brute.list), positives, negatives)).toEqual(brute.maskOf(expected))
    }
  })

  it('cuts a path of 200,000 nodes at its weakest edge', () => {
    const list = path(200_000)
    const graph = hypergraphOf({
      ...list,
      edgeWeight: list.edges.map((_, edge) => (edge === 123_456 ? 1 : 2)),
    })
    expect(minCutLabels(graph, [0], [199_999]).indexOf(0)).toBe(123_457)
  })

  it('refuses a node with both labels, and one that does not exist', () => {
    const graph = hypergraphOf(path(3))
    expect(() => minCutLabels(graph, [1], [1])).toThrow('Node 1 is labelled both positive and negative.')
    expect(() => minCutLabels(graph, [3], [])).toThrow('There is no node 3 among the 3 nodes.')
  })
})
