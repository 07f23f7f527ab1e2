import type { Ratio } from '../gamma'
import { SHORT_LIST, type Problem, type Selection } from './problem'
import { isBelow, valueOf } from '../ratio'
import { SwapSearch } from './swap-search'
import { isNearlyOuter, isOuterTight, outerRatio, GreedyMaxCut } from './max-cut'
import { widenBySwaps } from './max-cut-swaps'

/** The effort for each place that is free to change, and for all of them, in the steps of `IncrementalOracle.work`. */
const WORK_PER_PLACE = 2e6
const MAX_WORK = 6e7
/** A step that has begun may overrun the effort, on a long list up to this. */
const MAX_LONG_WORK = 2e8
/** Widening a long list's cut takes no flows, and has many more places to try, so it gets this many times the effort. */
const LONG_WIDENING = 3
/** Swaps first aim this share above the Ψ in hand, and then at the very next fraction. */
const STRIDES = [0.005, 0]

/** Starts the improvement of a list of this length, and gives the effort for it. */
function allowance(problem: Problem, length: number): number {
  problem.limitWork(length > SHORT_LIST ? MAX_LONG_WORK : Infinity)
  return Math.min(MAX_WORK, WORK_PER_PLACE * (length - problem.pinned.length))
}

/** Tells whether `work` has been done since this call, and reports it as the progress from `from` on. */
function meter(problem: Problem, work: number, from: number): () => boolean {
  const start = problem.oracle.work()
  return () => {
    const share = (problem.oracle.work() - start) / Math.max(1, work)
    problem.report(from + (1 - from) * share, 'Improving by swaps')
    return share >= 1
  }
}

/** A list within the budget whose Ψ is no lower than that of `start`. No list is above `ceiling`. */
export function raisePsi(problem: Problem, start: Selection, budget: number, ceiling: number): Selection {
  const work = allowance(problem, budget)
  let best = start
  const consider = (nodes: number[]): boolean => {
    const { tolerance } = problem.gamma
    if (!isBelow(best.psi, outerRatio(problem, nodes), tolerance)) return false
    const other = problem.score(nodes)
    const isBetter = isBelow(best.psi, other.psi, tolerance)
    if (isBetter) best = other
    return isBetter
  }
  if (valueOf(best.psi) >= ceiling) return best

  if (budget > SHORT_LIST && isNearlyOuter(best, valueOf(outerRatio(problem, best.nodes)))) {
    consider(widenLongList(problem, best, budget, LONG_WIDENING * work))
  }
  if (best.nodes.length === budget && isOuterTight(problem, best)) {
    const wider = widenBySwaps(problem, best.nodes, work)
    consider(wider)
    if (!isBelow(best.psi, outerRatio(problem, wider), problem.gamma.tolerance)) return best
  }
  const isSpent = meter(problem, work, 0.6)
  for (const stride of STRIDES) {
    while (valueOf(best.psi) < ceiling && !isSpent()) {
      const aim = valueOf(best.psi) * (1 + stride)
      const next = problem.lambdaAbove(valueOf(best.psi))
      if (stride > 0 && (aim > ceiling || aim <= valueOf(next))) break
      const search = new SwapSearch(problem, stride > 0 ? problem.lambdaNear(aim) : next, best.nodes, isSpent)
      const fitted = search.fit(budget)
      if (!consider(search.closest) || !fitted) break
    }
  }
  return best
}

/** Swaps for a wider cut know nothing of nodes that are too weak alone, so those are kept. */
function widenLongList(problem: Problem, start: Selection, budget: number, work: number): number[] {
  const psi = valueOf(start.psi)
  const { nodes } = new GreedyMaxCut(problem, start.nodes, psi).extendTo(budget)
  const kept = nodes.filter((node, at) => at < problem.pinned.length || problem.singletonRatio(node) <= psi)
  return widenBySwaps(problem, nodes, work, kept)
}

/** A list that also reaches λ, and is no longer than `start`. */
export function shorten(problem: Problem, start: Selection, lambda: Ratio): Selection {
  const { pinned, gamma } = problem
  const work = allowance(problem, start.nodes.length)
  let best = start
  if (isOuterTight(problem, best)) {
    for (let share = 1 / 8; best.nodes.length > pinned.length; share /= 2) {
      const nodes = widenBySwaps(problem, best.nodes.slice(0, -1), share * work)
      if (isBelow(outerRatio(problem, nodes), lambda, gamma.tolerance)) return best
      const shorter = problem.score(nodes)
      if (isBelow(shorter.psi, lambda, gamma.tolerance)) break
      best = shorter
    }
  }
  const search = new SwapSearch(problem, lambda, best.nodes, meter(problem, work, 0.8))
  let { nodes } = best
  while (nodes.length > pinned.length && search.fit(nodes.length - 1)) nodes = search.closest
  return nodes === best.nodes ? best : problem.score(nodes)
}

/** Swaps leave no order behind, so the nodes are put as greedy would take them: the widest cut first. */
export function inGreedyOrder(problem: Problem, { nodes, psi }: Selection): Selection {
  const listed = new Set(nodes)
  const among = problem.candidates.filter((node) => listed.has(node))
  const list = new GreedyMaxCut(problem, problem.pinned, valueOf(psi), among)
  return { nodes: list.extendTo(nodes.length).nodes, psi }
}
