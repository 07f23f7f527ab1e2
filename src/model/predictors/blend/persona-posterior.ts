import { addScaled, dot, normalise, scale } from '../../../math/dense'
import type { Kernels } from '../../../math/kernels'
import { type Answer, isLike, type StandIn } from '../../answers'
import { boundedCache } from './cache'
import type { Part } from './part'
import { itemCache, likelihoodsOf, likesOf, type Personas } from './personas'
import { lift, type TasteSpace } from './taste-space'

type ByResponse = Partial<Record<Answer['response'], Float32Array>>

const cachedByResponse = itemCache<ByResponse>()
const cachedMixtures = boundedCache<Float32Array>(8)
const cachedLifts = itemCache<Float32Array>()
const cachedDiscounts = boundedCache<Float64Array>(1024)

/** As if the answer had been on one of them, each as far as it counts. */
function mixture(personas: Personas, standIns: StandIn[], response: Answer['response']): Float32Array {
  const { sizes } = personas
  const mixed = new Float32Array(sizes.length)
  for (const { item, weight } of standIns) {
    const likelihood = likelihoodOf(personas, { item, response })
    addScaled(mixed, 0, likelihood, 0, sizes.length, weight / dot(likelihood, 0, sizes, 0, sizes.length))
  }
  return scale(mixed, 1 / Math.max(...mixed))
}

function likelihoodOf(personas: Personas, { item, response, standIns }: Answer): Float32Array {
  if (standIns) return cachedMixtures(standIns, response, () => mixture(personas, standIns, response))
  if (response === 'dislike' || response === 'neutral' || response === 'unseen')
    return likelihoodsOf(personas, item)[response]
  const known = cachedByResponse(personas, item, () => ({}))
  if (known[response]) return known[response]
  // The answers before a page need no more than the likes.
  const chances = response === 'watched' ? likelihoodsOf(personas, item).unseen : likesOf(personas, item)
  return (known[response] = isLike({ response }) ? chances : chances.map((chance) => 1 - chance))
}

/** A named item is a draw from all that the person likes, so it is no sign that they like many. */
function namedDiscounts(personas: Personas, named: number): Float64Array {
  return cachedDiscounts(personas, named, () =>
    Float64Array.from(personas.logLikeCounts, (logCount) => Math.exp(-named * logCount)),
  )
}

function multiply(weights: Float64Array, factors: Float64Array): Float64Array {
  for (let persona = 0; persona < weights.length; persona++) weights[persona] *= factors[persona]
  return weights
}

/** Four at a time share each read and write of a weight. */
function multiplyAll(weights: Float64Array, likelihoods: Float32Array[]): void {
  let at = 0
  for (; at + 3 < likelihoods.length; at += 4) {
    // prettier-ignore
    const a = likelihoods[at], b = likelihoods[at + 1], c = likelihoods[at + 2], d = likelihoods[at + 3]
    for (let persona = 0; persona < weights.length; persona++)
      weights[persona] = weights[persona] * a[persona] * b[persona] * c[persona] * d[persona]
  }
  for (const likelihood of likelihoods.slice(at))
    for (let persona = 0; persona < weights.length; persona++) weights[persona] *= likelihood[persona]
}

/** The chance that the person is of each persona, if `named` of their answers were not asked for. */
export function personaPosterior(personas: Personas, answers: readonly Answer[], named = 0): Float64Array {
  const weights = normalise(new Float64Array(personas.sizes))
  // In runs, so that the product does not underflow.
  for (let first = 0; first < answers.length; first += 16) {
    const run = answers.slice(first, first + 16)
    multiplyAll(
      weights,
      run.map((answer) => likelihoodOf(personas, answer)),
    )
    if (named !== 0) multiply(weights, namedDiscounts(personas, (named * run.length) / answers.length))
    normalise(weights)
  }
  return weights
}

/** The mean of `values` under the weights, had they not been multiplied by `likelihood`. */
function meanWithout(weights: Float64Array, likelihood: Float32Array, values: Float32Array): number {
  let sum = 0
  let total = 0
  for (let persona = 0; persona < weights.length; persona++) {
    const weight = weights[persona] / likelihood[persona]
    sum += weight * values[persona]
    total += weight
  }
  return sum / total
}

/** What each persona's taste adds to the item's score. */
export function liftsOf(personas: Personas, space: TasteSpace, item: number): Float32Array {
  return cachedLifts(personas, item, () =>
    personas.sizes.map((_, at) => lift(space, item, personas.tastes, at * space.rank)),
  )
}

/** Scores by the taste Σ P(persona | answers) × the persona's. `namedWithout` counts the named among the rest. */
export function personaPart(
  personas: Personas,
  space: TasteSpace,
  answers: readonly Answer[],
  namedWithout: (left: readonly Answer[]) => number,
  kernels: Kernels,
): Part {
  const named = namedWithout([])
  const weights = personaPosterior(personas, answers, named)
  const taste = kernels.mixRows(personas.tastes, weights)
  const discounted = new Map([[0, weights]])

  return {
    terms: [{ table: space.scoreLoadings, vector: taste }],
    without(left) {
      const change = namedWithout(left) - named
      if (!discounted.has(change))
        discounted.set(change, multiply(weights.slice(), namedDiscounts(personas, change)))
      const [last, ...others] = left.map((answer) => likelihoodOf(personas, answer))
      if (!last) return (item) => lift(space, item, taste)
      const rest = others.reduce(
        (kept, likelihood) => kept.map((weight, persona) => weight / likelihood[persona]),
        discounted.get(change)!,
      )
      return (item) => meanWithout(rest, last, liftsOf(personas, space, item))
    },
  }
}
