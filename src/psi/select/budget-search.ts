import type { Ratio } from '../gamma'
import { greedyCover } from './greedy'
import { quickCover } from './quick-cover'
import { LONG_LIST_WORK, PRECISION, SHORT_LIST, type Problem, type Selection } from './problem'
import { psiOfGrowingLists, type PsiResult } from '../psi'
import { isBelow, valueOf, weightOf } from '../ratio'
import { GreedyMaxCut, isNearlyOuter } from './max-cut'

/** The search may stop early only within this share of a λ that failed. */
const NEAR = 1 / 8
const MAX_REFITS = 4

const COVERS = { greedy: greedyCover, quick: quickCover }

type Steps<Result> = Generator<Selection | undefined, Result, void>

interface Widest extends Selection {
  /** Γ(S) / size(V \ S). */
  outer: number
  /** Algorithm 2 gives this list at its Ψ, and at no higher λ fits the budget. */
  isAnswer: boolean
}

/**
 * Lemma 3: the search for the highest λ at which Algorithm 2 needs no more than a budget. All budgets bisect on the same
 * binary fractions, so a curve shares its runs among them, and sees just what each budget would see alone.
 */
export class BudgetSearch {
  private readonly runs = new Map<string, { nodes?: number[]; psi?: PsiResult }>()
  private readonly psiOfWidest: (nodes: number[]) => PsiResult
  /** Where all nodes weigh the same, λ does not sway the widest list, and one serves every budget. */
  private readonly evenList?: GreedyMaxCut
  private readonly ascendingRatios: Float64Array
  private readonly barredCeiling: number

  constructor(
    private readonly problem: Problem,
    private readonly maxBudget: number,
    private readonly isPlain: boolean,
  ) {
    const { gamma, pinned, candidates, barred } = problem
    this.psiOfWidest = psiOfGrowingLists(gamma, problem.tick)
    if (candidates.every((node) => weightOf(gamma, node) === weightOf(gamma, candidates[0]))) {
      this.evenList = new GreedyMaxCut(problem, pinned, 0)
    }
    this.ascendingRatios = Float64Array.from(candidates, (node) => problem.singletonRatio(node)).sort()
    this.barredCeiling = barred.reduce(
      (least, node) => Math.min(least, problem.singletonRatio(node)),
      Infinity,
    )
  }

  /** No list does better, since it must leave out a node that is this weak alone. */
  ceiling(budget: number): number {
    return Math.min(this.barredCeiling, this.ascendingRatios[budget - this.problem.pinned.length] ?? Infinity)
  }

  /** What Algorithm 2 would choose if the worst set were always everything outside the list. Budgets must not fall. */
  widest(budget: number): Widest {
    const list = this.evenList?.extendTo(budget) ?? this.fittedList(budget)
    const nodes = [...list.nodes]
    const psi = this.psiOfWidest(nodes)
    const isTight = !isBelow(psi, list.ratio, this.problem.gamma.tolerance)
    return { nodes, psi, outer: valueOf(list.ratio), isAnswer: isTight && list.hasNoSpareNode(valueOf(psi)) }
  }

  /** Yields the best list so far, perhaps shorter than the budget, after each run. */
  *improvements(budget: number, widest: Widest): Steps<void> {
    const { problem } = this
    if (budget === problem.pinned.length || budget === problem.longestList || widest.isAnswer)
      return yield widest
    // Where no list has a Ψ above 0, the widest one is as good as any, and the most useful.
    if (this.ceiling(budget) < valueOf(problem.lambdaAbove(0))) return yield widest
    const isLong = budget > SHORT_LIST
    let best = isLong && !this.isPlain ? yield* this.bisect('quick', budget, widest) : undefined
    if (best && (valueOf(best.psi) >= this.ceiling(budget) || isNearlyOuter(best, widest.outer)))
      return yield best
    if (isLong) problem.limitWork(LONG_LIST_WORK)
    best = yield* this.bisect('greedy', budget, widest, best)
    if (this.isPlain && problem.isExhausted()) best = yield* this.bisect('quick', budget, widest, best)
    yield best ?? widest
  }

  /** Returns the best list that it finds, or the `rival` if that is better. */
  private *bisect(
    cover: keyof typeof COVERS,
    budget: number,
    widest: Widest,
    rival?: Selection,
  ): Steps<Selection | undefined> {
    const { problem } = this
    const ceiling = this.ceiling(budget)
    const lowest = problem.lambdaAbove(0)
    if (valueOf(widest.psi) < valueOf(lowest) && !this.run(cover, lowest, budget)) return rival

    let best: Selection | undefined
    const leader = () => (rival && (!best || isBelow(best.psi, rival.psi)) ? rival : best)
    let reached = rival ? valueOf(rival.psi) : 0
    let failed = Infinity
    const reaches = (lambda: Ratio): boolean => {
      const value = valueOf(lambda)
      if (value <= reached) return true
      if (value > ceiling || value >= failed) return false
      const found = this.run(cover, lambda, budget)
      if (found) {
        best = found
        reached = Math.max(value, valueOf(found.psi))
      } else failed = value
      return found !== undefined
    }

    // Greedy comes within 1 − 1/e of the widest cut, so the answer is seldom above twice its ratio.
    const { outer } = widest
    if (ceiling <= outer && reaches(problem.lambdaNear(ceiling))) return leader()
    let low = 0
    let high = 2 ** Math.ceil(Math.log2(Math.max(valueOf(lowest), Math.min(ceiling, 2 * outer))) + PRECISION)
    for (let misses = 0; high - low > PRECISION * high && high > valueOf(lowest);) {
      const middle = (low + high) / 2
      const isReached = reaches(problem.lambdaNear(middle))
      if (isReached) low = middle
      else high = middle
      misses = isReached ? 0 : misses + 1
      yield leader()
      // A list that fills the budget, or that the search keeps closing in on, is often the last: one run can show it.
      const length = leader()?.nodes.length
      const seemsLast = length !== undefined && misses > 0 && (length === budget || misses >= 3)
      if (seemsLast && high - reached <= NEAR * high) {
        if (!reaches(problem.lambdaAbove(reached))) break
        misses = 0
      }
    }
    if (!best) reaches(lowest)
    return leader()
  }

  private run(cover: keyof typeof COVERS, lambda: Ratio, budget: number): Selection | undefined {
    if (cover === 'greedy' && this.problem.isExhausted()) return undefined
    const key = `${cover} ${valueOf(lambda)}`
    const run = this.runs.get(key) ?? { nodes: COVERS[cover](this.problem, lambda, this.maxBudget) }
    this.runs.set(key, run)
    if (!run.nodes || run.nodes.length > budget) return undefined
    run.psi ??= this.problem.score(run.nodes).psi
    return { nodes: run.nodes, psi: run.psi }
  }

  /** With weights the list depends on λ and λ on the list, so each is fitted to the other in turn. */
  private fittedList(budget: number): GreedyMaxCut {
    const { problem } = this
    let list = new GreedyMaxCut(problem, problem.pinned, 0).extendTo(budget)
    for (let lambda = 0, refits = 0; refits < MAX_REFITS; refits++) {
      const fitted = valueOf(list.ratio)
      if (fitted === lambda || fitted === Infinity) break
      lambda = fitted
      list = new GreedyMaxCut(problem, problem.pinned, lambda).extendTo(budget)
    }
    return list
  }
}
