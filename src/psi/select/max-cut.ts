import { maskOf } from '../../math/masks'
import type { Ratio, Tracker } from '../gamma'
import { LazyPicker } from './lazy-picker'
import type { Problem, Selection } from './problem'
import { isBelow, sizeOf, valueOf, weightOf } from '../ratio'

// Everything outside a list S is one of the sets that Ψ ranges over, so Ψ(S) ≤ Γ(S) / size(V \ S). On dense data the
// two are equal. The searches here raise that ratio, which needs no minimisation; callers then compute the true Ψ.

export function outerRatio({ gamma, totalSize }: Problem, nodes: readonly number[]): Ratio {
  const listed = maskOf(gamma.nodeCount, nodes)
  return { cut: gamma.value(listed), size: totalSize - sizeOf(gamma, listed) }
}

/** Whether the worst set is everything outside the list. */
export function isOuterTight(problem: Problem, { nodes, psi }: Selection): boolean {
  return !isBelow(psi, outerRatio(problem, nodes), problem.gamma.tolerance)
}

/** Whether Ψ is within 1% of an outer ratio, so that little but a wider cut can raise it. */
export function isNearlyOuter({ psi }: Selection, outer: number): boolean {
  return valueOf(psi) >= 0.99 * outer
}

export function trackerOf(problem: Problem, nodes: readonly number[]): Tracker {
  const tracker = problem.oracle.tracker()
  for (const node of nodes) tracker.flip(node)
  return tracker
}

/** A list that grows by the candidate that raises Γ(S) + λ·size(S) most. */
export class GreedyMaxCut {
  readonly nodes: number[]
  private readonly tracker: Tracker
  private readonly picker: LazyPicker
  private sizeOutside: number

  constructor(
    private readonly problem: Problem,
    start: readonly number[],
    lambda: number,
    candidates = problem.candidates,
  ) {
    const { gamma } = problem
    const tracker = trackerOf(problem, start)
    const gain = (node: number) => tracker.change(node) + lambda * weightOf(gamma, node)
    const listed = maskOf(gamma.nodeCount, start)
    const others = candidates.filter((node) => !listed[node])
    this.nodes = [...start]
    this.tracker = tracker
    this.picker = new LazyPicker({ deficit: Infinity, gain, gainBound: gain }, others, gamma.nodeCount, 0)
    this.sizeOutside = problem.totalSize - sizeOf(gamma, listed)
  }

  get ratio(): Ratio {
    return { cut: this.tracker.value, size: this.sizeOutside }
  }

  /** Whether there was a candidate with a gain above `least`. */
  extend(least = -Infinity): boolean {
    const best = this.picker.take(least)
    if (!best) return false
    this.tracker.flip(best.node)
    this.nodes.push(best.node)
    this.sizeOutside -= weightOf(this.problem.gamma, best.node)
    this.problem.tick()
    return true
  }

  extendTo(length: number): this {
    while (this.nodes.length < length && this.extend());
    return this
  }

  /**
   * Whether Γ(S) + λ·size(S) falls, or stays, without any one chosen node. If so, and V \ S is the minimiser at λ, then
   * by submodularity the like holds of every prefix and at every higher λ: the list is Algorithm 2's.
   */
  hasNoSpareNode(lambda: number): boolean {
    const { gamma, pinned } = this.problem
    return this.nodes
      .slice(pinned.length)
      .every((node) => this.tracker.change(node) <= lambda * weightOf(gamma, node))
  }
}
