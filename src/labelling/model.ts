import type { Message } from '../common/message'
import { cutGamma } from '../psi/flow/cut-gamma'
import { minCutLabels } from '../psi/flow/min-cut-labels'
import { shiftPoint, toCapacities } from './graphs/capacities'
import type { Graph } from './graphs/graph'
import { buildHypergraph, type Hypergraph } from '../psi/hypergraph/hypergraph'
import type { SeparatingGamma } from '../psi/gamma'
import { minNormGamma } from '../psi/submodular/min-norm-gamma'
import type { SetFunction } from '../psi/submodular/set-function'

/** A Γ over the user's ids, with all that selection and prediction need of it. */
export interface Model {
  ids: readonly string[]
  gamma: SeparatingGamma
  /** The values of `gamma` are the user's times ten to this power. */
  decimals: number
  /** Present when Γ is a cut. */
  cut?: { graph: Graph; hypergraph: Hypergraph }
  warnings: Message[]
}

export function cutModel(graph: Graph, warnings: Message[] = []): Required<Model> {
  const { ids, edgeStart, pins } = graph
  const { values, decimals, isRounded } = toCapacities(graph)
  const hypergraph = buildHypergraph({ nodeCount: ids.length, edgeStart, pins, edgeWeight: values })
  const gamma: SeparatingGamma = {
    ...cutGamma(hypergraph),
    // The flow gives the largest side of its first argument, and the smallest set is the rest.
    separate: (positives, negatives) =>
      minCutLabels(hypergraph, negatives, positives).map((side) => 1 - side),
  }
  const rounding = `The weights are rounded to multiples of ${shiftPoint(1, -decimals)}, so that the flow stays exact.`
  return {
    ids,
    gamma,
    decimals,
    cut: { graph, hypergraph },
    warnings: isRounded ? [...warnings, rounding] : warnings,
  }
}

export function functionModel(ids: readonly string[], setFunction: SetFunction, tolerance: number): Model {
  return { ids, gamma: minNormGamma(setFunction, tolerance), decimals: 0, warnings: [] }
}

export function inUserUnits(model: Model, value: number): number {
  return shiftPoint(value, -model.decimals)
}
