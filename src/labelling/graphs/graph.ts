import { compareIds } from '../../common/ids'
import { placesIn } from '../../math/sparse'
import { componentsOf } from '../../psi/bound/sparse-sets'
import { buildHypergraph } from '../../psi/hypergraph/hypergraph'

/**
 * A graph or a hypergraph over the user's ids. Edge `e` joins the nodes `pins[edgeStart[e]]` up to before
 * `pins[edgeStart[e + 1]]`. Nodes and edges are sorted, so nothing depends on the order in which they came.
 */
export interface Graph {
  readonly ids: readonly string[]
  readonly edgeStart: Int32Array
  readonly pins: Int32Array
  /** Above 0, in the user's units. */
  readonly weights: Float64Array
  /** Weights for label propagation, where they are not those of the cut. */
  readonly affinities?: Float64Array
}

/** What an edge that is given more than once weighs. */
export type Repeats = 'max' | 'sum'

/** Collects nodes and edges in any order. Loops and edges that weigh 0 cut nothing, so they add only their nodes. */
export class GraphBuilder {
  /** After `build`: a repeated edge whose weights differ, if there was one. */
  disagreement?: { ids: string[]; weights: [number, number] }
  private readonly arrivalOf = new Map<string, number>()
  private readonly starts = [0]
  private readonly pins: number[] = []
  private readonly weights: number[] = []

  addNode(id: string): number {
    let arrival = this.arrivalOf.get(id)
    if (arrival === undefined) this.arrivalOf.set(id, (arrival = this.arrivalOf.size))
    return arrival
  }

  addEdge(ids: readonly string[], weight: number): void {
    const nodes = new Set(ids.map((id) => this.addNode(id)))
    if (nodes.size < 2 || weight === 0) return
    for (const node of nodes) this.pins.push(node)
    this.starts.push(this.pins.length)
    this.weights.push(weight)
  }

  build(repeats: Repeats): Graph {
    const { starts } = this
    const ids = [...this.arrivalOf.keys()].sort(compareIds)
    const indexOf = new Int32Array(ids.length)
    ids.forEach((id, index) => (indexOf[this.addNode(id)] = index))
    const given = Int32Array.from(this.pins).map((arrival) => indexOf[arrival])
    const pinsOf = (edge: number) => given.subarray(starts[edge], starts[edge + 1])
    const compareEdges = (left: number, right: number): number => {
      let difference = starts[left + 1] - starts[left] - (starts[right + 1] - starts[right])
      for (let at = 0; difference === 0 && starts[left] + at < starts[left + 1]; at++) {
        difference = given[starts[left] + at] - given[starts[right] + at]
      }
      return difference
    }
    const order = [...this.weights.keys()]
    for (const edge of order) pinsOf(edge).sort()
    order.sort((left, right) => compareEdges(left, right) || this.weights[left] - this.weights[right])

    const [edgeStart, pins, weights]: number[][] = [[0], [], []]
    order.forEach((edge, rank) => {
      const weight = this.weights[edge]
      if (rank === 0 || compareEdges(order[rank - 1], edge) !== 0) {
        for (const node of pinsOf(edge)) pins.push(node)
        edgeStart.push(pins.length)
        weights.push(weight)
        return
      }
      const earlier = weights[weights.length - 1]
      if (repeats === 'max' && earlier !== weight) {
        this.disagreement ??= {
          ids: Array.from(pinsOf(edge), (node) => ids[node]),
          weights: [earlier, weight],
        }
      }
      // Fifteen digits keep 0.1 + 0.2 at 0.3.
      weights[weights.length - 1] = repeats === 'max' ? weight : Number((earlier + weight).toPrecision(15))
    })
    return {
      ids,
      edgeStart: Int32Array.from(edgeStart),
      pins: Int32Array.from(pins),
      weights: Float64Array.from(weights),
    }
  }
}

/** Of equally large components, the one that holds the first id. */
export function largestComponent(graph: Graph): Graph {
  const nodeCount = graph.ids.length
  const [largest = []] = componentsOf(buildHypergraph({ ...graph, nodeCount }))
  largest.sort((a, b) => a - b)
  const newIndex = placesIn(largest, nodeCount)
  const keepsEdge = (_: number, edge: number) => newIndex[graph.pins[graph.edgeStart[edge]]] >= 0
  const edgeStart = [0]
  graph.weights.forEach((weight, edge) => {
    const pinCount = graph.edgeStart[edge + 1] - graph.edgeStart[edge]
    if (keepsEdge(weight, edge)) edgeStart.push(edgeStart[edgeStart.length - 1] + pinCount)
  })
  return {
    ids: largest.map((node) => graph.ids[node]),
    edgeStart: Int32Array.from(edgeStart),
    pins: graph.pins.map((node) => newIndex[node]).filter((node) => node >= 0),
    weights: graph.weights.filter(keepsEdge),
    affinities: graph.affinities?.filter(keepsEdge),
  }
}
