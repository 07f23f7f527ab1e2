/** The terms of some items, in flat arrays. Each list of lists is laid end to end, with where each one begins. */
export interface Terms {
  /** The letters of each different term, with the terms in order. */
  letters: Uint16Array
  offsets: Int32Array
  /** The ranks of the items that have each term. */
  postings: Int32Array
  firstPostings: Int32Array
  /** The terms that each item has. */
  held: Int32Array
  firstHeld: Int32Array
}

const SPACE = 32

function withRoom<List extends Uint16Array | Int32Array>(list: List, length: number): List {
  if (length <= list.length) return list
  const longer = new (list.constructor as new (length: number) => List)(length * 2)
  longer.set(list)
  return longer
}

/**
 * Sorts the words of `text`, which begin at `starts` and end in 0, and marks the first of each run of equal ones. It is
 * Bentley and Sedgewick's multikey quicksort, three letters at a time, and much faster than sorting strings.
 */
function sortWords(text: Uint16Array, starts: Int32Array, count: number) {
  const order = new Int32Array(count)
  const keys = new Float64Array(count)
  const isFirst = new Uint8Array(count)
  for (let at = 0; at < count; at++) order[at] = at
  function read(from: number, to: number, depth: number): void {
    for (let at = from; at < to; at++) {
      const start = starts[order[at]] + depth
      const second = text[start] && text[start + 1]
      keys[at] = (text[start] * 0x10000 + second) * 0x10000 + (second && text[start + 2])
    }
  }
  function swap(one: number, other: number): void {
    const key = keys[one]
    const word = order[one]
    keys[one] = keys[other]
    order[one] = order[other]
    keys[other] = key
    order[other] = word
  }
  read(0, count, 0)
  const waiting = count > 0 ? [0, count, 0] : []
  while (waiting.length > 0) {
    const depth = waiting.pop()!
    const to = waiting.pop()!
    const from = waiting.pop()!
    const pivot = keys[(from + to) >> 1]
    let below = from
    let above = to
    for (let at = from; at < above;) {
      if (keys[at] < pivot) swap(at++, below++)
      else if (keys[at] > pivot) swap(at, --above)
      else at++
    }
    if (below > from) waiting.push(from, below, depth)
    if (above < to) waiting.push(above, to, depth)
    if (above - below === 1 || pivot % 0x10000 === 0) isFirst[below] = 1
    else {
      read(below, above, depth + 3)
      waiting.push(below, above, depth + 3)
    }
  }
  return { order, isFirst }
}

function termsOf(text: Uint16Array, starts: Int32Array, firstHeld: Int32Array): Terms {
  const count = firstHeld[firstHeld.length - 1]
  const { order, isFirst } = sortWords(text, starts, count)
  const letters = new Uint16Array(starts[count])
  const [offsets, firstPostings, held, postings] = [1, 1, 0, 0].map((more) => new Int32Array(count + more))
  let [terms, length] = [0, 0]
  for (let at = 0; at < count; at++) {
    if (isFirst[at]) {
      for (let letter = starts[order[at]]; text[letter]; letter++) letters[length++] = text[letter]
      offsets[++terms] = length
    }
    held[order[at]] = terms - 1
    firstPostings[terms - 1] = firstPostings[terms] = at + 1
  }
  // Each list is filled from its end, which leaves it in order, and `firstPostings` at its start.
  for (let rank = firstHeld.length - 2; rank >= 0; rank--)
    for (let at = firstHeld[rank]; at < firstHeld[rank + 1]; at++) postings[--firstPostings[held[at]]] = rank
  return {
    letters: letters.slice(0, length),
    offsets: offsets.slice(0, terms + 1),
    postings,
    firstPostings: firstPostings.slice(0, terms + 1),
    held,
    firstHeld,
  }
}

/** Takes the terms of `count` items, in the order of their ranks. */
export class TermCollector {
  private text = new Uint16Array(0)
  private starts = new Int32Array(1)
  private size = 0
  private readonly firstHeld: Int32Array

  constructor(count: number) {
    this.firstHeld = new Int32Array(count + 1)
  }

  /** Spaces part the terms. */
  add(rank: number, terms: string): void {
    let { size } = this
    const start = this.starts[size]
    const text = (this.text = withRoom(this.text, start + terms.length + 1))
    const starts = (this.starts = withRoom(this.starts, size + terms.length + 2))
    for (let at = 0; at < terms.length; at++) {
      const letter = terms.charCodeAt(at)
      if (letter === SPACE) starts[++size] = start + at + 1
      else text[start + at] = letter
    }
    starts[++size] = start + terms.length + 1
    this.firstHeld[rank + 1] = this.size = size
  }

  finish(): Terms {
    const { text, starts, firstHeld } = this
    for (let rank = 1; rank < firstHeld.length; rank++) firstHeld[rank] ||= firstHeld[rank - 1]
    return termsOf(text, starts, firstHeld)
  }
}
