import { addScaled, dot } from '../../../math/dense'
import type { Answer } from '../../interview/answers'
import type { ItemModelConfig } from './config'
import type { Part } from './part'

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
  /** Item i lifts `item[start[i]]` up to `item[start[i + 1]]`. */
  neighbours: { start: Uint32Array; item: Uint32Array; weight: Float32Array }
}

export type RatingWeights = ItemModelConfig['weights']

export function weightOf({ response }: Pick<Answer, 'response'>, weights: RatingWeights): number {
  if (response === 'like' || response === 'favourite') return 1
  return response === 'neutral' || response === 'dislike' ? weights[response] : 0
}

function sumsOver(
  { rank, foldIn, neighbours }: ItemModel,
  answers: readonly Answer[],
  weights: RatingWeights,
) {
  const factors = new Float32Array(rank)
  const lifts = new Float32Array(neighbours.start.length - 1)
  for (const answer of answers) {
    const weight = weightOf(answer, weights)
    if (weight === 0) continue
    addScaled(factors, 0, foldIn, answer.item * rank, rank, weight)
    for (let at = neighbours.start[answer.item]; at < neighbours.start[answer.item + 1]; at++)
      lifts[neighbours.item[at]] += weight * neighbours.weight[at]
  }
  return { factors, lifts }
}

function neighbourWeight(
  { neighbours: { start, item, weight } }: ItemModel,
  from: number,
  to: number,
): number {
  for (let at = start[from]; at < start[from + 1]; at++) if (item[at] === to) return weight[at]
  return 0
}

/** What a dislike counts for may depend on the other answers, so dislikes are summed apart. */
export function itemParts(
  model: ItemModel,
  answers: readonly Answer[],
  weightsWithout: (left: readonly Answer[]) => RatingWeights,
): Record<'factors' | 'neighbours', Part> {
  const { rank, foldIn, loadings, explained } = model
  const unit = { ...weightsWithout([]), dislike: 1 }
  const [others, dislikes] = [false, true].map((isDislike) =>
    sumsOver(
      model,
      answers.filter(({ response }) => (response === 'dislike') === isDislike),
      unit,
    ),
  )
  const factorsWithout = (left: readonly Answer[], weights: RatingWeights) => {
    const factors = others.factors.slice()
    addScaled(factors, 0, dislikes.factors, 0, rank, weights.dislike)
    for (const answer of left)
      addScaled(factors, 0, foldIn, answer.item * rank, rank, -weightOf(answer, weights))
    return factors
  }

  return {
    factors(left) {
      const factors = factorsWithout(left, weightsWithout(left))
      return (item) => dot(factors, 0, loadings, item * rank, rank)
    },
    neighbours(left) {
      const weights = weightsWithout(left)
      const factors = factorsWithout(left, weights)
      return (item) => {
        let lift = others.lifts[item] + weights.dislike * dislikes.lifts[item]
        for (const answer of left)
          lift -= weightOf(answer, weights) * neighbourWeight(model, answer.item, item)
        return lift - dot(factors, 0, explained, item * rank, rank)
      }
    },
  }
}
