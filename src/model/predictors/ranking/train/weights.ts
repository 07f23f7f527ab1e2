/** Fits what each attribute says of taste, by how well it tells which "new" items people like, beyond their popularity. */
import type { Monitor } from '../../../../common/monitor'
import { seededRandom, shuffle } from '../../../../common/random'
import { addScaled, dot, normalise } from '../../../../math/dense'
import { Ridge } from '../../../../math/ridge'
import { ratingsOf } from '../../../answers'
import type { RatingMatrix } from '../../../ratings/matrix'
import { scoreBlend } from '../../blend/score'
import type { RankingConfig } from '../config'
import { lookupsOver, profileOf, tokenLifts } from '../likeness'
import type { Block, RankingModel } from '../model'
import { predictionCount } from '../score'
import { type Field, joinFields } from './tokens'

const STEPS = 6

/** One person's likes among the new items, and others that are drawn by popularity. Each has two features for each field. */
export interface Choice {
  liked: Float32Array[]
  drawn: Float32Array[]
}

function choicesOf(
  { rated, blend, itemCount }: RankingModel,
  ratings: RatingMatrix,
  fields: Field[],
  config: RankingConfig,
  monitor: Monitor,
): Choice[] {
  const { oneIn, people, favourites, likes: mostLikes, drawn } = config.weights
  const random = seededRandom('attribute weights')
  const isOld = Uint8Array.from(rated, () => +(random() * oneIn >= 1))
  const rowsWhere = (old: number) => [...rated.keys()].filter((row) => isOld[row] === old)
  const tokens = joinFields(fields, itemCount)
  const old = rowsWhere(1)
  const lookups = lookupsOver(
    { tokens, blocks: fields, config: config.scoring },
    old.map((row) => rated[row]),
    old.map((row) => blend.space.baseScore[row]),
  )
  // A like of a new item by anyone, which is a draw by popularity.
  const drawLike = (): number => {
    const entry = Math.floor(random() * ratings.value.length)
    return ratings.value[entry] > ratings.neutral && !isOld[ratings.itemIndex[entry]]
      ? ratings.itemIndex[entry]
      : -1
  }
  const pool = Array.from({ length: 400 * drawn }, drawLike).filter((row) => row >= 0)

  const choices: Choice[] = []
  for (const user of shuffle([...Array(ratings.userCount).keys()], random)) {
    if (choices.length === people || pool.length === 0) break
    monitor(choices.length / people)
    const likes = shuffle(ratingsOf(ratings, user), random).flatMap(({ item, response }) =>
      response === 'like' ? item : [],
    )
    const named = likes.filter((row) => isOld[row]).slice(0, favourites[choices.length % favourites.length])
    const sought = likes.filter((row) => !isOld[row]).slice(0, mostLikes)
    if (named.length === 0 || sought.length === 0) continue
    const scoring = scoreBlend(
      blend,
      named.map((item) => ({ item, response: 'favourite' })),
      0,
    )
    const best = scoring.highest(
      predictionCount(config.scoring, rated.length),
      (row) => isOld[row] === 1 && !named.includes(row),
    )
    const lifts = tokenLifts(
      tokens,
      lookups,
      best.map(({ item, score }) => ({ item: rated[item], weight: score })),
    )
    const weight = 1 / (named.length + config.scoring.ratingsOffset)
    const profile = profileOf(
      tokens,
      named.map((row) => ({ item: rated[row], weight })),
    )
    const featuresOf = (row: number) => {
      const features = new Float32Array(2 * fields.length)
      for (let at = tokens.start[rated[row]]; at < tokens.start[rated[row] + 1]; at++) {
        const token = tokens.column[at]
        features[2 * lookups.blockOf[token]] += tokens.value[at] * profile[token]
        features[2 * lookups.blockOf[token] + 1] += tokens.value[at] * lifts[token]
      }
      return features
    }
    const others = Array.from({ length: drawn }, () => pool[Math.floor(random() * pool.length)])
    choices.push({ liked: sought.map(featuresOf), drawn: others.map(featuresOf) })
  }
  return choices
}

/**
 * A conditional logit (McFadden 1974), by Newton's method. Each like competes with the drawn items. It also gives, for
 * each pair of weights, half the variance of what they add: about the nats that they gain on each like.
 */
export function fitChoices(
  choices: Choice[],
  prior: number[],
  penalty: number,
): { weights: number[]; gains: number[] } {
  const size = prior.length
  let weights = Float32Array.from(prior)
  const gains = new Float32Array(size / 2)
  for (let step = 0; step < STEPS; step++) {
    const ridge = new Ridge(
      prior.map(() => penalty),
      prior,
    )
    let total = 0
    gains.fill(0)
    for (const { liked, drawn } of choices) {
      // One person's likes are not independent.
      const worth = Math.sqrt(liked.length)
      const all = [...liked, ...drawn]
      const logits = Float64Array.from(all, (features) => dot(features, 0, weights, 0, size))
      const highest = Math.max(...logits)
      const chances = normalise(logits.map((logit) => Math.exp(logit - highest) + 1e-9))
      const mean = new Float32Array(size)
      all.forEach((features, at) => addScaled(mean, 0, features, 0, size, chances[at]))
      const centred = new Float32Array(size)
      all.forEach((features, at) => {
        for (let column = 0; column < size; column++) centred[column] = features[column] - mean[column]
        const surprise = (at < liked.length ? 1 / liked.length : 0) / chances[at] - 1
        ridge.add(centred, 0, dot(centred, 0, weights, 0, size) + surprise, worth * chances[at])
        for (let pair = 0; pair < gains.length; pair++)
          gains[pair] += (worth * chances[at] * dot(centred, 2 * pair, weights, 2 * pair, 2) ** 2) / 2
      })
      total += worth
    }
    gains.forEach((gain, pair) => (gains[pair] = gain / (total || 1)))
    const solved = ridge.solve()
    const longest = Math.max(1, ...solved.map((value, at) => Math.abs(value - weights[at]) / 2))
    weights = weights.map((value, at) => value + (solved[at] - value) / longest)
  }
  return { weights: [...weights], gains: [...gains] }
}

/** Gives the fit of any of the fields, by their places, which is as if there were no others. `ratings` are by row. */
export function weightFitter(
  model: RankingModel,
  ratings: RatingMatrix,
  fields: Field[],
  config: RankingConfig,
  monitor: Monitor,
) {
  const { prior, penalty } = config.weights
  const choices = fields.length === 0 ? [] : choicesOf(model, ratings, fields, config, monitor)
  return (places: number[]): (Block & { gain: number })[] => {
    const columns = places.flatMap((at) => [2 * at, 2 * at + 1])
    const picked = (items: Float32Array[]) =>
      columns.length === 2 * fields.length
        ? items
        : items.map((features) => new Float32Array(columns.map((column) => features[column])))
    const { weights, gains } = fitChoices(
      choices.map(({ liked, drawn }) => ({ liked: picked(liked), drawn: picked(drawn) })),
      places.flatMap((at) => [
        fields[at].attribute.use === 'creator' ? prior.creator : prior.liked,
        prior.predicted,
      ]),
      penalty,
    )
    // Two digits say nothing of any one person. Sharing a value never counts against an item.
    const rounded = weights.map((weight) => Math.max(Math.round(100 * weight) / 100, 0))
    return places.map((place, at) => ({
      tokenCount: fields[place].tokenCount,
      liked: rounded[2 * at],
      predicted: rounded[2 * at + 1],
      gain: gains[at],
    }))
  }
}
