import { once } from '../../../common/once'
import { addScaled, dot } from '../../../math/dense'
import { addRow, type SparseRows } from '../../../math/sparse'
import { type Answer, isRating, type StandIn } from '../../answers'
import type { ItemModelConfig } from './config'
import { asTerm, type Part } from './part'

/**
 * The items' covariance as low rank plus sparse, which stands in for the dense inverse of EASE (Steck 2019). Factors
 * hold the kinds. Neighbours hold what the factors miss, such as a series or an author. With ratings x:
 * z = Σ x(i) × foldIn(i), factors(j) = loadings(j) · z, neighbours(j) = Σ x(i) × weight(i, j) − explained(j) · z.
 */
export interface ItemModel {
  rank: number
  /** Each is items × rank. */
  foldIn: Float32Array
  loadings: Float32Array
  explained: Float32Array
  neighbours: SparseRows
}

export type RatingWeights = ItemModelConfig['weights']

export function weightOf({ response }: Pick<Answer, 'response'>, weights: RatingWeights): number {
  if (response === 'like' || response === 'favourite') return 1
  if (response === 'neutral' || response === 'watched') return weights.neutral
  return response === 'dislike' ? weights.dislike : 0
}

const rowsFor = ({ item, standIns }: Answer): StandIn[] => standIns ?? [{ item, weight: 1 }]

/** z and Σ x(i) × weight(i, j) over these ratings, where `valueOf` gives x. */
function sumRatings(model: ItemModel, ratings: Answer[], valueOf: (rating: Answer) => number) {
  const { rank, foldIn, neighbours } = model
  const [factors, lifts] = [new Float32Array(rank), new Float32Array(neighbours.rowCount)]
  for (const rating of ratings)
    for (const { item, weight } of rowsFor(rating)) {
      addScaled(factors, 0, foldIn, item * rank, rank, weight * valueOf(rating))
      addRow(lifts, neighbours, item, weight * valueOf(rating))
    }
  return { factors, lifts }
}

function neighbourWeight({ start, column, value }: SparseRows, from: number, to: number): number {
  for (let at = start[from]; at < start[from + 1]; at++) if (column[at] === to) return value[at]
  return 0
}

/** What a dislike counts for may depend on the other answers, so it is asked for again with each that is left out. */
export function itemParts(
  model: ItemModel,
  answers: readonly Answer[],
  weightsWithout: (left: readonly Answer[]) => RatingWeights,
): Record<'factors' | 'neighbours', Part> {
  const { rank, foldIn, loadings, explained, neighbours } = model
  const weights = weightsWithout([])
  const all = sumRatings(model, answers.filter(isRating), (rating) => weightOf(rating, weights))
  const disliked = answers.filter(({ response }) => response === 'dislike')
  const dislikes = once(() => sumRatings(model, disliked, () => 1))
  const factorsWithout = (left: readonly Answer[], rest: RatingWeights) => {
    const factors = all.factors.slice()
    addScaled(factors, 0, dislikes().factors, 0, rank, rest.dislike - weights.dislike)
    for (const answer of left)
      for (const { item, weight } of rowsFor(answer))
        addScaled(factors, 0, foldIn, item * rank, rank, -weight * weightOf(answer, rest))
    return factors
  }

  return {
    factors: {
      terms: [{ table: loadings, vector: all.factors }],
      without(left) {
        const factors = left.some(isRating) ? factorsWithout(left, weightsWithout(left)) : all.factors
        return (item) => dot(factors, 0, loadings, item * rank, rank)
      },
    },
    neighbours: {
      terms: [asTerm(all.lifts), { table: explained, vector: all.factors.map((value) => -value) }],
      without(left) {
        if (!left.some(isRating))
          return (item) => all.lifts[item] - dot(all.factors, 0, explained, item * rank, rank)
        const rest = weightsWithout(left)
        const factors = factorsWithout(left, rest)
        return (item) => {
          let lift = all.lifts[item] + (rest.dislike - weights.dislike) * dislikes().lifts[item]
          for (const answer of left.filter(isRating))
            for (const from of rowsFor(answer))
              lift -= from.weight * weightOf(answer, rest) * neighbourWeight(neighbours, from.item, item)
          return lift - dot(factors, 0, explained, item * rank, rank)
        }
      },
    },
  }
}
