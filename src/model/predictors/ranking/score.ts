import { once } from '../../../common/once'
import { pickMask } from '../../../math/masks'
import { topIndices } from '../../../math/top'
import { type Answer, isRating } from '../../answers'
import { ratingWeightsOf } from '../blend/adventure'
import { weightOf } from '../blend/item-model'
import { ratingsIn, tallyOf, tallyWithout } from '../blend/mix'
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

function weighedRatings({ blend }: RankingModel, answers: readonly Answer[], adventure: number): Weighed[] {
  const weights = ratingWeightsOf(blend.config, tallyOf(answers), adventure)
  return answers.filter(isRating).map((answer) => ({ item: answer.item, weight: weightOf(answer, weights) }))
}

/** What its attributes add to a well-rated item: much where its own likes are few, and little where they are many. */
function attributePart(
  model: RankingModel,
  content: Content,
  answers: readonly Answer[],
  adventure: number,
): Part {
  const { config, scorePerLike } = content
  const { rated, blend } = model
  const [lookups, tally] = [lookupsOf(model, content), tallyOf(answers)]
  const most = config.rated.likes * scorePerLike
  // Dislikes are kept apart, since what one counts for depends on the other answers.
  const isDislike = ({ response }: Answer) => response === 'dislike'
  const others = weighedRatings(
    model,
    answers.filter((answer) => !isDislike(answer)),
    adventure,
  )
  const dislikes = answers.filter(isDislike).map(({ item }) => ({ item, weight: 1 }))
  const [toOthers, toDislikes] = [others, dislikes].map((some) =>
    likenessOfRows(content, lookups, some, byLikes),
  )

  const without: Part['without'] = (left) => {
    const rest = tallyWithout(tally, left)
    const weights = ratingWeightsOf(blend.config, rest, adventure)
    const share = 1 / (ratingsIn(rest) + config.ratingsOffset)
    return (row) => {
      let likeness = toOthers[row] + weights.dislike * toDislikes[row]
      for (const answer of left)
        likeness -=
          weightOf(answer, weights) *
          likenessOf(content, lookups, itemOfRow(model, answer.item), rated[row], byLikes)
      const own = config.rated.times * Math.max(blend.space.baseScore[row], 0)
      return (share * likeness * own * most) / (own + most)
    }
  }
  const added = without([])
  return { terms: [asTerm(toOthers.map((_, row) => added(row)))], without }
}

/** The blend scores the well-rated items, and the others follow from their attributes and its predictions. */
export function scoreRanking(
  model: RankingModel,
  answers: readonly Answer[],
  adventure: number,
): Scoring & { bestRows(count: number, open: Uint8Array): number[] } {
  const { rated, itemCount, content } = model
  const rows = rowsOf(model)
  const part = content?.blocks.length ? attributePart(model, content, answers, adventure) : undefined
  const blend = scoreBlend(model.blend, answersByRow(model, answers), adventure, part)
  const rare = once(() => {
    const unanswered = new Uint8Array(rated.length).fill(1)
    for (const { item } of answers) if (rows[item] >= 0) unanswered[rows[item]] = 0
    const best = blend.highest(predictionCount(content!.config, rated.length), unanswered)
    const predictions = best.map(({ item, score }) => ({ item: rated[item], weight: score }))
    return rareScoring(model, content!, weighedRatings(model, answers, adventure), predictions)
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
