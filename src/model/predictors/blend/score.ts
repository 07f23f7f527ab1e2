import { once } from '../../../common/once'
import { sigmoid } from '../../../math/dense'
import { type Answer, isRating } from '../../answers'
import type { Scoring } from '../predictor'
import { adventureBoosts, isAverse, ratingWeightsOf } from './adventure'
import type { Weights } from './config'
import { leaveOneOutReasons } from './explain'
import { highestScoring } from './highest'
import { itemParts } from './item-model'
import { matchesOf, type MatchKind, oddsBySigns } from './like-model'
import { arePicks, namedCount, PARTS, ratingsIn, type Tally, tallyOf, tallyWithout, weightsFor } from './mix'
import type { BlendModel, Components } from './model'
import { asTerm, merged, type Part, sumOf } from './part'
import { personaPart } from './persona-posterior'
import { regressionPart } from './regression'

export type Parts = Record<keyof Weights, () => Part>

/** Each is worked out when it is first used, since a long history needs neither the personas nor the regression. */
export function partsOf(
  { config, space, personas, items }: Components,
  answers: readonly Answer[],
  adventure: number,
): Parts {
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
    personas: once(() => ofHeeded(personaPart(personas, space, heeded, named))),
    regression: once(() => ofHeeded(regressionPart(space, heeded))),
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
  shortcut: NonNullable<Scoring['shortcut']>
  highest(count: number, open: Uint8Array): { item: number; score: number }[]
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
  const without = (left: Answer[]) => {
    const rest = tallyWithout(tally, left)
    const boosts = adventureBoosts(model, adventure, rest)
    const terms = weighedFor(rest).map(({ part, weight }) => ({
      of: part.without(left),
      weight,
    }))
    return (item: number) => boosts[item] * terms.reduce((sum, { of, weight }) => sum + weight * of(item), 0)
  }

  const terms = merged(weighedFor(tally))
  const boosts = adventureBoosts(model, adventure, tally)
  // "Not seen" and "passed" tell of the person, but must not lower the item's own score.
  const unratedScores = (open?: Uint8Array) =>
    new Map(
      answers
        .filter((answer) => !isRating(answer) && open?.[answer.item] !== 0)
        .map((answer) => [answer.item, without([answer])(answer.item)]),
    )
  const scores = once(() => {
    const all = sumOf(terms, byPopularity.length)
    for (let item = 0; item < all.length; item++) all[item] *= boosts[item]
    for (const [item, score] of unratedScores()) all[item] = score
    return all
  })
  const matches = once(() => matchesOf(scores(), boosts, space.baseScore))
  const { kind, logOdds, leansToLike } = oddsBySigns(likes, arePicks(tally, config.mix) ? [] : answers)
  const effect = ratingsIn(tally) > 0 && likes.match?.[kind]
  // Rounded, since engines differ in the last bit of an exponential, and a browser must give what Node gives.
  const chance = (item: number) =>
    Math.fround(sigmoid(logOdds(item) + (effect ? effect.slope * (matches()(item) - effect.usual) : 0)))
  const highest = (count: number, open: Uint8Array) =>
    highestScoring({ terms, boosts, settled: unratedScores(open) }, byPopularity, count, open)

  return {
    get scores() {
      return scores()
    },
    shortcut: {
      itemCount: byPopularity.length,
      top: (count, open) => highest(count, open).map(({ item }) => item),
    },
    highest,
    likes: likes.dislikeCount === 0 ? undefined : { chance, leansToLike },
    match: { kind, of: (item) => matches()(item) },
    explain: (items) => leaveOneOutReasons(items, answers, scores(), without, config.reasons),
  }
}
