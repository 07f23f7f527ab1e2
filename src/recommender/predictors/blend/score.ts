import { once } from '../../../common/once'
import { addScaled, sigmoid } from '../../../math/dense'
import { type Answer, isRating } from '../../interview/answers'
import type { Scoring } from '../predictor'
import type { BlendConfig } from './config'
import { leaveOneOutReasons } from './explain'
import { likeEstimate, type LikeModel } from './like-model'
import { personaEstimate, type Personas } from './personas'
import { projectionEstimate } from './projection'
import { regressionEstimate } from './regression'
import { lift, type TasteSpace } from './taste-space'

export interface BlendModel {
  config: BlendConfig
  space: TasteSpace
  personas: Personas
  likes: LikeModel
  /** Every item, the most rated first. */
  byPopularity: Uint32Array
}

type Tally = Record<Answer['response'], number>

/**
 * score(i) = boost(i) × (base × baseScore(i) + scoreLoadings(i) · Σ share × z), over three estimates z of the person's
 * taste. It grows with the chance that they would watch and like the item.
 */
export function scoreBlend(model: BlendModel, answers: readonly Answer[], adventure: number): Scoring {
  const { config, space } = model
  const { baseScore, rank } = space
  const dislikeWeight = Math.max(config.mix.dislikeWeight - config.adventure.aversion * adventure, -1)
  const estimates = [
    once(() => personaEstimate(model.personas, space, answers)),
    once(() => regressionEstimate(space, answers)),
    once(() => projectionEstimate(space, answers, dislikeWeight, config.space.strengthFloor)),
  ]
  const tally: Tally = { like: 0, dislike: 0, neutral: 0, unseen: 0, favourite: 0, passed: 0 }
  for (const { response } of answers) tally[response]++
  const boost = adventureBoost(model, adventure)

  const without = (left: Answer[]) => {
    const rest = { ...tally }
    for (const { response } of left) rest[response]--
    const { base, shares } = sharesOf(rest, adventure, config)
    const parts = estimates.map((estimate, at) => (shares[at] > 0 ? estimate().without(left) : () => 0))
    return (item: number) =>
      boost(item) * parts.reduce((sum, part, at) => sum + shares[at] * part(item), base * baseScore[item])
  }

  const { base, shares } = sharesOf(tally, adventure, config)
  const taste = new Float32Array(rank)
  for (const [at, estimate] of estimates.entries())
    if (shares[at] > 0) addScaled(taste, 0, estimate().taste, 0, rank, shares[at])
  const scores = new Float32Array(baseScore.length)
  for (let item = 0; item < scores.length; item++)
    scores[item] = boost(item) * (base * baseScore[item] + lift(space, item, taste))
  // "Not seen" tells of the person, but must not bury the item itself.
  for (const answer of answers) if (!isRating(answer)) scores[answer.item] = without([answer])(answer.item)

  return {
    scores,
    likes: likeEstimate(model.likes, answers),
    explain: (items) => leaveOneOutReasons(items, answers, scores, without, config.reasons),
  }
}

/**
 * The personas and the regression take the items as asked. Given only what someone chose to name, they would conclude
 * that this person has seen everything, so the projection takes over as the seen items outnumber the unseen.
 */
function sharesOf(tally: Tally, adventure: number, config: BlendConfig) {
  const { dislike, neutral } = tally
  const [like, unseen] = [tally.like + tally.favourite, tally.unseen + tally.passed]
  const { mix } = config
  const surplus = Math.max(like + neutral - Math.min(mix.seenPerUnseen * unseen, mix.mostSeen), 0)
  const asInterview = surplus < mix.wholeHistory ? mix.halfHistory / (mix.halfHistory + surplus) : 0
  const rated = like + dislike + neutral
  // The projection learns nothing from "not seen", so it gains only as far as the answers are ratings.
  const base = asInterview * config.adventure.base ** ((adventure * rated) / Math.max(rated + unseen, 1))
  const projection = ((1 - base) * mix.historyLength) / (rated + mix.historyPrior)
  return { base, shares: [base * mix.personas, base * (1 - mix.personas), projection] }
}

function adventureBoost({ config, space, likes }: BlendModel, adventure: number): (item: number) => number {
  if (adventure === 0) return () => 1
  const { obscurity, obscurityFloor, acclaim } = config.adventure
  const highest = space.baseScore.reduce((max, score) => Math.max(max, score), 0) || 1
  return (item) => {
    const rarity = (1 + obscurityFloor) / (space.baseScore[item] / highest + obscurityFloor)
    return (rarity ** obscurity * sigmoid(likes.like.logits[item]) ** acclaim) ** adventure
  }
}
