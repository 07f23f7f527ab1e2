import { addScaled, dot, inner } from '../../../math/dense'
import { type Observation, Ridge } from '../../../math/ridge'
import { type Answer, isRating, SIGN } from '../../answers'
import { boundedCache } from './cache'
import type { Part } from './part'
import { lift, type TasteSpace } from './taste-space'

const RESPONSES = Object.keys(SIGN)
const cachedObservations = boundedCache<Observation[]>(8192)

/** The loadings of the features that an answer tells of, and their values less their means. */
function observe(space: TasteSpace, answer: Answer): Observation[] {
  const { rank, featureLoadings, featureMean, featureNoise } = space
  const { item, response } = answer
  const [seen, sign] = [+isRating(answer), SIGN[response]].map((value, at) => ({
    features: featureLoadings.subarray((2 * item + at) * rank, (2 * item + at + 1) * rank),
    value: value - featureMean[2 * item + at],
    noise: featureNoise[2 * item + at],
  }))
  if (response === 'watched') return [seen]
  if (response !== 'passed' && response !== 'favourite') return [seen, sign]
  // These tell only whether it is liked, which is about half the sum of the two features.
  const features = seen.features.slice()
  addScaled(features, 0, sign.features, 0, rank, 1)
  return [{ features, value: seen.value + sign.value, noise: seen.noise + sign.noise }]
}

function observed(space: TasteSpace, answers: readonly Answer[]): Observation[] {
  const observations: Observation[] = []
  for (const answer of answers) {
    // Stand-ins add nothing here to what the other parts make of them.
    if (answer.standIns) continue
    const key = answer.item * RESPONSES.length + RESPONSES.indexOf(answer.response)
    observations.push(...cachedObservations(space, key, () => observe(space, answer)))
  }
  return observations
}

/**
 * The posterior mean of the factor model (as in Tipping and Bishop 1999), on the features that were answered:
 * z = (I + Wᵀ N⁻¹ W)⁻¹ Wᵀ N⁻¹ (x − mean), with loadings W and noise N.
 */
export function regressionPart(space: TasteSpace, answers: readonly Answer[]): Part {
  const { rank } = space
  const ridge = new Ridge(Array(rank).fill(1)).addAll(observed(space, answers))
  const taste = new Float32Array(ridge.solve())

  // Making an array takes as long as using it, and `without` is called for every answer.
  const vectors: Float64Array[] = []
  const scratch = (place: number) => (vectors[place] ??= new Float64Array(rank))

  const without: Part['without'] = (left) => {
    // Sherman and Morrison's formula, once for each feature, in the coordinates where the posterior is standard.
    const [shift, loading] = [scratch(0).fill(0), scratch(1)]
    const along = (vector: Float64Array) => inner(loading, 0, vector, 0, rank)
    const slacks: number[] = []
    observed(space, left).forEach(({ features, value, noise }, at) => {
      loading.set(features)
      const direction = scratch(2 + at)
      direction.set(ridge.forward(loading))
      slacks.forEach((slack, earlier) =>
        addMultiple(direction, scratch(2 + earlier), along(scratch(2 + earlier)) / slack),
      )
      const slack = noise - along(direction)
      const surprise = value - dot(features, 0, taste, 0, rank) - along(shift)
      addMultiple(shift, direction, -surprise / slack)
      slacks.push(slack)
    })
    const rest = new Float32Array(ridge.backward(shift))
    addScaled(rest, 0, taste, 0, rank, 1)
    return (item) => lift(space, item, rest)
  }
  return { terms: [{ table: space.scoreLoadings, vector: taste }], without }
}

function addMultiple(target: Float64Array, source: Float64Array, scale: number): void {
  for (let at = 0; at < target.length; at++) target[at] += scale * source[at]
}
