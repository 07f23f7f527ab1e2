import { dot } from '../../../math/dense'

/**
 * Factor analysis. A person is a point z ~ N(0, I), their taste. Each item has two features, "seen" and the sign of
 * the rating, with x = mean + loadings · z + noise, and a score of baseScore + scoreLoadings · z.
 */
export interface TasteSpace {
  rank: number
  /** Item i's features are at 2i and 2i + 1. */
  featureMean: Float32Array
  featureLoadings: Float32Array
  featureNoise: Float32Array
  baseScore: Float32Array
  scoreLoadings: Float32Array
}

/** What a taste, at `start` of its table, adds to an item's score. */
export function lift(
  { rank, scoreLoadings }: TasteSpace,
  item: number,
  taste: Float32Array,
  start = 0,
): number {
  return dot(taste, start, scoreLoadings, item * rank, rank)
}
