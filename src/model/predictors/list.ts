/** From scores to a list, in which some places are kept for some items, and others are limited. */
import { both } from '../../math/masks'
import { topIndices } from '../../math/top'
import type { Quota, Ranking } from './predictor'

/** Places that are kept for the items marked 1, as far as there are any. */
export interface Reserved {
  count: number
  items: Uint8Array
}

export interface Place {
  item: number
  /** The item that the scores would have put here. */
  rival: number
  /** Given if it has the place by a quota, and not by its score. */
  quota?: Quota
}

/** The open items with the highest scores, in order. */
export function bestOf(ranking: Ranking, count: number, open: Uint8Array): number[] {
  const { endorsed, shortcut } = ranking
  if (count < 1) return []
  const worthy = endorsed ? both(open, endorsed) : open
  return shortcut?.top(count, worthy) ?? topIndices(ranking.scores, count, worthy)
}

/** Those that the scores do not bring come last. */
function reservedQuota(
  ranking: Ranking,
  { count, items }: Reserved,
  open: Uint8Array,
  length: number,
): Quota {
  const there = bestOf(ranking, Math.min(count, length), both(open, items)).length
  return {
    least: (places) => there - (length - places),
    has: (item) => items[item] === 1,
    best: (wanted) => bestOf(ranking, wanted, both(open, items)),
  }
}

/**
 * Fills each place in turn: for the first quota that is behind, or else by score. But for `reserved`, a short list is the
 * start of a longer one. Repeats pass their limit only when nothing else is left.
 */
export function listOf(ranking: Ranking, length: number, open: Uint8Array, reserved?: Reserved): Place[] {
  const { repeats, niches = [] } = ranking
  const scoreOf = ranking.shortcut?.scoreOf ?? ((item: number) => ranking.scores[item])
  const depth = length + (repeats?.items.size ?? 0)
  const ranked = new Set(bestOf(ranking, depth, open))
  const quotas = [...(reserved ? [reservedQuota(ranking, reserved, open, length)] : []), ...niches].map(
    (quota) => ({ quota, filled: 0, queue: undefined as Set<number> | undefined }),
  )
  const [list, taken] = [[] as Place[], new Set<number>()]
  let repeated = 0

  const firstOf = (queue: Set<number>) => {
    for (const item of queue)
      if (taken.has(item)) queue.delete(item)
      else if (!repeats?.items.has(item) || repeated < repeats.mostInTen) return item
    return undefined
  }
  while (list.length < length) {
    if (list.length % 10 === 0) repeated = 0
    const rival = firstOf(ranked) ?? [...ranked][0]
    if (rival === undefined) break
    let place: Place = { item: rival, rival }
    for (const each of quotas) {
      const { quota, filled } = each
      if (filled >= quota.least(list.length + 1)) continue
      const item = quota.has(rival)
        ? rival
        : firstOf((each.queue ??= new Set(quota.best(depth, open, scoreOf))))
      if (item === undefined) continue
      if (item !== rival) place = { item, rival, quota }
      break
    }
    list.push(place)
    taken.add(place.item)
    if (repeats?.items.has(place.item)) repeated++
    for (const each of quotas) if (each.quota.has(place.item)) each.filled++
  }
  return list
}
