import { type Allowance, editCounter } from './edits'
import type { Terms } from './terms'

/** Above any letter. */
const NONE = 0x10000

/** A set of items, by their ranks. */
export interface Holders {
  /** How many visits `each` makes: an item may get several. */
  size: number
  has(rank: number): boolean
  /** In no order. */
  each(visit: (rank: number) => void): void
}

export interface Dictionary {
  whole(term: string): Holders
  starting(start: string): Holders
  /** Those with a term, or the start of one, that is within `most` edits, and within `early` as it is read. */
  near(typed: string, most: number, early: Allowance, isStart?: boolean): Holders
}

export const either = (...all: Holders[]): Holders => {
  const sets = all.filter(({ size }) => size > 0)
  return sets.length === 1
    ? sets[0]
    : {
        size: sets.reduce((sum, { size }) => sum + size, 0),
        has: (rank) => sets.some((set) => set.has(rank)),
        each: (visit) => sets.forEach((set) => set.each(visit)),
      }
}

/** The ranks below `count` that all the sets have, in order, at little cost if the caller stops early. */
export function* common(count: number, sets: Holders[]): Generator<number> {
  sets = [...sets].sort((left, right) => left.size - right.size)
  function isCommon(rank: number): boolean {
    for (const set of sets) if (!set.has(rank)) return false
    return true
  }
  // A large set has enough members among the first ranks, and a small one is quickly sorted.
  const size = sets[0]?.size ?? count * 4
  const scanned = Math.min(size >> 2, count)
  for (let rank = 0; rank < scanned; rank++) if (isCommon(rank)) yield rank
  if (scanned === count) return
  const rest: number[] = []
  sets.shift()!.each((rank) => rank >= scanned && rank < count && isCommon(rank) && rest.push(rank))
  let last = -1
  for (const rank of Int32Array.from(rest).sort()) if (rank !== last) yield (last = rank)
}

export function dictionaryOf({
  letters,
  offsets,
  postings,
  firstPostings,
  held,
  firstHeld,
}: Terms): Dictionary {
  const termCount = offsets.length - 1
  const letterOf = (term: number, depth: number) =>
    offsets[term] + depth < offsets[term + 1] ? letters[offsets[term] + depth] : -1

  /** Among terms that agree up to `depth`, the first whose next letter is at least this. */
  function seek(from: number, to: number, depth: number, letter: number): number {
    while (from < to) {
      const middle = (from + to) >> 1
      if (letterOf(middle, depth) < letter) from = middle + 1
      else to = middle
    }
    return from
  }

  function span(start: string): number[] {
    let [from, to] = [0, termCount]
    for (let depth = 0; depth < start.length; depth++) {
      from = seek(from, to, depth, start.charCodeAt(depth))
      to = seek(from, to, depth, start.charCodeAt(depth) + 1)
    }
    return [from, to]
  }

  /** `bounds` has the start and the end of each run of terms, in order. */
  function holders(bounds: number[]): Holders {
    function each(visit: (rank: number) => void): void {
      for (let run = 0; run < bounds.length; run += 2)
        for (let at = firstPostings[bounds[run]]; at < firstPostings[bounds[run + 1]]; at++)
          visit(postings[at])
    }
    function has(rank: number): boolean {
      for (let at = firstHeld[rank]; at < firstHeld[rank + 1]; at++) {
        let from = 0
        for (let to = bounds.length; from < to;) {
          const middle = (from + to) >> 1
          if (bounds[middle] <= held[at]) from = middle + 1
          else to = middle
        }
        if (from % 2) return true
      }
      return false
    }
    return {
      size: bounds.reduce((sum, term, at) => sum + (at % 2 ? 1 : -1) * firstPostings[term], 0),
      has,
      each,
    }
  }

  return {
    starting: (start) => holders(span(start)),
    whole(term) {
      const [from, to] = span(term)
      return holders([from, seek(from, to, term.length, 0)])
    },
    // The sorted terms are walked as a trie.
    near(typed, most, early, isStart) {
      const { step, edits } = editCounter(typed, most)
      const bounds: number[] = []
      function walk(from: number, to: number, depth: number, spent: number): void {
        const longer = letterOf(from, depth) < 0 ? from + 1 : from
        if (edits(depth) <= most) {
          if (isStart) return void bounds.push(from, to)
          if (longer > from) bounds.push(from, longer)
        }
        const allowed = Math.min(most, early(depth + 1, letterOf(from, 0)))
        const last = Math.min(depth + allowed, typed.length - 1)
        for (let at = longer; at < to;) {
          const letter = letterOf(at, depth)
          // With no edit to spare, only a letter that was typed near here can follow.
          let wanted = spent < allowed ? letter : NONE
          for (let j = Math.max(depth - allowed, 0); wanted > letter && j <= last; j++) {
            const own = typed.charCodeAt(j)
            if (own >= letter && own < wanted) wanted = own
          }
          if (wanted === NONE) return
          const end = seek(at + 1, to, depth, Math.max(wanted, letter + 1))
          const least = wanted === letter ? step(depth + 1, letter) : NONE
          if (least <= allowed) walk(at, end, depth + 1, least)
          at = end
        }
      }
      if (termCount > 0) walk(0, termCount, 0, 0)
      return holders(bounds)
    },
  }
}
