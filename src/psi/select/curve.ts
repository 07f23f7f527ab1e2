import { InputError } from '../../common/errors'
import { unmonitored, type Monitor } from '../../common/monitor'
import { BudgetSearch } from './budget-search'
import type { Gamma, Ratio } from '../gamma'
import { Problem, type SelectOptions } from './problem'
import { psiOfGrowingLists } from '../psi'
import { isBelow } from '../ratio'

/** The effort of refining the points, in the steps of `IncrementalOracle.work`. */
const MAX_WORK = 2.5e8

/**
 * For each length from 1, a Ψ that `selectForBudget` reaches or beats with the same options. It ends early where no
 * more nodes are allowed. Lengths too short for the pinned nodes have the Ψ of the first of those.
 */
export function psiCurve(gamma: Gamma, maxLength: number, options: SelectOptions = {}): Ratio[] {
  if (!Number.isInteger(maxLength) || maxLength < 1) {
    throw new InputError(`The length of a curve must be a whole number of 1 or more, not ${maxLength}.`)
  }
  const problem = new Problem(gamma, options)
  const lengths = Math.min(maxLength, problem.longestList)
  const curve = prefixPsi(gamma, problem.pinned.slice(0, lengths), problem.tick)
  if (curve.length === lengths) return curve

  const search = new BudgetSearch(problem, lengths, options.plain ?? false)
  let searches = []
  for (let length = curve.length + 1; length <= lengths; length++) {
    const widest = search.widest(length)
    curve.push(options.plain ? { cut: 0, size: 1 } : widest.psi)
    searches.unshift({ at: length - 1, steps: search.improvements(length, widest) })
    problem.report((0.5 * length) / lengths, 'Drawing the curve')
  }
  // All lengths advance in turn, the longest first, so that running out of work leaves each about as close to its end.
  const start = problem.oracle.work()
  const share = () => (problem.oracle.work() - start) / MAX_WORK
  while (searches.length > 0) {
    searches = searches.filter(({ at, steps }) => {
      if (share() >= 1) return false
      const { done, value } = steps.next()
      if (value && !isBelow(value.psi, curve[at])) curve[at] = value.psi
      problem.report(0.5 + 0.5 * share())
      return !done
    })
  }
  // Greedy is now and then lucky at one length. Claiming less there keeps the curve from falling.
  for (let at = lengths - 2; at >= 0; at--) if (isBelow(curve[at + 1], curve[at])) curve[at] = curve[at + 1]
  return curve.map(({ cut, size }) => ({ cut, size }))
}

/** Ψ of the first node, of the first two, and so on. */
export function prefixPsi(gamma: Gamma, nodes: readonly number[], monitor: Monitor = unmonitored): Ratio[] {
  let done = 0
  const psiOf = psiOfGrowingLists(gamma, () => monitor(done / nodes.length, 'Computing Ψ'))
  return nodes.map(() => {
    const { cut, size } = psiOf(nodes.slice(0, ++done))
    return { cut, size }
  })
}
