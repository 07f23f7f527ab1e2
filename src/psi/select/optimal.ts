import type { Ratio } from '../gamma'
import { maskWithout } from '../../math/masks'
import { valueOf } from '../ratio'
import type { Problem, Selection } from './problem'

/** Enough that the next fraction above the result seldom fits. */
const HALVINGS = 40

/** A shortest list with Ψ ≥ λ. */
type ExactCover = (lambda: Ratio) => number[]

/** Where Γ knows its shortest lists, as the cut of a forest does, and any node may be chosen. */
export function exactCoverOf({ oracle, pinned, barred, gamma, tick }: Problem): ExactCover | undefined {
  const { shortestCover } = oracle
  if (!shortestCover || barred.length > 0) return undefined
  const within = maskWithout(gamma.nodeCount, pinned)
  return (lambda) => {
    tick()
    return [...pinned, ...shortestCover(lambda, within)]
  }
}

/** A list within the budget whose Ψ no other passes. No list is above `ceiling`, which is finite. */
export function optimalList(problem: Problem, cover: ExactCover, budget: number, ceiling: number): Selection {
  let nodes = problem.pinned
  for (let step = 1, low = 0, high = ceiling; step <= HALVINGS && high > 0; step++) {
    const middle = (low + high) / 2
    const found = cover(problem.lambdaNear(middle))
    if (found.length <= budget) [nodes, low] = [found, middle]
    else high = middle
    problem.report((0.8 * step) / HALVINGS)
  }
  for (;;) {
    const best = problem.score(nodes)
    nodes = cover(problem.lambdaAbove(valueOf(best.psi)))
    if (nodes.length > budget) return best
  }
}
