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
import { nichesOf } from './niches'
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

/** Passed items are the safest bets, but tell a person nothing new. So of each ten they get 10, 3 at the default, and 0. */
function repeatsIn(answers: readonly Answer[], adventure: number): Scoring['repeats'] {
  const passed = answers.filter(({ response }) => response === 'passed').map(({ item }) => item)
  return { items: new Set(adventure > 0 ? passed : []), mostInTen: Math.ceil(10 * (1 - adventure) ** 2) }
}

/** The blend scores the well-rated items, and the others follow from their attributes and its predictions. */
export function scoreRanking(model: RankingModel, answers: readonly Answer[], adventure: number): Scoring {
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
  const scoreOf = (item: number) =>
    rows[item] < 0 ? Math.fround(rare().score(rare().logLikes(item))) : blend.scores[rows[item]]
  const scores = once(() => {
    const all = new Float32Array(itemCount)
    for (let item = 0; item < itemCount; item++) all[item] = scoreOf(item)
    return all
  })
  const niches = once(() => nichesOf(model, answers, adventure))

  function top(count: number, open: Uint8Array): number[] {
    const best = blend
      .highest(count, pickMask(open, rated))
      .map(({ item, score }) => ({ item: rated[item], score }))
    const isOpen = (item: number) => open[item] === 1 && rows[item] < 0
    if (open.some((_, item) => isOpen(item))) {
      const { logLikes, score } = rare()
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
    shortcut: { itemCount, top, scoreOf },
    repeats: repeatsIn(answers, adventure),
    get niches() {
      return niches()
    },
    likes: blend.likes && likesWithin(rows, blend.likes),
    explain(items) {
      const reasons = blend.explain(items.map((item) => rows[item]).filter((row) => row >= 0))
      return items.map((item) =>
        rows[item] < 0 ? rare().reasons(item) : reasons.shift()!.map((row) => itemOfRow(model, row)),
      )
    },
  }
}
