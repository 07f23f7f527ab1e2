import { once } from '../../../common/once'
import { multiplyEach, sigmoid } from '../../../math/dense'
import { topIndices } from '../../../math/top'
import { type Answer, isRating } from '../../answers'
import { withLazyScores } from '../lazy-scores'
import type { Scoring } from '../predictor'
import { adventureBoosts, isAverse, ratingWeightsOf } from './adventure'
import type { Weights } from './config'
import { leaveOneOutReasons } from './explain'
import { itemParts } from './item-model'
import { matchesOf, type MatchKind, oddsBySigns } from './like-model'
import { arePicks, namedCount, PARTS, ratingsIn, type Tally, tallyOf, tallyWithout, weightsFor } from './mix'
import { type BlendModel, type Components, kernelsOf } from './model'
import { asTerm, merged, type Part } from './part'
import { personaPart } from './persona-posterior'
import { regressionPart } from './regression'

export type Parts = Record<keyof Weights, () => Part>

/** Each is worked out when it is first used, since a long history needs neither the personas nor the regression. */
export function partsOf(model: Components, answers: readonly Answer[], adventure: number): Parts {
  const { config, space, personas, items } = model
  const tally = tallyOf(answers)
  const isHeeded = ({ response }: Answer) => response !== 'dislike' || !isAverse(config, adventure)
  const heeded = answers.filter(isHeeded)
  const heededTally = tallyOf(heeded)
  const named = (left: readonly Answer[]) => namedCount(tallyWithout(heededTally, left), config.mix)
  const ofHeeded = ({ terms, without }: Part): Part => ({
    terms,
    without: (left) => without(left.filter(isHeeded)),
  })
  const { factors, neighbours } = itemParts(items, answers, (left) =>
    ratingWeightsOf(config, tallyWithout(tally, left), adventure),
  )
  return {
    base: once(() => ({ terms: [asTerm(space.baseScore)], without: () => (item) => space.baseScore[item] })),
    personas: once(() => ofHeeded(personaPart(personas, space, heeded, named, kernelsOf(model)))),
    regression: once(() => ofHeeded(regressionPart(space, heeded, kernelsOf(model)))),
    factors: () => factors,
    neighbours: () => neighbours,
  }
}

/** The parts that count, with their weights. */
export function weighed(parts: Parts, weights: Weights): { part: Part; weight: number }[] {
  return PARTS.filter((name) => weights[name] !== 0).map((name) => ({
    part: parts[name](),
    weight: weights[name],
  }))
}

interface BlendScoring extends Scoring {
  scores: Float32Array
  scoreOf(item: number): number
  highest(count: number, isOpen: (item: number) => boolean): { item: number; score: number }[]
  match: { kind: MatchKind; of(item: number): number }
}

/** score(i) = boost(i) × (Σ weight × part(i) + added(i)). It grows with the chance that the person would watch and like the item. */
export function scoreBlend(
  model: BlendModel,
  answers: readonly Answer[],
  adventure: number,
  added?: Part,
): BlendScoring {
  const { config, byPopularity, likes, space } = model
  const parts = partsOf(model, answers, adventure)
  const tally = tallyOf(answers)
  const weighedFor = (counts: Tally) => [
    ...weighed(parts, weightsFor(model.mix, counts, config.mix)),
    ...(added ? [{ part: added, weight: 1 }] : []),
  ]
  // The weights depend only on what the responses were, which many that are left out have in common.
  const settings = new Map<string, { boosts: Float64Array; parts: ReturnType<typeof weighedFor> }>()
  const settingsWithout = (left: Answer[]) => {
    let key = ''
    for (const { response } of left) key += response
    if (!settings.has(key)) {
      const rest = tallyWithout(tally, left)
      settings.set(key, { boosts: adventureBoosts(model, adventure, rest), parts: weighedFor(rest) })
    }
    return settings.get(key)!
  }
  const without = (left: Answer[]) => {
    const { boosts, parts } = settingsWithout(left)
    const terms = parts.map(({ part }) => part.without(left))
    return (item: number) =>
      boosts[item] * terms.reduce((sum, of, at) => sum + parts[at].weight * of(item), 0)
  }

  const { boosts, parts: all } = settingsWithout([])
  const scores = multiplyEach(kernelsOf(model).sumOf(merged(all), byPopularity.length), boosts)
  // "Not seen" and "passed" tell of the person, but must not lower the item's own score. A question needs none of those.
  const unsettled = new Map<number, Answer>()
  for (const answer of answers) if (!isRating(answer)) unsettled.set(answer.item, answer)
  const scoreOf = (item: number) => {
    const own = unsettled.get(item)
    if (own && unsettled.delete(item)) scores[item] = without([own])(item)
    return scores[item]
  }
  const settled = (isOpen?: (item: number) => boolean) => {
    for (const item of unsettled.keys()) if (isOpen?.(item) !== false) scoreOf(item)
    return scores
  }
  const matches = once(() => matchesOf(settled(), boosts, space.baseScore))
  const { kind, logOdds, leansToLike } = oddsBySigns(likes, arePicks(tally, config.mix) ? [] : answers)
  const effect = ratingsIn(tally) > 0 && likes.match?.[kind]
  // Rounded, since engines differ in the last bit of an exponential, and a browser must give what Node gives.
  const chance = (item: number) =>
    Math.fround(sigmoid(logOdds(item) + (effect ? effect.slope * (matches()(item) - effect.usual) : 0)))

  return withLazyScores<Omit<BlendScoring, 'scores'>>(settled, {
    scoreOf,
    highest: (count, isOpen) =>
      topIndices(settled(isOpen), count, isOpen).map((item) => ({ item, score: scores[item] })),
    likes: likes.dislikeCount === 0 ? undefined : { chance, leansToLike },
    match: { kind, of: (item) => matches()(item) },
    explain: (items) => leaveOneOutReasons(items, answers, settled(), without, config.reasons),
  })
}
