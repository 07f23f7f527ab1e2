import { checkFields } from '../common/check'
import { defaulted, number } from '../contract/fields'
import { repeatWarnings } from './graphs/edge-warnings'
import { GraphBuilder, largestComponent } from './graphs/graph'
import { GRAPH_READING, readGraphFile } from './graphs/read'
import { gaussianInformation } from '../psi/submodular/gaussian'
import { checkSize, DEFAULT_TOLERANCE } from '../psi/submodular/min-norm-gamma'
import { symmetrise } from '../psi/submodular/symmetrise'
import { distinctIds, idOf, idsOf, LIST, listOf, monitorOf } from './arguments'
import { PROGRESS, refuse, weightOf } from './arguments'
import { cutModel, functionModel } from './model'
import { problemOf } from './problem'
import type { CutOptions, GraphCutOptions, GraphEdge, GraphFileOptions, Hyperedge } from './types'
import type { LabellingProblem, NodeId, ToleranceOptions } from './types'

export type * from './types'

function builderWith(nodes: unknown[] = []): GraphBuilder {
  const builder = new GraphBuilder()
  for (const id of idsOf('nodes', nodes)) builder.addNode(id)
  return builder
}

const TOLERANCE = { tolerance: defaulted(number({ above: 0, below: 1 }), DEFAULT_TOLERANCE) }

/** Γ(S) is the weight of the edges between S and the rest. Edges are `[from, to]` or `[from, to, weight]`. */
export function graphCut(edges: readonly GraphEdge[], options: GraphCutOptions = {}): LabellingProblem {
  const { nodes, repeats } = checkFields({ nodes: LIST, repeats: GRAPH_READING.repeats }, options)
  const builder = builderWith(nodes)
  listOf('edges', edges).forEach((edge, at) => {
    const name = `edges[${at}]`
    const [from, to, weight, ...extra] = listOf(name, edge)
    if (extra.length > 0) refuse(`The length of ${name}`, '2 or 3', 3 + extra.length)
    builder.addEdge([idOf(`${name}[0]`, from), idOf(`${name}[1]`, to)], weightOf(name, weight))
  })
  const graph = builder.build(repeats ?? 'max')
  return problemOf(cutModel(graph, repeats ? [] : repeatWarnings(builder)))
}

/** Γ(S) is the weight of the hyperedges that have nodes both in S and outside it. Equal hyperedges add up. */
export function hypergraphCut(edges: readonly Hyperedge[], options: CutOptions = {}): LabellingProblem {
  const builder = builderWith(checkFields({ nodes: LIST }, options).nodes)
  listOf('edges', edges).forEach((edge, at) => {
    const name = `edges[${at}]`
    const { nodes, weight } =
      edge instanceof Object && 'nodes' in edge ? { weight: 1, ...edge } : { nodes: edge, weight: 1 }
    builder.addEdge(idsOf(name, nodes), weightOf(name, weight))
  })
  return problemOf(cutModel(builder.build('sum')))
}

/** The cut of a file: an edge list, an hMETIS hypergraph, or points joined to their nearest neighbours. */
export async function readGraphCut(path: string, options: GraphFileOptions = {}): Promise<LabellingProblem> {
  if (typeof path !== 'string') refuse('The path', 'a string', path)
  const reading = checkFields({ ...GRAPH_READING, ...PROGRESS }, options)
  const { graph, warnings } = await readGraphFile(path, reading, monitorOf(reading))
  return problemOf(cutModel(options.largestComponent ? largestComponent(graph) : graph, warnings))
}

/** Γ(S) is I(S; V \ S) in nats, for jointly Gaussian variables. The covariance's rows are in the order of `ids`. */
export function mutualInformation(
  ids: readonly NodeId[],
  covariance: readonly ArrayLike<number>[],
  options: ToleranceOptions = {},
): LabellingProblem {
  const { tolerance } = checkFields(TOLERANCE, options)
  checkSize(listOf('ids', ids).length)
  listOf('covariance', covariance)
  const names = distinctIds(ids)
  return problemOf(functionModel(names, gaussianInformation(covariance, names), tolerance))
}

/** Γ(S) = F(S) + F(V \ S) − F(V) − F(∅), for a submodular function F of your own. It gets the ids as you gave them. */
export function symmetrisation<Id extends NodeId>(
  ids: readonly Id[],
  submodular: (set: Id[]) => number,
  options: ToleranceOptions = {},
): LabellingProblem {
  const { tolerance } = checkFields(TOLERANCE, options)
  checkSize(listOf('ids', ids).length)
  if (typeof submodular !== 'function') refuse('The second argument', 'a function', submodular)
  const names = distinctIds(ids)
  const given = [...ids]
  const ofNodes = (nodes: ArrayLike<number>) => submodular(Array.from(nodes, (node) => given[node]))
  return problemOf(functionModel(names, symmetrise(ofNodes, names, tolerance), tolerance))
}
