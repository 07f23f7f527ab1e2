import type { Ratio, Surrogate } from '../gamma'
import type { Forest } from './forest'

/** The work for each node of a pass over the forest. */
const PASS_WORK = 4

/**
 * F_λ on a forest, by dynamic programming. Supplies and capacities are those of the flow, but one number sums up a
 * subtree: what it sends to its parent, or, if negative, what it can take in. Supply that cannot pass is the deficit.
 */
export class ForestSurrogate implements Surrogate {
  deficit = 0
  private readonly within: Uint8Array
  /** Each node's supply, with what its children send. */
  private readonly net: Float64Array
  /** From the last pass. They bound the gains for as long as the list only grows. */
  private oldMargins?: Float64Array
  private stepsSincePass = 0

  constructor(
    private readonly forest: Forest,
    private readonly lambda: Ratio,
    within: Uint8Array,
    private readonly spend: (work: number) => void,
  ) {
    const { order, parent, nodeWeight } = forest
    this.within = within.slice()
    const net = (this.net = new Float64Array(order.length))
    for (let at = order.length - 1; at >= 0; at--) {
      const node = order[at]
      net[node] += lambda.cut * nodeWeight[node]
      const held = this.held(node)
      net[parent[node]] += this.passing(node, held)
      this.deficit += this.stranded(node, held)
    }
    spend(PASS_WORK * order.length)
  }

  worstSet(): Uint8Array {
    const margins = this.margins()
    const set = new Uint8Array(margins.length)
    for (let node = 0; node < set.length; node++) set[node] = +(margins[node] >= 0)
    return set
  }

  gainBound(node: number): number {
    // A new pass makes every bound exact, and is due once single gains have cost as much.
    const isFresh = this.stepsSincePass < PASS_WORK * this.net.length
    return Math.max(0, ((isFresh && this.oldMargins) || this.margins())[node])
  }

  gain(node: number): number {
    return this.within[node] ? 0 - this.flip(node, false) : 0
  }

  loss(node: number): number {
    return this.flip(node, false)
  }

  add(node: number): void {
    this.deficit += this.flip(node, true)
  }

  remove(node: number): void {
    this.deficit += this.flip(node, true)
    this.oldMargins = undefined
  }

  /** What it adds to the deficit when the node joins or leaves the list. Climbs only as far as the change is felt. */
  private flip(first: number, isKept: boolean): number {
    const { net, within } = this
    const { parent } = this.forest
    let before = this.held(first)
    let after = within[first] ? -Infinity : net[first]
    if (isKept) within[first] ^= 1
    let change = 0
    let steps = 1
    for (let node = first; ; steps++) {
      change += this.stranded(node, after) - this.stranded(node, before)
      const more = this.passing(node, after) - this.passing(node, before)
      if (more === 0) break
      node = parent[node]
      before = this.held(node)
      after = before + more
      if (isKept) net[node] += more
    }
    this.stepsSincePass += steps
    this.spend(steps)
    return change
  }

  /** For each node, how much more deficit the best set with it has than the best without it. */
  private margins(): Float64Array {
    const { order, parent } = this.forest
    const margins = new Float64Array(order.length)
    for (let at = 0; at < order.length; at++) {
      const node = order[at]
      const held = this.held(node)
      margins[node] = held + this.passing(node, margins[parent[node]] - this.passing(node, held))
    }
    this.stepsSincePass = 0
    this.spend(PASS_WORK * order.length)
    return (this.oldMargins = margins)
  }

  /** A listed node takes in any amount. */
  private held(node: number): number {
    return this.within[node] ? this.net[node] : -Infinity
  }

  /** The part of `amount` that the edge above the node can carry, either way. */
  private passing(node: number, amount: number): number {
    const capacity = this.lambda.size * this.forest.parentWeight[node]
    return Math.max(-capacity, Math.min(capacity, amount))
  }

  private stranded(node: number, amount: number): number {
    return Math.max(0, amount - this.lambda.size * this.forest.parentWeight[node])
  }
}
