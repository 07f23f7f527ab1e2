import { normalise } from '../../math/dense'
import { type Answer, settleAnswers } from '../../model/answers'
import type { BlendModel } from '../../model/predictors/blend/model'
import { personaPosterior } from '../../model/predictors/blend/persona-posterior'
import type { Personas } from '../../model/predictors/blend/personas'

/** Of a long history, the answers on this many of its most liked items are read. */
const MOST_ANSWERS = 150
const TEMPERING = { power: 0.7, leastPersonas: 6, rounds: 8 }

export function evidenceIn({ space: { baseScore } }: BlendModel, given: readonly Answer[]): Answer[] {
  const answers = settleAnswers(given)
  if (answers.length <= MOST_ANSWERS) return answers
  return answers.sort((a, b) => (baseScore[b.item] ?? 0) - (baseScore[a.item] ?? 0)).slice(0, MOST_ANSWERS)
}

export function mostRatedOpen({ byPopularity }: BlendModel, open: Uint8Array, count: number): number[] {
  const items: number[] = []
  for (const item of byPopularity) if (open[item] && items.push(item) === count) break
  return items
}

/**
 * A persona is a rough likeness of anyone, so questions hedge by a power of the likelihood. With few likely personas
 * there is nothing to tell apart, so each further round takes its square root.
 */
export function hedgedPosterior(personas: Personas, evidence: Answer[], named: number): Float64Array {
  const { power, leastPersonas, rounds } = TEMPERING
  let weights = tempered(personaPosterior(personas, evidence, named), personas, power)
  for (let round = 0; round < rounds && effectiveSampleSize(weights) < leastPersonas; round++)
    weights = tempered(weights, personas, 0.5)
  return weights
}

/** The posterior, had the likelihood been raised to this power. In place. */
function tempered(weights: Float64Array, { sizes }: Personas, power: number): Float64Array {
  // A power takes three times as long.
  for (let at = 0; at < weights.length; at++)
    weights[at] = sizes[at] * Math.exp(power * Math.log(weights[at] / sizes[at]))
  return normalise(weights)
}

function effectiveSampleSize(weights: Float64Array): number {
  let squares = 0
  for (let at = 0; at < weights.length; at++) squares += weights[at] ** 2
  return 1 / squares
}
