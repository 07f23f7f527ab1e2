import { addScaled, dot, normalise, sigmoid } from '../../../math/dense'
import type { Answer } from '../../interview/answers'
import type { PersonaConfig } from './config'
import { type Estimate, lift, type TasteSpace } from './taste-space'

const RESPONSES = 4
const MAX_CACHED_ITEMS = 2048

/** Each is items × features. The log-odds of a persona's response are an item's row · the persona's features. */
export interface ResponseWeights {
  seen: Float32Array
  /** Given that they have seen it. */
  like: Float32Array
  /** Given that they have seen it, and do not like it. */
  dislike: Float32Array
}

/**
 * A latent class model (Breese, Heckerman and Kadie 1998), whose classes are groups of similar training users:
 * P(persona | answers) ∝ size × Π P(response | persona, item). Each table has a row for each persona.
 */
export interface Personas extends Pick<PersonaConfig, 'recall' | 'leastChance' | 'profileRank'> {
  sizes: Float32Array
  tastes: Float32Array
  featureCount: number
  features: Float32Array
  /** What the interview tries to pin down: the direction of their likes, whatever their number. */
  profiles: Float32Array
  weights: ResponseWeights
  /** `likelihoods` is items × responses × personas. */
  prepared: { items: Uint32Array; likelihoods: Float32Array }
}

/** For each response, the chance that each persona gives it. */
export type Likelihoods = Record<Answer['response'], Float32Array>

export function responseChance(
  { features, featureCount }: Pick<Personas, 'features' | 'featureCount'>,
  weights: Float32Array,
  item: number,
  persona: number,
): number {
  return sigmoid(dot(weights, item * featureCount, features, persona * featureCount, featureCount))
}

function byResponse(table: Float32Array): Likelihoods {
  const count = table.length / RESPONSES
  const [like, dislike, neutral, unseen] = [0, 1, 2, 3].map((at) =>
    table.subarray(at * count, (at + 1) * count),
  )
  return { like, dislike, neutral, unseen, favourite: like, passed: like.map((chance) => 1 - chance) }
}

/** Items × responses × personas. */
export function likelihoodTable(
  personas: Omit<Personas, 'prepared'>,
  items: Uint32Array | number[],
): Float32Array {
  const { sizes, weights, recall, leastChance } = personas
  const hedged = (chance: number) => leastChance + (1 - 2 * leastChance) * chance
  const size = RESPONSES * sizes.length
  const table = new Float32Array(items.length * size)
  items.forEach((item, at) => {
    const { like, dislike, neutral, unseen } = byResponse(table.subarray(at * size, (at + 1) * size))
    for (let persona = 0; persona < sizes.length; persona++) {
      const seen = leastChance + recall * responseChance(personas, weights.seen, item, persona)
      const likes = hedged(responseChance(personas, weights.like, item, persona))
      const dislikes = hedged(responseChance(personas, weights.dislike, item, persona))
      like[persona] = seen * likes
      dislike[persona] = seen * (1 - likes) * dislikes
      neutral[persona] = seen * (1 - likes) * (1 - dislikes)
      unseen[persona] = 1 - seen
    }
  })
  return table
}

/** Keeps what was computed for the latest items, for as long as their personas live. */
function itemCache<Value>() {
  const caches = new WeakMap<Personas, Map<number, Value>>()
  return (personas: Personas, item: number, compute: () => Value): Value => {
    const cache = caches.get(personas) ?? new Map<number, Value>()
    let value = cache.get(item)
    if (value === undefined) {
      if (cache.size >= MAX_CACHED_ITEMS) cache.clear()
      caches.set(personas, cache.set(item, (value = compute())))
    }
    return value
  }
}

const cachedLikelihoods = itemCache<Likelihoods>()
const cachedLifts = itemCache<Float32Array>()

export function likelihoodsOf(personas: Personas, item: number): Likelihoods {
  return cachedLikelihoods(personas, item, () => {
    const { items, likelihoods } = personas.prepared
    const [at, size] = [items.indexOf(item), RESPONSES * personas.sizes.length]
    return byResponse(
      at < 0 ? likelihoodTable(personas, [item]) : likelihoods.subarray(at * size, (at + 1) * size),
    )
  })
}

/** The chance that the person is of each persona. */
export function personaPosterior(personas: Personas, answers: readonly Answer[]): Float64Array {
  const weights = new Float64Array(personas.sizes)
  answers.forEach(({ item, response }, at) => {
    const likelihood = likelihoodsOf(personas, item)[response]
    for (let persona = 0; persona < weights.length; persona++) weights[persona] *= likelihood[persona]
    if (at % 16 === 15) normalise(weights)
  })
  return normalise(weights)
}

/** z = Σ P(persona | answers) × the persona's taste. */
export function personaEstimate(personas: Personas, space: TasteSpace, answers: readonly Answer[]): Estimate {
  const { rank } = space
  const weights = personaPosterior(personas, answers)
  const taste = new Float32Array(rank)
  for (let persona = 0; persona < weights.length; persona++)
    if (weights[persona] > 1e-9) addScaled(taste, 0, personas.tastes, persona * rank, rank, weights[persona])
  const liftsOf = (item: number) =>
    cachedLifts(personas, item, () =>
      personas.sizes.map((_, at) => lift(space, item, personas.tastes, at * rank)),
    )

  return {
    taste,
    without(left) {
      const rest = new Float32Array(weights)
      for (const { item, response } of left) {
        const likelihood = likelihoodsOf(personas, item)[response]
        for (let persona = 0; persona < rest.length; persona++) rest[persona] /= likelihood[persona]
      }
      let sum = 0
      for (let persona = 0; persona < rest.length; persona++) sum += rest[persona]
      return (item) => dot(rest, 0, liftsOf(item), 0, rest.length) / sum
    },
  }
}
