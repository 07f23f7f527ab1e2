import { normalise } from '../../math/dense'
import { type Answer, settleAnswers } from '../../model/answers'
import type { BlendModel } from '../../model/predictors/blend/model'
import type { Personas } from '../../model/predictors/blend/personas'

/** Of a long history, the answers on this many of its most liked items are read. */
const MOST_ANSWERS = 150
const TEMPERING = { leastPersonas: 6, rounds: 8 }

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

/** With few likely personas there is nothing to tell apart, so each round takes the square root of the likelihood. */
export function keptApart(weights: Float64Array, personas: Personas): Float64Array {
  const { leastPersonas, rounds } = TEMPERING
  for (let round = 0; round < rounds && effectiveSampleSize(weights) < leastPersonas; round++)
    weights = tempered(weights, personas, 0.5)
  return weights
}

/** The posterior, had the likelihood been raised to this power. */
export function tempered(weights: Float64Array, { sizes }: Personas, power: number): Float64Array {
  return normalise(weights.map((weight, persona) => sizes[persona] * (weight / sizes[persona]) ** power))
}

function effectiveSampleSize(weights: Float64Array): number {
  let squares = 0
  for (let at = 0; at < weights.length; at++) squares += weights[at] ** 2
  return 1 / squares
}
