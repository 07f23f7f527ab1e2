import { addScaled, dot, normalise } from '../../../math/dense'
import type { Answer } from '../../interview/answers'
import { itemCache, likelihoodsOf, type Personas } from './personas'
import type { Part } from './part'
import { lift, type TasteSpace } from './taste-space'

const cachedTempered = itemCache<Partial<Record<Answer['response'], Float32Array>>>()
const cachedLifts = itemCache<Float32Array>()

function likelihoodOf(personas: Personas, { item, response }: Answer): Float32Array {
  const likelihoods = likelihoodsOf(personas, item)
  if (response === 'passed') return likelihoods.like.map((chance) => 1 - chance)
  return likelihoods[response === 'favourite' ? 'like' : response]
}

function temperedLikelihoodOf(personas: Personas, answer: Answer): Float32Array {
  return (cachedTempered(personas, answer.item, () => ({}))[answer.response] ??= likelihoodOf(
    personas,
    answer,
  ).map((chance) => chance ** personas.temperature))
}

/** A named item is a draw from all that the person likes, so it is no sign that they like many. */
function discountNamed(weights: Float64Array, { logLikeCounts }: Personas, named: number): Float64Array {
  if (named === 0) return weights
  for (let persona = 0; persona < weights.length; persona++)
    weights[persona] *= Math.exp(-named * logLikeCounts[persona])
  return weights
}

function posterior(personas: Personas, likelihoods: Float32Array[], named: number): Float64Array {
  const weights = new Float64Array(personas.sizes)
  // In runs, so that the product does not underflow.
  for (let first = 0; first < likelihoods.length; first += 16) {
    const run = likelihoods.slice(first, first + 16)
    for (const likelihood of run)
      for (let persona = 0; persona < weights.length; persona++) weights[persona] *= likelihood[persona]
    normalise(discountNamed(weights, personas, (named * run.length) / likelihoods.length))
  }
  return normalise(weights)
}

/** The chance that the person is of each persona, if `named` of their answers were not asked for. */
export function personaPosterior(personas: Personas, answers: readonly Answer[], named = 0): Float64Array {
  return posterior(
    personas,
    answers.map((answer) => likelihoodOf(personas, answer)),
    named,
  )
}

/** The same, with the likelihood at the personas' `temperature`. */
export function temperedPosterior(
  personas: Personas,
  answers: readonly Answer[],
  named: number,
): Float64Array {
  return posterior(
    personas,
    answers.map((answer) => temperedLikelihoodOf(personas, answer)),
    named * personas.temperature,
  )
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
  const weights = temperedPosterior(personas, answers, named)
  const taste = new Float32Array(rank)
  for (let persona = 0; persona < weights.length; persona++)
    if (weights[persona] > 1e-9) addScaled(taste, 0, personas.tastes, persona * rank, rank, weights[persona])
  const liftsOf = (item: number) =>
    cachedLifts(personas, item, () =>
      personas.sizes.map((_, at) => lift(space, item, personas.tastes, at * rank)),
    )

  return (left) => {
    if (left.length === 0) return (item) => lift(space, item, taste)
    const rest = weights.slice()
    for (const answer of left) {
      const likelihood = temperedLikelihoodOf(personas, answer)
      for (let persona = 0; persona < rest.length; persona++) rest[persona] /= likelihood[persona]
    }
    discountNamed(rest, personas, (namedWithout(left) - named) * personas.temperature)
    const shares = new Float32Array(normalise(rest))
    return (item) => dot(shares, 0, liftsOf(item), 0, shares.length)
  }
}
