/**
 * The fewest letters to add, drop, change or swap between `typed` and a text that is given a letter at a time, as on a
 * way down a trie. Counts above `most` are only known to be above it.
 */
export function editCounter(typed: string, most: number) {
  const { length } = typed
  const width = length + 1
  const letters = new Uint16Array(width + most + 1)
  const rows = new Uint8Array(width * letters.length).fill(most + 1)
  for (let j = 0; j <= Math.min(most, length); j++) rows[j] = j
  return {
    /** Sets the text's letter number `depth`, from 1. Gives the edits from the text so far to any start of `typed`. */
    step(depth: number, letter: number): number {
      const row = depth * width
      const above = row - width
      let least = (rows[row] = Math.min(depth, most + 1))
      letters[depth] = letter
      for (let j = Math.max(depth - most, 1); j <= Math.min(depth + most, length); j++) {
        const own = typed.charCodeAt(j - 1)
        let edits = Math.min(rows[above + j], rows[row + j - 1], rows[above + j - 1] - +(own === letter))
        if (depth > 1 && j > 1 && own === letters[depth - 1] && typed.charCodeAt(j - 2) === letter)
          edits = Math.min(edits, rows[above - width + j - 2])
        least = Math.min(least, (rows[row + j] = edits + 1))
      }
      return least
    },
    /** From the text's first `depth` letters to the whole of `typed`. */
    edits: (depth: number): number => rows[depth * width + length],
  }
}

/** How many edits a text may have within its first `depth` letters, given the first. */
export type Allowance = (depth: number, first: number) => number

/** The edits from `typed` to a text, or to any start of it. Infinite above `most`, or beyond the allowance. */
export function editsFrom(typed: string, most: number, early: Allowance) {
  const { step, edits } = editCounter(typed, most)
  return (text: string, isStart?: boolean): number => {
    let least = Infinity
    for (let depth = 1; depth <= text.length; depth++) {
      if (step(depth, text.charCodeAt(depth - 1)) > Math.min(most, early(depth, text.charCodeAt(0)))) break
      if (isStart || depth === text.length) least = Math.min(least, edits(depth))
    }
    return least <= most ? least : Infinity
  }
}
