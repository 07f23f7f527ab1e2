import { addScaled, dot, inner } from '../../../math/dense'
import { Ridge } from '../../../math/ridge'
import { type Answer, isRating, SIGN } from '../../interview/answers'
import { type Estimate, lift, type TasteSpace } from './taste-space'

/**
 * The posterior mean of the factor model (as in Tipping and Bishop 1999), on the features that were answered:
 * z = (I + Wᵀ N⁻¹ W)⁻¹ Wᵀ N⁻¹ (x − mean), with loadings W and noise N.
 */
export function regressionEstimate(space: TasteSpace, answers: readonly Answer[]): Estimate {
  const { rank, featureLoadings: loadings, featureMean, featureNoise } = space
  const observed = ({ item, response }: Answer) =>
    [+isRating({ response }), SIGN[response]].map((value, at) => ({
      start: (2 * item + at) * rank,
      value: value - featureMean[2 * item + at],
      noise: featureNoise[2 * item + at],
    }))
  const ridge = new Ridge(rank).reset(1)
  for (const { start, value, noise } of answers.flatMap(observed))
    ridge.add(loadings, start, value, 1 / noise)
  const taste = Float32Array.from(ridge.solve())

  return {
    taste,
    without(left) {
      // Sherman and Morrison's formula, once for each feature, in the coordinates where the posterior is standard.
      const shift = new Float64Array(rank)
      const removed: { direction: Float64Array; slack: number }[] = []
      for (const { start, value, noise } of left.flatMap(observed)) {
        const loading = ridge.forward(new Float64Array(loadings.subarray(start, start + rank)))
        const along = (vector: Float64Array) => inner(loading, 0, vector, 0, rank)
        const direction = loading.slice()
        for (const earlier of removed)
          addMultiple(direction, earlier.direction, along(earlier.direction) / earlier.slack)
        const slack = noise - along(direction)
        const surprise = value - dot(loadings, start, taste, 0, rank) - along(shift)
        addMultiple(shift, direction, -surprise / slack)
        removed.push({ direction, slack })
      }
      const rest = new Float32Array(ridge.backward(shift))
      addScaled(rest, 0, taste, 0, rank, 1)
      return (item) => lift(space, item, rest)
    },
  }
}

function addMultiple(target: Float64Array, source: Float64Array, scale: number): void {
  for (let at = 0; at < target.length; at++) target[at] += scale * source[at]
}
