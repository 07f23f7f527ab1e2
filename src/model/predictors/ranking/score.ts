import { once } from '../../../common/once'
import { pickMask } from '../../../math/masks'
import { sum } from '../../../math/sum'
import { topIndices } from '../../../math/top'
import { type Answer, isRating } from '../../answers'
import { ratingWeightsOf } from '../blend/adventure'
import { weightOf } from '../blend/item-model'
import { tallyOf } from '../blend/mix'
import { asTerm, type Part } from '../blend/part'
import { scoreBlend } from '../blend/score'
import { likesWithin, type Scoring } from '../predictor'
import type { ContentConfig } from './config'
import { likenessOf, likenessOfRows, lookupsOf, type Weighed } from './likeness'
import { type Block, type Content, type RankingModel, rowsOf } from './model'
import { rareScoring } from './rare'
import { answersByRow, itemOfRow } from './stand-ins'

const byLikes = ({ liked }: Block) => liked

export const predictionCount = ({ predictions: { count, share } }: ContentConfig, rows: number): number =>
  Math.min(count, Math.ceil(share * rows))

/** What its attributes add to a well-rated item: much where its own likes are few, and little where they are many. */
function attributePart(
  model: RankingModel,
  content: Content,
  ratingsWithout: (left: readonly Answer[]) => Weighed[],
): Part {
  const { config, scorePerLike } = content
  const lookups = lookupsOf(model, content)
  const { baseScore } = model.blend.space
  const most = config.rated.likes * scorePerLike
  const added = (likeness: number, row: number, { length }: Weighed[]) => {
    const own = config.rated.times * Math.max(baseScore[row], 0)
    return (likeness * own * most) / (own + most) / (length + config.ratingsOffset)
  }
  const ratings = ratingsWithout([])
  const all = likenessOfRows(content, lookups, ratings, byLikes)
  for (let row = 0; row < all.length; row++) all[row] = added(all[row], row, ratings)
  return {
    terms: [asTerm(all)],
    without(left) {
      if (!left.some(isRating)) return (row) => all[row]
      const rest = ratingsWithout(left)
      const likeness = (row: number) =>
        sum(
          rest.map(
            ({ item, weight }) => weight * likenessOf(content, lookups, item, model.rated[row], byLikes),
          ),
        )
      return (row) => added(likeness(row), row, rest)
    },
  }
}

/** The blend scores the well-rated items, and the others follow from their attributes and its predictions. */
export function scoreRanking(
  model: RankingModel,
  answers: readonly Answer[],
  adventure: number,
): Scoring & { bestRows(count: number, open: Uint8Array): number[] } {
  const { rated, itemCount, content } = model
  const rows = rowsOf(model)
  const ratingsWithout = (left: readonly Answer[]) => {
    const gone = new Set(left.map(({ item }) => itemOfRow(model, item)))
    const rest = answers.filter((answer) => isRating(answer) && !gone.has(answer.item))
    const weights = ratingWeightsOf(model.blend.config, tallyOf(rest), adventure)
    return rest.map((answer) => ({ item: answer.item, weight: weightOf(answer, weights) }))
  }
  const part = content?.blocks.length ? attributePart(model, content, ratingsWithout) : undefined
  const blend = scoreBlend(model.blend, answersByRow(model, answers), adventure, part)
  const rare = once(() => {
    const unanswered = new Uint8Array(rated.length).fill(1)
    for (const { item } of answers) if (rows[item] >= 0) unanswered[rows[item]] = 0
    const best = blend.highest(predictionCount(content!.config, rated.length), unanswered)
    const predictions = best.map(({ item, score }) => ({ item: rated[item], weight: score }))
    return rareScoring(model, content!, ratingsWithout([]), predictions)
  })
  const scores = once(() => {
    const [all, byRow] = [new Float32Array(itemCount), blend.scores]
    for (let item = 0; item < itemCount; item++)
      all[item] = rows[item] < 0 ? rare().score(rare().logLikes(item)) : byRow[rows[item]]
    return all
  })

  function top(count: number, open: Uint8Array): number[] {
    const best = blend
      .highest(count, pickMask(open, rated))
      .map(({ item, score }) => ({ item: rated[item], score }))
    if (rated.length < itemCount) {
      const { logLikes, score } = rare()
      const isOpen = (item: number) => open[item] === 1 && rows[item] < 0
      let most = -Infinity
      for (let item = 0; item < itemCount; item++) if (isOpen(item)) most = Math.max(most, logLikes(item))
      if (best.length < count || Math.fround(score(most)) >= best[count - 1].score) {
        const all = new Float32Array(itemCount).map((_, item) =>
          isOpen(item) ? score(logLikes(item)) : -Infinity,
        )
        for (const item of topIndices(all, count)) best.push({ item, score: all[item] })
      }
    }
    return best
      .sort((a, b) => b.score - a.score || a.item - b.item)
      .slice(0, count)
      .map(({ item }) => item)
  }

  return {
    get scores() {
      return scores()
    },
    shortcut: { itemCount, top },
    bestRows: blend.shortcut.top,
    likes: blend.likes && likesWithin(rows, blend.likes),
    explain(items) {
      const reasons = blend.explain(items.map((item) => rows[item]).filter((row) => row >= 0))
      return items.map((item) =>
        rows[item] < 0 ? rare().reasons(item) : reasons.shift()!.map((row) => itemOfRow(model, row)),
      )
    },
  }
}
