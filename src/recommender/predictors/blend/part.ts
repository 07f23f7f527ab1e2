import type { Answer } from '../../interview/answers'

/** What one part of the blend adds to each item's score, had the answers that are `left` out not been given. */
export type Part = (left: readonly Answer[]) => (item: number) => number
