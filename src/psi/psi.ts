import { unmonitored, type Monitor } from '../common/monitor'
import { maskOf, maskWithout, membersOf } from '../math/masks'
import { distinctNodes } from './node-sets'
import type { Gamma, Ratio } from './gamma'
import { isBelow, sizeOf, weightOf } from './ratio'
import { oracleOf } from './incremental-oracle'

/** `cut` is Γ of the worst set and `size` is its size. Both are 0 when the list leaves nothing out. */
export interface PsiResult extends Ratio {
  /** The largest set outside the list that gives Ψ its value, in ascending order. */
  readonly worstSet: number[]
}

/** Algorithm 1: Ψ, the least Γ(T) / size(T) of any set T outside the list. */
export function computePsi(gamma: Gamma, nodes: Iterable<number>, monitor: Monitor = unmonitored): PsiResult {
  return psiFromGuess(gamma, nodes, [], monitor)
}

/** A good `guess` at the worst set, which must miss the list, saves rounds. */
function psiFromGuess(gamma: Gamma, nodes: Iterable<number>, guess: number[], monitor: Monitor): PsiResult {
  const { nodeCount, tolerance } = gamma
  let within = maskWithout(nodeCount, distinctNodes(nodeCount, nodes))
  if (!within.includes(1)) return { cut: 0, size: 0, worstSet: [] }
  const rate = (set: Uint8Array) => ({ set, cut: gamma.value(set), size: sizeOf(gamma, set) })

  let worst = rate(within)
  const guessed = guess.length > 0 ? rate(maskOf(nodeCount, guess)) : worst
  if (isBelow(guessed, worst, tolerance)) worst = guessed
  const weakest = weakestNode(gamma, within)
  if (isBelow(weakest, worst, tolerance)) worst = { ...weakest, set: maskOf(nodeCount, [weakest.node]) }
  for (let round = 0; ; round++) {
    const tick = () => monitor(1 - 2 ** -round, 'Computing Ψ')
    tick()
    // The minimisers shrink as λ falls, so each round searches only the last one.
    within = gamma.minimise(worst, within, tick)
    const found = rate(within)
    const improved = isBelow(found, worst, tolerance)
    if (improved || (found.size > worst.size && !isBelow(worst, found, tolerance))) worst = found
    if (!improved) return { cut: worst.cut, size: worst.size, worstSet: membersOf(worst.set) }
  }
}

/** Ψ of one list after another. A list that extends the last one and misses its worst set needs no minimisation. */
export function psiOfGrowingLists(gamma: Gamma, tick: () => void): (nodes: number[]) => PsiResult {
  let last: { nodes: number[]; psi: PsiResult } | undefined
  return (nodes) => {
    const listed = maskOf(gamma.nodeCount, nodes)
    if (!last?.nodes.every((node) => listed[node]) || last.psi.worstSet.some((node) => listed[node])) {
      const guess = last?.psi.worstSet.filter((node) => !listed[node]) ?? []
      last = { nodes, psi: psiFromGuess(gamma, nodes, guess, tick) }
    }
    return last.psi
  }
}

function weakestNode(gamma: Gamma, within: Uint8Array): Ratio & { node: number } {
  const { singletonValue } = oracleOf(gamma)
  let node = within.indexOf(1)
  for (let other = node + 1; other < within.length; other++) {
    if (
      within[other] &&
      singletonValue[other] * weightOf(gamma, node) < singletonValue[node] * weightOf(gamma, other)
    )
      node = other
  }
  return { node, cut: singletonValue[node], size: weightOf(gamma, node) }
}
