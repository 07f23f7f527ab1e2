import { InputError } from '../../common/errors'
import { unmonitored, type Monitor } from '../../common/monitor'
import { seededRandom, shuffle } from '../../common/random'
import { maskWithout, membersOf } from '../../math/masks'
import { distinctNodes } from '../node-sets'
import { checkRoom } from './budget'
import type { Gamma, Ratio, IncrementalOracle, Surrogate } from '../gamma'
import { computePsi, type PsiResult } from '../psi'
import { leastFraction, sizeOf, weightOf } from '../ratio'
import { oracleOf } from '../incremental-oracle'

export interface SelectOptions {
  /** These start the list, in this order, and count toward a budget. */
  pinned?: readonly number[]
  /** A mask of the nodes that may be chosen. Ψ is still over all nodes. */
  allowed?: Uint8Array
  /** The paper's greedy, without our improvements. */
  plain?: boolean
  /** Breaks the last ties at random. Absent: the lower index wins. */
  seed?: number
  monitor?: Monitor
}

export interface Selection {
  nodes: number[]
  psi: PsiResult
}

/** Real values have no next fraction, so "just above" means by this share. It is also the paper's stopping rule. */
export const PRECISION = 1e-4

/** A list of more nodes than this is long, and the search for it has a limit on its work. */
export const SHORT_LIST = 100
/** That limit, in the steps of `IncrementalOracle.work`. */
export const LONG_LIST_WORK = 8e8
/** Unreported work moves the progress on: this much, by half of what is left. */
const HALFWAY_WORK = 5e8

/** Sorts in place. Of nodes that gain the same, the one with the widest cut has the most to spare at a higher λ. */
export function widestFirst({ singletonValue }: IncrementalOracle, nodes: number[]): number[] {
  return nodes.sort((a, b) => singletonValue[b] - singletonValue[a])
}

/** What every step of a selection needs, checked once. */
export class Problem {
  readonly oracle: IncrementalOracle
  readonly pinned: number[]
  /** The nodes that may be added to the pinned ones, in the order that breaks ties. */
  readonly candidates: number[]
  /** Neither pinned nor allowed. */
  readonly barred: number[]
  readonly totalSize: number
  readonly seed: number
  private readonly monitor: Monitor
  private fraction = 0
  private reportedWork: number
  private lastWork = Infinity
  private stage = 'Choosing'

  constructor(
    readonly gamma: Gamma,
    { pinned = [], allowed, seed, monitor = unmonitored }: SelectOptions,
  ) {
    const { nodeCount } = gamma
    if (allowed && allowed.length !== nodeCount) {
      throw new InputError(`The mask of allowed nodes has ${allowed.length} entries for ${nodeCount} nodes.`)
    }
    this.oracle = oracleOf(gamma)
    this.pinned = distinctNodes(nodeCount, pinned)
    const others = membersOf(maskWithout(nodeCount, this.pinned))
    this.candidates = allowed ? others.filter((node) => allowed[node]) : others
    this.barred = allowed ? others.filter((node) => !allowed[node]) : []
    if (seed !== undefined) shuffle(this.candidates, seededRandom('ties', seed))
    widestFirst(this.oracle, this.candidates)
    this.totalSize = sizeOf(gamma, maskWithout(nodeCount, []))
    this.seed = seed ?? 0
    this.monitor = monitor
    this.reportedWork = this.oracle.work()
  }

  readonly tick = (): void => this.monitor(this.progress, this.stage)

  private get progress(): number {
    const work = this.oracle.work() - this.reportedWork
    return this.fraction + (1 - this.fraction) * (1 - 2 ** (-work / HALFWAY_WORK))
  }

  /** Progress never moves back. */
  report(fraction: number, stage = this.stage): void {
    this.fraction = Math.min(1, Math.max(this.progress, fraction))
    this.reportedWork = this.oracle.work()
    this.stage = stage
    this.tick()
  }

  /** Moves the progress on for work that the oracle does not count. */
  reportWork(work: number): void {
    this.reportedWork -= work
    this.tick()
  }

  /** From now on, greedy and the swaps give up after this much work. */
  limitWork(work: number): void {
    this.lastWork = this.oracle.work() + work
  }

  readonly isExhausted = (): boolean => this.oracle.work() >= this.lastWork

  get longestList(): number {
    return this.pinned.length + this.candidates.length
  }

  checkBudget(budget: number): void {
    checkRoom(budget, this.pinned.length, this.longestList, this.gamma.nodeCount)
  }

  score(nodes: number[]): Selection {
    return { nodes, psi: computePsi(this.gamma, nodes, this.tick) }
  }

  surrogate(lambda: Ratio, nodes: readonly number[]): Surrogate {
    return this.oracle.surrogate(lambda, maskWithout(this.gamma.nodeCount, nodes), this.tick)
  }

  /** The Ψ of a list that leaves out only this node. */
  singletonRatio(node: number): number {
    return this.oracle.singletonValue[node] / weightOf(this.gamma, node)
  }

  /** A λ that the same lists reach as reach `value`: no Ψ has a denominator above the total size. */
  lambdaFor(value: number): Ratio {
    if (this.gamma.tolerance > 0) return { cut: value, size: 1 }
    return leastFraction((other) => other >= value, this.totalSize)
  }

  /** The next λ above `value`, among those whose capacities are exact. */
  lambdaAbove(value: number): Ratio {
    const { tolerance } = this.gamma
    if (tolerance > 0) return { cut: value * (1 + PRECISION) + 4 * tolerance, size: 1 }
    return leastFraction((other) => other > value, this.exactSize(value))
  }

  /** As `lambdaFor`, but rounded further up where the capacities would not be exact. */
  lambdaNear(value: number): Ratio {
    if (this.gamma.tolerance > 0) return { cut: value, size: 1 }
    return leastFraction((other) => other >= value, this.exactSize(value))
  }

  private exactSize(value: number): number {
    const { totalSize } = this
    return Math.max(1, Math.min(totalSize, Math.floor(Number.MAX_SAFE_INTEGER / totalSize / (value + 1))))
  }
}
