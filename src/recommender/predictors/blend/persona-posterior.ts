import { addScaled, dot, normalise } from '../../../math/dense'
import type { Answer } from '../../interview/answers'
import type { Part } from './part'
import { itemCache, likelihoodsOf, type Personas } from './personas'
import { lift, type TasteSpace } from './taste-space'

type ByResponse = Partial<Record<Answer['response'], Float32Array>>

const cachedComplements = itemCache<ByResponse>()
const cachedLifts = itemCache<Float32Array>()

function likelihoodOf(personas: Personas, { item, response }: Answer): Float32Array {
  const likelihoods = likelihoodsOf(personas, item)
  if (response !== 'passed' && response !== 'watched')
    return likelihoods[response === 'favourite' ? 'like' : response]
  const complements = cachedComplements(personas, item, () => ({}))
  return (complements[response] ??= likelihoods[response === 'passed' ? 'like' : 'unseen'].map(
    (chance) => 1 - chance,
  ))
}

/** A named item is a draw from all that the person likes, so it is no sign that they like many. */
function discountNamed(
  weights: Float64Array | Float32Array,
  { logLikeCounts }: Personas,
  named: number,
): void {
  for (let persona = 0; persona < weights.length && named !== 0; persona++)
    weights[persona] *= Math.exp(-named * logLikeCounts[persona])
}

/** The chance that the person is of each persona, if `named` of their answers were not asked for. */
export function personaPosterior(personas: Personas, answers: readonly Answer[], named = 0): Float64Array {
  const weights = normalise(new Float64Array(personas.sizes))
  // In runs, so that the product does not underflow.
  for (let first = 0; first < answers.length; first += 16) {
    const run = answers.slice(first, first + 16)
    for (const answer of run) {
      const likelihood = likelihoodOf(personas, answer)
      for (let persona = 0; persona < weights.length; persona++) weights[persona] *= likelihood[persona]
    }
    discountNamed(weights, personas, (named * run.length) / answers.length)
    normalise(weights)
  }
  return weights
}

/** Scores by the taste Σ P(persona | answers) × the persona's. `namedWithout` counts the named among the rest. */
export function personaPart(
  personas: Personas,
  space: TasteSpace,
  answers: readonly Answer[],
  namedWithout: (left: readonly Answer[]) => number,
): Part {
  const { rank } = space
  const named = namedWithout([])
  const weights = personaPosterior(personas, answers, named)
  const taste = new Float32Array(rank)
  for (let persona = 0; persona < weights.length; persona++)
    if (weights[persona] > 1e-9) addScaled(taste, 0, personas.tastes, persona * rank, rank, weights[persona])
  const liftsOf = (item: number) =>
    cachedLifts(personas, item, () =>
      personas.sizes.map((_, at) => lift(space, item, personas.tastes, at * rank)),
    )

  return {
    terms: [{ table: space.scoreLoadings, vector: taste }],
    without(left) {
      const rest = new Float32Array(weights)
      for (const answer of left) {
        const likelihood = likelihoodOf(personas, answer)
        for (let persona = 0; persona < rest.length; persona++) rest[persona] /= likelihood[persona]
      }
      discountNamed(rest, personas, namedWithout(left) - named)
      let sum = 0
      for (let persona = 0; persona < rest.length; persona++) sum += rest[persona]
      return (item) => dot(rest, 0, liftsOf(item), 0, rest.length) / sum
    },
  }
}
