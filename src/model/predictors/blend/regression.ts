import { addScaled, dot } from '../../../math/dense'
import { type Kernels, ridgeGains } from '../../../math/kernels'
import { type Answer, isRating, SIGN } from '../../answers'
import type { Part } from './part'
import { lift, type TasteSpace } from './taste-space'

/** How many observations an answer makes. */
function countOf({ response, standIns }: Answer): number {
  // Stand-ins add nothing here to what the other parts make of them.
  if (standIns) return 0
  return response === 'watched' || response === 'passed' || response === 'favourite' ? 1 : 2
}

/** The loadings of what the answers tell of, and its values less their means, in units of its noise. */
function observed(space: TasteSpace, answers: readonly Answer[]) {
  const { rank, featureLoadings, featureMean, featureNoise } = space
  const rows = new Float32Array(rank * answers.reduce((sum, answer) => sum + countOf(answer), 0))
  const values: number[] = []
  const firstRows = new Map<number, number>()
  /** The sum of the features from `first` to `last`. */
  const observe = (first: number, last: number, value: number) => {
    const scale = 1 / Math.sqrt(featureNoise[first] + (last > first ? featureNoise[last] : 0))
    for (let feature = first; feature <= last; feature++) {
      addScaled(rows, values.length * rank, featureLoadings, feature * rank, rank, scale)
      value -= featureMean[feature]
    }
    values.push(scale * value)
  }
  for (const answer of answers) {
    if (answer.standIns) continue
    const { item, response } = answer
    firstRows.set(item, values.length)
    // These tell only whether it is liked, which is about half the sum of the two features.
    if (response === 'passed' || response === 'favourite') observe(2 * item, 2 * item + 1, 2 * SIGN[response])
    else observe(2 * item, 2 * item, +isRating(answer))
    if (countOf(answer) === 2) observe(2 * item + 1, 2 * item + 1, SIGN[response])
  }
  return { rows, values, firstRows }
}

/**
 * The posterior mean of the factor model (as in Tipping and Bishop 1999), on the features that were answered:
 * z = (I + Wᵀ N⁻¹ W)⁻¹ Wᵀ N⁻¹ (x − mean), with loadings W and noise N.
 */
export function regressionPart(space: TasteSpace, answers: readonly Answer[], kernels: Kernels): Part {
  const { rank } = space
  const { rows, values, firstRows } = observed(space, answers)
  const gains = ridgeGains(rows, rank, kernels)
  const taste = new Float32Array(rank)
  values.forEach((value, row) => addScaled(taste, 0, gains, row * rank, rank, value))

  // Leaving observations out is the same as giving them the values that the others predict.
  const without: Part['without'] = (left) => {
    const starts: number[] = []
    for (const answer of left)
      for (let at = 0; at < countOf(answer); at++) starts.push((firstRows.get(answer.item)! + at) * rank)
    const changes = solved(
      starts.map((row) => starts.map((other) => +(row === other) - dot(rows, row, gains, other, rank))),
      starts.map((row) => dot(rows, row, taste, 0, rank) - values[row / rank]),
    )
    return (item) =>
      starts.reduce(
        (sum, row, at) => sum + changes[at] * lift(space, item, gains, row),
        lift(space, item, taste),
      )
  }
  return { terms: [{ table: space.scoreLoadings, vector: taste }], without }
}

/** A few positive definite equations, by elimination. */
function solved(equations: number[][], right: number[]): number[] {
  for (let pivot = 0; pivot < right.length; pivot++)
    for (let row = 0; row < right.length; row++) {
      if (row === pivot) continue
      const factor = equations[row][pivot] / equations[pivot][pivot]
      for (let at = pivot; at < right.length; at++) equations[row][at] -= factor * equations[pivot][at]
      right[row] -= factor * right[pivot]
    }
  return right.map((value, row) => value / equations[row][row])
}
