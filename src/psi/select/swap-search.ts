import { seededRandom, shuffle, type Random } from '../../common/random'
import type { Ratio, Surrogate } from '../gamma'
import { LazyPicker } from './lazy-picker'
import { widestFirst, type Problem } from './problem'

/** Swaps in a row that may fail to lower the deficit. */
const PATIENCE = 60
const RANDOM_RENEWALS = 2

/** Tabu search on F_λ: adds the node that gains most, then drops the one that is missed least. */
export class SwapSearch {
  /** Of the lists of the length last asked for, the one with the least deficit. */
  closest: number[]
  private readonly nodes: number[]
  private readonly surrogate: Surrogate
  private readonly random: Random
  /** The step until which a node stays in or out of the list. */
  private readonly frozenUntil: Int32Array
  private readonly lastLoss: Float64Array
  private step = 0

  constructor(
    private readonly problem: Problem,
    lambda: Ratio,
    start: readonly number[],
    private readonly isSpent: () => boolean,
  ) {
    this.nodes = [...start]
    this.closest = [...start]
    this.surrogate = problem.surrogate(lambda, start)
    this.random = seededRandom('swaps', problem.seed, lambda.cut, lambda.size)
    this.lastLoss = new Float64Array(problem.gamma.nodeCount)
    this.frozenUntil = new Int32Array(problem.gamma.nodeCount)
  }

  /** Whether it finds a list of at most `length` nodes with Ψ ≥ λ, which is then `closest`. */
  fit(length: number): boolean {
    const { nodes, surrogate } = this
    const { tolerance } = this.problem.gamma
    let least = Infinity
    for (let lastProgress = this.step; this.step - lastProgress <= PATIENCE;) {
      if (nodes.length <= length && surrogate.deficit < least - tolerance) {
        least = surrogate.deficit
        lastProgress = this.step
        this.closest = [...nodes]
        if (least <= tolerance) return true
      }
      // What is left of the budget is always spent.
      if (nodes.length >= length && this.isSpent()) return false
      if (!(nodes.length > length ? this.dropCheapest() : this.addBest())) return false
    }
    return false
  }

  private addBest(): boolean {
    const { problem, surrogate, frozenUntil, nodes } = this
    const { nodeCount, tolerance } = problem.gamma
    const step = ++this.step
    const worst = surrogate.worstSet()
    const useful = problem.candidates.filter((node) => worst[node])
    const pick = (among: number[]) =>
      new LazyPicker(
        surrogate,
        widestFirst(problem.oracle, shuffle(among, this.random)),
        nodeCount,
        tolerance,
      ).take(0, problem.isExhausted)
    const best = pick(useful.filter((node) => frozenUntil[node] <= step)) ?? pick(useful)
    if (!best) return false
    surrogate.add(best.node)
    nodes.push(best.node)
    this.lastLoss[best.node] = best.gain
    frozenUntil[best.node] = step + 1 + Math.floor(this.random() * 3)
    return true
  }

  private dropCheapest(): boolean {
    const { problem, surrogate, frozenUntil, lastLoss, nodes, step } = this
    const movable = shuffle(nodes.slice(problem.pinned.length), this.random)
    const thawed = movable.filter((node) => frozenUntil[node] <= step)
    let cheapest = -1
    let least = Infinity
    // Losses are costly and most change little in a step, so only a few are renewed: the lowest, and some at random.
    const among = thawed.length ? thawed : movable
    const renewed = among.splice(0, RANDOM_RENEWALS)
    among.sort((a, b) => lastLoss[a] - lastLoss[b])
    for (const node of [...renewed, ...among]) {
      if (lastLoss[node] >= least && !renewed.includes(node)) break
      const loss = (lastLoss[node] = surrogate.loss(node))
      if (loss < least) [cheapest, least] = [node, loss]
      if (least <= problem.gamma.tolerance || this.isSpent()) break
    }
    if (cheapest < 0) return false
    surrogate.remove(cheapest)
    nodes.splice(nodes.indexOf(cheapest), 1)
    frozenUntil[cheapest] = step + 2 + Math.floor(this.random() * 5)
    return true
  }
}
