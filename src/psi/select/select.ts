import { InputError } from '../../common/errors'
import { advise, lower } from '../../common/message'
import { BudgetSearch } from './budget-search'
import type { Gamma, Ratio } from '../gamma'
import { greedyCover, guessedCover } from './greedy'
import { inGreedyOrder, raisePsi, shorten } from './improve'
import { exactCoverOf, optimalList } from './optimal'
import { quickCover } from './quick-cover'
import { LONG_LIST_WORK, Problem, SHORT_LIST, type Selection, type SelectOptions } from './problem'
import { isBelow, valueOf, weightOf } from '../ratio'
import { GreedyMaxCut } from './max-cut'

export type { Selection, SelectOptions }

/** A short list with Ψ ≥ `target`, that leaves at least one node out unless all are pinned. */
export function selectForTarget(gamma: Gamma, target: number, options: SelectOptions = {}): Selection {
  if (!(target > 0 && target < Infinity))
    throw new InputError(`The target Ψ must be a number above 0, not ${target}.`)
  const problem = new Problem(gamma, options)
  if (gamma.nodeCount === 0) throw new InputError('There are no items to choose from.')
  const fullest = fullestList(problem)
  const highest = valueOf(fullest.psi)
  const unreachable = () => {
    const { length } = fullest.nodes
    const cause = problem.barred.length
      ? `even with ${length > 1 ? `all ${length} items` : 'all'} that the bans and filters allow, Ψ is`
      : 'the highest Ψ of a list that leaves any item out is'
    const { cut, size } = fullest.psi
    const refusal = `A Ψ of ${target} cannot be reached: ${cause} ${Math.floor(highest * 1e6) / 1e6} (${cut}/${size}).`
    return new InputError(highest > 0 ? advise(refusal, lower('psi'), '.') : refusal)
  }
  if (highest + gamma.tolerance < target) throw unreachable()
  if (problem.candidates.length === 0) return fullest

  const lambda = problem.lambdaFor(target)
  const shortest = options.plain ? undefined : exactCoverOf(problem)?.(lambda)
  if (shortest) {
    // With huge weights the search at that length rounds λ, and may stop just short of the target.
    const best = listOfLength(problem, shortest.length, false)
    return isBelow(best.psi, lambda) ? problem.score(shortest) : best
  }
  const found = guessedCover(problem, lambda) ?? coverOfAnyLength(problem, lambda)
  const greedy = found && found.nodes.length < gamma.nodeCount ? found : fullest
  if (options.plain) return greedy
  const best = shorten(problem, greedy, lambda)
  return best === greedy ? best : inGreedyOrder(problem, best)
}

/** A list of just `budget` nodes with a high Ψ. */
export function selectForBudget(gamma: Gamma, budget: number, options: SelectOptions = {}): Selection {
  const problem = new Problem(gamma, options)
  problem.checkBudget(budget)
  return listOfLength(problem, budget, options.plain ?? false)
}

function listOfLength(problem: Problem, budget: number, isPlain: boolean): Selection {
  const search = new BudgetSearch(problem, budget, isPlain)
  const widest = search.widest(budget)
  // On a tie the widest list wins, since it says the most about the other nodes.
  const orWidest = (best: Selection, finished: () => Selection): Selection =>
    isBelow(widest.psi, best.psi) ? finished() : { nodes: widest.nodes, psi: widest.psi }
  const isForced = budget === problem.pinned.length || budget === problem.longestList
  const cover = isPlain || isForced ? undefined : exactCoverOf(problem)
  if (cover) {
    const best = optimalList(problem, cover, budget, search.ceiling(budget))
    return orWidest(best, () => inGreedyOrder(problem, filled(problem, best, budget)))
  }
  let greedy: Selection = widest
  let runs = 0
  for (const found of search.improvements(budget, widest)) {
    greedy = found ?? greedy
    problem.report(0.6 * (1 - 0.8 ** ++runs))
  }
  const plain = filled(problem, greedy, budget)
  if (isPlain || isForced) return plain

  // The improvement starts with the leftover unspent, unless filling it has already paid.
  const start = [plain, widest].reduce((a, b) => (isBelow(a.psi, b.psi) ? b : a), greedy)
  const best = raisePsi(problem, start, budget, search.ceiling(budget))
  return orWidest(best, () =>
    best === greedy || best === plain ? plain : inGreedyOrder(problem, filled(problem, best, budget)),
  )
}

/** Algorithm 2, unless its list turns out long and costly. */
function coverOfAnyLength(problem: Problem, lambda: Ratio): Selection | undefined {
  let isLimited = false
  let nodes = greedyCover(problem, lambda, problem.longestList, (share, length) => {
    if (length > SHORT_LIST && !isLimited) problem.limitWork(LONG_LIST_WORK)
    isLimited ||= length > SHORT_LIST
    problem.report(0.8 * share)
  })
  if (problem.isExhausted()) nodes ??= quickCover(problem, lambda, problem.longestList)
  return nodes && problem.score(nodes)
}

function filled(problem: Problem, selection: Selection, budget: number): Selection {
  const { nodes, psi } = selection
  if (nodes.length === budget) return { nodes, psi }
  return problem.score(new GreedyMaxCut(problem, nodes, valueOf(psi)).extendTo(budget).nodes)
}

/** The list with the highest Ψ that the constraints allow, short of listing every node. */
function fullestList(problem: Problem): Selection {
  const { pinned, candidates, barred, gamma } = problem
  if (barred.length > 0 || candidates.length === 0) return problem.score([...pinned, ...candidates])
  const left = candidates.reduce((a, b) => (problem.singletonRatio(b) > problem.singletonRatio(a) ? b : a))
  return {
    nodes: [...pinned, ...candidates.filter((node) => node !== left)],
    psi: { cut: problem.oracle.singletonValue[left], size: weightOf(gamma, left), worstSet: [left] },
  }
}
