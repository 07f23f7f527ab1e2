import type { Ratio, Surrogate } from '../gamma'
import { LazyPicker } from './lazy-picker'
import type { Problem, Selection } from './problem'
import { isBelow, valueOf } from '../ratio'
import { GreedyMaxCut } from './max-cut'

/**
 * Algorithm 2: from the pinned nodes, adds the node that raises F_λ most until Ψ ≥ λ. Gives nothing if that takes more
 * than `maxLength` nodes or more work than is left, or cannot be done. The limits never sway which nodes are taken.
 */
export function greedyCover(
  problem: Problem,
  lambda: Ratio,
  maxLength: number,
  onStep: (shareDone: number, length: number) => void = problem.tick,
): number[] | undefined {
  const { nodeCount, tolerance } = problem.gamma
  const { nodes, surrogate } = headStart(problem, lambda)
  const atStart = surrogate.deficit
  if (nodes.length > maxLength) return undefined
  if (atStart <= tolerance) return nodes
  const picker = new LazyPicker(surrogate, problem.candidates, nodeCount, tolerance)
  while (surrogate.deficit > tolerance) {
    const room = maxLength - nodes.length
    if (room === 0) return undefined
    // Gains only fall, so one below an even share of the deficit can never close it.
    const evenShare = (surrogate.deficit - tolerance) / room
    const best = picker.take(
      tolerance > 0 ? Math.max(0, evenShare - 2 * tolerance) : Math.ceil(evenShare) - 1,
      problem.isExhausted,
    )
    if (!best || problem.isExhausted()) return undefined
    surrogate.add(best.node)
    nodes.push(best.node)
    onStep(1 - surrogate.deficit / atStart, nodes.length)
  }
  return nodes
}

/**
 * While the minimiser is everything outside the list, greedy takes the node that widens the cut most. So those steps are
 * guessed, and one minimisation confirms them all. On dense data that leaves a single step to take.
 */
function headStart(problem: Problem, lambda: Ratio): { nodes: number[]; surrogate: Surrogate } {
  const { pinned, gamma } = problem
  const { list, deficits, isSound } = guess(problem, lambda)
  for (let steps = isSound ? deficits.length - 1 : 0; steps > 0; steps = Math.floor((2 * steps) / 3)) {
    const nodes = list.nodes.slice(0, pinned.length + steps)
    const surrogate = problem.surrogate(lambda, nodes)
    if (surrogate.deficit <= deficits[steps] + gamma.tolerance) return { nodes, surrogate }
  }
  return { nodes: [...pinned], surrogate: problem.surrogate(lambda, pinned) }
}

/** Algorithm 2's list with its Ψ, if every step of it can be guessed. The Ψ confirms the last step, which saves a flow. */
export function guessedCover(problem: Problem, lambda: Ratio): Selection | undefined {
  const { pinned, gamma } = problem
  const { list, deficits, isSound } = guess(problem, lambda)
  const steps = deficits.length
  if (!isSound || steps < 2 || list.nodes.length < pinned.length + steps) return undefined
  const beforeLast = problem.surrogate(lambda, list.nodes.slice(0, -1))
  if (beforeLast.deficit > deficits[steps - 1] + gamma.tolerance) return undefined
  const whole = problem.score(list.nodes)
  return isBelow(whole.psi, lambda) ? undefined : whole
}

/** Widens the cut until everything outside the list passes λ as one set. `deficits` are that set's, before each step. */
function guess(
  problem: Problem,
  lambda: Ratio,
): { list: GreedyMaxCut; deficits: number[]; isSound: boolean } {
  const list = new GreedyMaxCut(problem, problem.pinned, valueOf(lambda))
  const deficits: number[] = []
  do {
    const { cut, size } = list.ratio
    const deficit = lambda.cut * size - lambda.size * cut
    if (deficit <= problem.gamma.tolerance) break
    deficits.push(deficit)
  } while (list.extend(0))
  return { list, deficits, isSound: list.hasNoSpareNode(valueOf(lambda)) }
}
