import { normalise } from '../../math/dense'
import { type Answer, settleAnswers } from '../../model/answers'
import type { BlendModel } from '../../model/predictors/blend/model'
import { personaPosterior } from '../../model/predictors/blend/persona-posterior'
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

/**
 * A persona is a rough likeness of anyone, so questions hedge by the likelihood to the power ¾. With few likely personas
 * there is nothing to tell apart, so each further round takes its square root.
 */
export function hedgedPosterior(personas: Personas, evidence: Answer[], named: number): Float64Array {
  const { leastPersonas, rounds } = TEMPERING
  const { sizes } = personas
  const weights = personaPosterior(personas, evidence, named)
  // Roots take a fraction of the time of a power.
  for (
    let round = 0;
    round === 0 || (round <= rounds && effectiveSampleSize(weights) < leastPersonas);
    round++
  ) {
    for (let at = 0; at < weights.length; at++) {
      const root = Math.sqrt(weights[at] / sizes[at])
      weights[at] = sizes[at] * root * (round === 0 ? Math.sqrt(root) : 1)
    }
    normalise(weights)
  }
  return weights
}

function effectiveSampleSize(weights: Float64Array): number {
  let squares = 0
  for (let at = 0; at < weights.length; at++) squares += weights[at] ** 2
  return 1 / squares
}
