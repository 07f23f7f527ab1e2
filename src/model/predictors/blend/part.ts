import { addScaled, dot } from '../../../math/dense'
import type { Term } from '../../../math/kernels'
import type { Answer } from '../../answers'

/** One part of the blend, for one person. */
export interface Part {
  /** What it adds to the scores. */
  terms: Term[]
  /** What it would add to an item's, had some of the answers not been given. */
  without(left: readonly Answer[]): (item: number) => number
}

/** A term that adds `scores` as they are. */
export const asTerm = (scores: Float32Array): Term => ({ table: scores, vector: Float32Array.of(1) })

/** The weighted sum as one term for each table, so that terms which share a table take one pass over it. */
export function merged(weighed: { part: Part; weight: number }[]): Term[] {
  const vectors = new Map<Float32Array, Float32Array>()
  for (const { part, weight } of weighed)
    for (const { table, vector } of part.terms) {
      const sum = vectors.get(table) ?? new Float32Array(vector.length)
      addScaled(sum, 0, vector, 0, vector.length, weight)
      vectors.set(table, sum)
    }
  return Array.from(vectors, ([table, vector]) => ({ table, vector }))
}

export function valueOf({ terms }: Part, item: number): number {
  let sum = 0
  for (const { table, vector } of terms) sum += dot(table, item * vector.length, vector, 0, vector.length)
  return sum
}
