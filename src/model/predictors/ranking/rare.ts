import { rowDot } from '../../../math/sparse'
import { topIndices } from '../../../math/top'
import { boundedCache } from '../blend/cache'
import { kernelsOf } from '../blend/model'
import { likenessOf, lookupsOf, profileOf, tokenLifts, type Weighed } from './likeness'
import { type Content, type RankingModel, rowsOf } from './model'

/** So many of the most rated items show how high a person's lifts are in general. */
const YARDSTICK = 200
/** No rare item's score is worth so many likes. On large data, a top ten then need not score any. */
const MOST_LIKES = 600

const cachedRare = boundedCache<Uint32Array>(1)

export const rareCeiling = ({ scorePerLike }: Content): number => Math.fround(MOST_LIKES * scorePerLike)

export interface RareScoring {
  score(item: number): number
  /** Writes each one's score into those of the whole catalogue. */
  scoreAll(scores: Float32Array): void
  /** The person's ratings that raise it most. */
  reasons(item: number): number[]
}

/**
 * For the items without a row: likes(j) = promised(j) × exp(Σ token weight) / the mean of that over everyone's likes.
 * `ratings` have the weight of each, and `predictions` the score.
 */
export function rareScoring(
  model: RankingModel,
  content: Content,
  ratings: Weighed[],
  predictions: Weighed[],
): RareScoring {
  const { rated, blend, raters } = model
  const { tokens, blocks, config, scorePerLike } = content
  const [lookups, rows] = [lookupsOf(model, content), rowsOf(model)]
  const share = 1 / (ratings.length + config.ratingsOffset)
  const profile = profileOf(tokens, ratings)
  const weights = tokenLifts(tokens, lookups, predictions)
  let token = 0
  for (const { tokenCount, liked, predicted } of blocks)
    for (const end = token + tokenCount; token < end; token++)
      weights[token] = predicted * weights[token] + liked * share * profile[token]
  let [lifts, total] = [0, Number.EPSILON]
  for (const row of blend.byPopularity.subarray(0, YARDSTICK)) {
    const base = Math.max(blend.space.baseScore[row], 0)
    lifts += base * Math.exp(rowDot(tokens, rated[row], weights))
    total += base
  }
  const usual = Math.log((lifts + Number.EPSILON) / total)

  const best = Math.max(predictions[0]?.weight ?? 0, scorePerLike)
  // Attributes alone never make an item a better bet than the best that ratings vouch for.
  const most = Math.min(best, rareCeiling(content))
  const nearness = new Float32Array(raters ? rated.length : 0)
  if (raters) {
    const { liked, predicted } = raters.config.weights
    for (const { item, weight } of predictions) nearness[rows[item]] = (predicted * weight) / best
    for (const { item, weight } of ratings)
      if (rows[item] >= 0) nearness[rows[item]] = liked * weight * Math.sqrt(share)
  }
  const { logLikes } = raters ?? content

  const scoreBy = (item: number, byTokens: number) => {
    const lift = byTokens + (raters ? rowDot(raters.links, item, nearness) : 0)
    return Math.fround(most / (1 + (most / scorePerLike) * Math.exp(usual - logLikes[item] - lift)))
  }

  return {
    score: (item) => scoreBy(item, Math.fround(rowDot(tokens, item, weights))),
    scoreAll(scores) {
      const items = cachedRare(rows, 0, () => Uint32Array.from(rows.keys()).filter((item) => rows[item] < 0))
      const byTokens = kernelsOf(blend).rowDots(tokens, items, weights)
      for (let at = 0; at < items.length; at++) scores[items[at]] = scoreBy(items[at], byTokens[at])
    },
    reasons(item) {
      const { most, leastShare } = blend.config.reasons
      const linked = raters ? profileOf(raters.links, [{ item, weight: 1 }]) : []
      const lifts = ratings.map(
        ({ item: other, weight }) =>
          share * weight * likenessOf(content, lookups, item, other, ({ liked }) => liked) +
          (linked[rows[other]] * nearness[rows[other]] || 0),
      )
      return topIndices(lifts, most)
        .filter((at, _, [strongest]) => lifts[at] > Math.max(0, leastShare * lifts[strongest]))
        .map((at) => ratings[at].item)
    },
  }
}
