import { once } from '../../../common/once'
import { type Answer, isRating } from '../../interview/answers'
import type { Scoring } from '../predictor'
import { boostsOf, ratingWeightsOf } from './adventure'
import type { BlendConfig, Weights } from './config'
import { leaveOneOutReasons } from './explain'
import { type ItemModel, itemParts } from './item-model'
import { likeEstimate, type LikeModel } from './like-model'
import { type Mix, namedCount, PARTS, tallyOf, tallyWithout, weightsFor } from './mix'
import type { Part } from './part'
import { personaPart } from './persona-posterior'
import type { Personas } from './personas'
import { regressionPart } from './regression'
import type { TasteSpace } from './taste-space'

/** What the parts are made from. */
export interface Components {
  config: BlendConfig
  space: TasteSpace
  personas: Personas
  items: ItemModel
  /** Every item, the most rated first. */
  byPopularity: Uint32Array
}

export interface BlendModel extends Components {
  mix: Mix
  likes: LikeModel
}

/** Each is worked out when it is first used, since a long history needs neither the personas nor the regression. */
export function partsOf(
  { config, space, personas, items }: Components,
  answers: readonly Answer[],
  adventure: number,
): Record<keyof Weights, Part> {
  const tally = tallyOf(answers)
  const lazy = (make: () => Part): Part => {
    const part = once(make)
    return (left) => part()(left)
  }
  return {
    base: () => (item) => space.baseScore[item],
    personas: lazy(() =>
      personaPart(personas, space, answers, (left) => namedCount(tallyWithout(tally, left), config.mix)),
    ),
    regression: lazy(() => regressionPart(space, answers)),
    ...itemParts(items, answers, (left) => ratingWeightsOf(config, tallyWithout(tally, left), adventure)),
  }
}

/** Σ weight × part, without the answers that are `left` out. */
export function weighedSum(
  parts: Record<keyof Weights, Part>,
  weights: Weights,
  left: readonly Answer[] = [],
) {
  const [base, personas, regression, factors, neighbours] = PARTS.map((part) =>
    weights[part] === 0 ? () => 0 : parts[part](left),
  )
  return (item: number): number =>
    weights.base * base(item) +
    weights.personas * personas(item) +
    weights.regression * regression(item) +
    weights.factors * factors(item) +
    weights.neighbours * neighbours(item)
}

/** score(i) = boost(i) × Σ weight × part(i). It grows with the chance that the person would watch and like the item. */
export function scoreBlend(model: BlendModel, answers: readonly Answer[], adventure: number): Scoring {
  const { config } = model
  const parts = partsOf(model, answers, adventure)
  const tally = tallyOf(answers)
  const boosts = boostsOf(model, adventure)
  const focus = config.adventure.focus ** adventure
  const without = (left: Answer[]) => {
    const weights = weightsFor(model.mix, tallyWithout(tally, left), config.mix)
    weights.factors *= focus
    weights.neighbours *= focus
    const sum = weighedSum(parts, weights, left)
    return (item: number) => boosts[item] * sum(item)
  }

  const scoreOf = without([])
  const scores = new Float32Array(boosts.length)
  for (let item = 0; item < scores.length; item++) scores[item] = scoreOf(item)
  // "Not seen" and "passed" tell of the person, but must not bury the item itself.
  for (const answer of answers) if (!isRating(answer)) scores[answer.item] = without([answer])(answer.item)

  return {
    scores,
    likes: likeEstimate(model.likes, answers),
    explain: (items) => leaveOneOutReasons(items, answers, scores, without, config.reasons),
  }
}
