import { seededRandom, shuffle } from '../../common/random'
import { maskOf } from '../../math/masks'
import type { Tracker } from '../gamma'
import { SHORT_LIST, type Problem } from './problem'
import { isBelow, sizeOf } from '../ratio'
import { trackerOf } from './max-cut'

/** Swaps in a row that may fail to beat the best list, on a short list and on a long one. */
const PATIENCE = 200
const LONG_PATIENCE = 2000
/** How many places each step tries to refill. */
const PLACES_TRIED = 8
/** On a long list, those are the cheapest to lose in a sample of this many. */
const LONG_SAMPLE = 24
/** The most steps for which a node may not move back. */
const TENURE = 4

/**
 * Tabu search on Γ(S) / size(V \ S): makes the best of a sample of swaps even where it loses, and for a while forbids
 * undoing it. The nodes of `pinned`, which `start` must hold, stay and come first.
 */
export function widenBySwaps(
  problem: Problem,
  start: readonly number[],
  maxWork: number,
  pinned = problem.pinned,
): number[] {
  const { gamma } = problem
  const random = seededRandom('wide swaps', problem.seed)
  const weight = gamma.nodeWeight ?? new Uint32Array(gamma.nodeCount).fill(1)
  const tracker = trackerOf(problem, start)
  const isPinned = maskOf(gamma.nodeCount, pinned)
  const chosen = start.filter((node) => !isPinned[node])
  let size = problem.totalSize - sizeOf(gamma, maskOf(gamma.nodeCount, start))
  let best = { chosen: [...chosen], cut: tracker.value, size, step: 0 }
  if (size === 0) return [...start]
  const bench = shortlist(problem, tracker, start, best.cut / size)
  const frozenUntil = new Int32Array(gamma.nodeCount)
  const isLong = start.length > SHORT_LIST
  const patience = isLong ? LONG_PATIENCE : PATIENCE
  let lastWork = tracker.work + maxWork

  for (let step = 1; step - best.step <= patience && tracker.work < lastWork; step++) {
    const workLeft = lastWork - tracker.work
    const lambda = best.cut / best.size
    const thawed = shuffle(
      [...chosen.keys()].filter((place) => frozenUntil[chosen[place]] <= step),
      random,
    )
    if (isLong) {
      const saving = (place: number) => tracker.change(chosen[place]) - lambda * weight[chosen[place]]
      thawed.length = Math.min(thawed.length, LONG_SAMPLE)
      thawed.sort((a, b) => saving(b) - saving(a))
    }
    let swap = { place: -1, slot: -1, surplus: -Infinity }
    for (const place of thawed.slice(0, PLACES_TRIED)) {
      tracker.flip(chosen[place])
      const without = tracker.value - lambda * (size + weight[chosen[place]])
      for (let slot = 0; slot < bench.length; slot++) {
        const node = bench[slot]
        const surplus = without + tracker.change(node) + lambda * weight[node]
        // A swap that beats the best list is made even if it is forbidden.
        if (surplus > swap.surplus && (frozenUntil[node] <= step || surplus > 1e-6))
          swap = { place, slot, surplus }
      }
      tracker.flip(chosen[place])
      lastWork -= bench.length + chosen.length
    }
    problem.reportWork(workLeft - (lastWork - tracker.work))
    if (swap.place < 0) continue
    const [leaving, entering] = [chosen[swap.place], bench[swap.slot]]
    tracker.flip(leaving)
    tracker.flip(entering)
    chosen[swap.place] = entering
    bench[swap.slot] = leaving
    size += weight[leaving] - weight[entering]
    frozenUntil[leaving] = step + 1 + Math.floor(random() * TENURE)
    frozenUntil[entering] = step + 1 + Math.floor(random() * Math.min(chosen.length / 2, TENURE))
    if (isBelow(best, { cut: tracker.value - gamma.tolerance, size })) {
      best = { chosen: [...chosen], cut: tracker.value, size, step }
    }
  }
  return [...pinned, ...best.chosen]
}

/** The candidates worth trying: those that would add most to the list, and those with the widest cut alone. */
function shortlist(problem: Problem, tracker: Tracker, nodes: readonly number[], lambda: number): number[] {
  const { gamma, oracle } = problem
  const listed = maskOf(gamma.nodeCount, nodes)
  const others = problem.candidates.filter((node) => !listed[node])
  const first = (cutOf: (node: number) => number): number[] => {
    const merit = new Float64Array(gamma.nodeCount)
    for (const node of others) merit[node] = cutOf(node) + lambda * (gamma.nodeWeight?.[node] ?? 1)
    return [...others].sort((a, b) => merit[b] - merit[a]).slice(0, 50 + 4 * nodes.length)
  }
  return [
    ...new Set([...first((node) => tracker.change(node)), ...first((node) => oracle.singletonValue[node])]),
  ]
}
