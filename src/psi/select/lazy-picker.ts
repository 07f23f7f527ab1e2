import type { Surrogate } from '../gamma'

export type Gains = Pick<Surrogate, 'deficit' | 'gain' | 'gainBound'>

/**
 * Minoux's lazy evaluation. Gains only fall as the list grows, so an old gain bounds the new one, and most nodes are
 * never tried. Of equal bounds, the earlier candidate is tried first.
 */
export class LazyPicker {
  /** Positions in `candidates`, as a binary heap by `keys`. */
  private readonly heap: Int32Array
  private readonly keys: Float64Array
  private readonly ceilings: Float64Array
  private readonly taken: Uint8Array
  private size: number

  constructor(
    private readonly gains: Gains,
    private readonly candidates: readonly number[],
    nodeCount: number,
    private readonly tolerance: number,
  ) {
    this.size = candidates.length
    this.heap = new Int32Array(this.size)
    this.keys = new Float64Array(this.size)
    this.ceilings = new Float64Array(nodeCount).fill(Infinity)
    this.taken = new Uint8Array(this.size)
    for (let at = 0; at < this.size; at++) {
      this.heap[at] = at
      this.keys[at] = gains.gainBound(candidates[at])
    }
    for (let at = (this.size >> 1) - 1; at >= 0; at--) this.sink(at)
  }

  /**
   * Takes out a candidate with the highest gain, if that is above `least`. The caller adds it to the list.
   * Once `mustStop`, it settles for the best so far.
   */
  take(least: number, mustStop?: () => boolean): { node: number; gain: number } | undefined {
    const { gains, candidates, heap, keys, ceilings, taken, tolerance } = this
    let best = -1
    let bestGain = least
    while (this.size > 0 && keys[heap[0]] > bestGain + tolerance && !mustStop?.()) {
      const top = heap[0]
      const node = candidates[top]
      if (taken[top]) heap[0] = heap[--this.size]
      else {
        const bound = Math.min(ceilings[node], gains.gainBound(node))
        const isCurrent = bound >= keys[top]
        keys[top] = isCurrent ? gains.gain(node, ceilings) : bound
        if (isCurrent && keys[top] > bestGain + tolerance) {
          best = top
          bestGain = keys[top]
        }
      }
      this.sink(0)
      if (best >= 0 && bestGain >= gains.deficit - tolerance) break
    }
    if (best < 0) return undefined
    taken[best] = 1
    return { node: candidates[best], gain: bestGain }
  }

  private sink(from: number): void {
    const { heap, size } = this
    const moving = heap[from]
    let at = from
    for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && this.precedes(heap[child + 1], heap[child])) child++
      if (!this.precedes(heap[child], moving)) break
      heap[at] = heap[child]
      at = child
    }
    heap[at] = moving
  }

  private precedes(a: number, b: number): boolean {
    return this.keys[a] > this.keys[b] || (this.keys[a] === this.keys[b] && a < b)
  }
}
