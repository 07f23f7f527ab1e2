import { maskOf } from '../math/masks'
import type { Gamma, Ratio, IncrementalOracle, Surrogate, Tracker } from './gamma'
import { sizeOf } from './ratio'

/** What a call of `value` and of `minimise` count for, against the limits on effort that suit a flow. */
const VALUE_WORK = 2e4
const MINIMISE_WORK = 5e5

const made = new WeakMap<Gamma, IncrementalOracle>()

export function oracleOf(gamma: Gamma): IncrementalOracle {
  const oracle = gamma.oracle ?? made.get(gamma) ?? generalOracle(gamma)
  made.set(gamma, oracle)
  return oracle
}

function generalOracle(gamma: Gamma): IncrementalOracle {
  const { nodeCount } = gamma
  let work = 0
  return {
    singletonValue: Float64Array.from({ length: nodeCount }, (_, node) =>
      gamma.value(maskOf(nodeCount, [node])),
    ),
    surrogate: (lambda, within, tick) =>
      new GeneralSurrogate(gamma, lambda, within.slice(), (set) => {
        work += MINIMISE_WORK
        tick()
        return gamma.minimise(lambda, set, tick)
      }),
    tracker: () => new GeneralTracker(gamma),
    work: () => work,
  }
}

function flipped(set: Uint8Array, node: number): Uint8Array {
  const copy = set.slice()
  copy[node] ^= 1
  return copy
}

class GeneralTracker implements Tracker {
  value = 0
  work = 0
  private set: Uint8Array

  constructor(private readonly gamma: Gamma) {
    this.set = new Uint8Array(gamma.nodeCount)
  }

  change(node: number): number {
    this.work += VALUE_WORK
    return this.gamma.value(flipped(this.set, node)) - this.value
  }

  flip(node: number): void {
    this.set = flipped(this.set, node)
    this.value = this.gamma.value(this.set)
  }
}

interface Minimiser {
  set: Uint8Array
  deficit: number
}

/** A longer list has a minimiser inside that of a shorter one, so each step searches a smaller set. */
class GeneralSurrogate implements Surrogate {
  private worst: Minimiser
  private readonly tried = new Map<number, Minimiser>()

  constructor(
    private readonly gamma: Gamma,
    private readonly lambda: Ratio,
    private readonly within: Uint8Array,
    private readonly minimise: (within: Uint8Array) => Uint8Array,
  ) {
    this.worst = this.solve(within)
  }

  get deficit(): number {
    return this.worst.deficit
  }

  worstSet(): Uint8Array {
    return this.worst.set
  }

  gainBound(node: number): number {
    const { set, deficit } = this.worst
    return set[node] ? deficit - this.deficitOf(flipped(set, node)) : 0
  }

  gain(node: number, ceilings: Float64Array): number {
    const after = this.attempt(node)
    const gain = this.deficit - after.deficit
    after.set.forEach((inside, other) => inside || (ceilings[other] = Math.min(ceilings[other], gain)))
    return gain
  }

  loss(node: number): number {
    return this.attempt(node).deficit - this.deficit
  }

  add(node: number): void {
    this.worst = this.attempt(node)
    this.within[node] ^= 1
    this.tried.clear()
  }

  remove(node: number): void {
    this.add(node)
  }

  /** The minimiser once the node has joined or left the list. */
  private attempt(node: number): Minimiser {
    const { within, worst, tried } = this
    if (within[node] && !worst.set[node]) return worst
    const after = tried.get(node) ?? this.solve(flipped(within[node] ? worst.set : within, node))
    tried.set(node, after)
    return after
  }

  private solve(within: Uint8Array): Minimiser {
    const set = within.includes(1) ? this.minimise(within) : within
    return { set, deficit: Math.max(0, this.deficitOf(set)) }
  }

  private deficitOf(set: Uint8Array): number {
    return this.lambda.cut * sizeOf(this.gamma, set) - this.lambda.size * this.gamma.value(set)
  }
}
