import { InputError } from '../../common/errors'
import type { SeparatingGamma } from '../gamma'
import { maskOf, maskWithout, membersOf } from '../../math/masks'
import { minimise } from './min-norm-point'
import { valueOf, type SetFunction } from './set-function'

export const MAX_NODES = 500
/** As a share of the largest Γ of a single node. */
export const DEFAULT_TOLERANCE = 1e-8

export function checkSize(nodeCount: number): void {
  if (nodeCount <= MAX_NODES) return
  throw new InputError(
    `There are ${nodeCount} ids, and the minimum-norm-point method takes at most ${MAX_NODES}. ` +
      'Graph and hypergraph cuts have no such limit.',
  )
}

/** Any symmetric submodular function, as the selectors need it. */
export function minNormGamma(
  setFunction: SetFunction,
  relativeTolerance = DEFAULT_TOLERANCE,
): SeparatingGamma {
  const { nodeCount, rounding = 0 } = setFunction
  const scale = Math.max(0, ...Array.from({ length: nodeCount }, (_, node) => valueOf(setFunction, [node])))
  const tolerance = Math.max(relativeTolerance * (scale || 1), 16 * nodeCount * rounding)
  // The selectors compare differences of minima, so each minimum must be well inside their tolerance.
  const gap = tolerance / 4

  return {
    nodeCount,
    tolerance,
    value: (set) => valueOf(setFunction, membersOf(set)),
    minimise({ cut, size }, within, onStep) {
      const problem = { inside: [], free: membersOf(within), lambda: cut / size, tolerance: gap, onStep }
      return maskOf(nodeCount, minimise(setFunction, problem))
    },
    // Γ is symmetric, so this grows the negative side, and nodes that could go either way join that.
    separate(positives, negatives, onStep) {
      const free = membersOf(maskWithout(nodeCount, [...positives, ...negatives]))
      const joining = minimise(setFunction, { inside: negatives, free, lambda: 0, tolerance: gap, onStep })
      return maskWithout(nodeCount, [...negatives, ...joining])
    },
  }
}
