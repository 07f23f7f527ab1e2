import { once } from '../../../common/once'
import { multiplyEach } from '../../../math/dense'
import { topIndices } from '../../../math/top'
import { type Answer, isRating } from '../../answers'
import { ratingWeightsOf } from '../blend/adventure'
import { boundedCache } from '../blend/cache'
import { weightOf } from '../blend/item-model'
import { ratingsIn, type Tally, tallyOf, tallyWithout } from '../blend/mix'
import type { Part } from '../blend/part'
import { scoreBlend } from '../blend/score'
import { withLazyScores } from '../lazy-scores'
import { likesWithin, type Scoring } from '../predictor'
import type { ContentConfig } from './config'
import { likenessOf, likenessOfRows, lookupsOf, type Weighed } from './likeness'
import { type Block, type Content, type RankingModel, rowsOf } from './model'
import { nichesOf } from './niches'
import { rareCeiling, rareScoring } from './rare'
import { answersByRow, itemOfRow } from './stand-ins'

const byLikes = ({ liked }: Block) => liked
/** For each row, what a likeness of 1 adds to its score. */
const cachedWorth = boundedCache<Float64Array>(1)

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
  const worth = cachedWorth(content, 0, () => {
    const most = config.rated.likes * scorePerLike
    const added = new Float64Array(blend.space.baseScore)
    for (let row = 0; row < added.length; row++) {
      const own = config.rated.times * Math.max(added[row], 0)
      added[row] = (own * most) / (own + most)
    }
    return added
  })
  const likenessTo = (items: Weighed[]) => multiplyEach(likenessOfRows(model, content, items, byLikes), worth)
  const shareOf = (counts: Tally) => 1 / (ratingsIn(counts) + config.ratingsOffset)
  const { dislike } = ratingWeightsOf(blend.config, tally, adventure)
  const likeness = likenessTo(weighedRatings(model, answers, adventure))
  // What a dislike counts for depends on the other answers.
  const toDislikes = once(() =>
    likenessTo(answers.flatMap(({ item, response }) => (response === 'dislike' ? { item, weight: 1 } : []))),
  )
  const share = shareOf(tally)
  const without: Part['without'] = (left) => {
    if (!left.some(isRating)) return (row) => share * likeness[row]
    const rest = tallyWithout(tally, left)
    const weights = ratingWeightsOf(blend.config, rest, adventure)
    return (row) => {
      let sum = likeness[row] + (weights.dislike - dislike) * toDislikes()[row]
      for (const answer of left)
        sum -=
          worth[row] *
          weightOf(answer, weights) *
          likenessOf(content, lookups, itemOfRow(model, answer.item), rated[row], byLikes)
      return shareOf(rest) * sum
    }
  }
  return {
    terms: [{ table: likeness, vector: Float32Array.of(share) }],
    without,
  }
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
    const answered = new Set(answers.map(({ item }) => rows[item]))
    const best = blend.highest(predictionCount(content!.config, rated.length), (row) => !answered.has(row))
    const predictions = best.map(({ item, score }) => ({ item: rated[item], weight: score }))
    return rareScoring(model, content!, weighedRatings(model, answers, adventure), predictions)
  })
  const scoreOf = (item: number) => (rows[item] < 0 ? rare().score(item) : blend.scoreOf(rows[item]))
  const scores = once(() => {
    const [all, byRow] = [new Float32Array(itemCount), blend.scores]
    for (let row = 0; row < rated.length; row++) all[rated[row]] = byRow[row]
    if (rated.length < itemCount) rare().scoreAll(all)
    return all
  })

  /** The rare items are scored only if one is open, which none is on a page, and might be among the best. */
  function top(count: number, open: Uint8Array): number[] {
    const best = blend.highest(count, (row) => open[rated[row]] !== 0)
    if (content && !(best[count - 1]?.score > rareCeiling(content)))
      for (let item = 0; item < itemCount; item++)
        if (open[item] && rows[item] < 0) return topIndices(scores(), count, open)
    return best.map(({ item }) => rated[item])
  }

  const likes = blend.likes && likesWithin(rows, blend.likes)
  return withLazyScores<Omit<Scoring, 'scores'>>(scores, {
    shortcut: { itemCount, top, scoreOf },
    repeats: repeatsIn(answers, adventure),
    niches: nichesOf(model, answers, adventure, likes),
    likes,
    explain(items) {
      const reasons = blend.explain(items.map((item) => rows[item]).filter((row) => row >= 0))
      return items.map((item) =>
        rows[item] < 0 ? rare().reasons(item) : reasons.shift()!.map((row) => itemOfRow(model, row)),
      )
    },
  })
}
