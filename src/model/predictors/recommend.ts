import { topIndices } from '../../math/top'
import { type Answer, isLike, recommendable, settleAnswers } from '../answers'
import type { Scorer } from './predictor'
import type { CountedItem } from '../../contract/data'
import type { Recommendation } from '../../contract/predictions'

export interface RecommendOptions {
  top: number
  adventure: number
  allowed?: Uint8Array
}

export interface Prediction {
  item: number
  score: number
  /** Of liking it, if watched. Null where that cannot be told. */
  chance: number | null
  because: number[]
}

/** The best-scored items that are allowed and not yet rated. */
export function recommend(
  scorer: Scorer,
  given: readonly Answer[],
  { top, adventure, allowed }: RecommendOptions,
): { predictions: Prediction[]; warnings: string[] } {
  const answers = settleAnswers(given)
  const { scores, endorsed, likes, explain, warnings = [] } = scorer(answers, adventure)
  const open = recommendable(scores.length, answers, allowed)
  const items = topIndices(
    scores,
    top,
    endorsed ? open.map((isOpen, item) => isOpen && endorsed[item]) : open,
  )
  const reasons = explain(items)
  const predictions = items.map((item, at) => ({
    item,
    score: scores[item],
    chance: likes?.chance(item) ?? null,
    because: reasons[at],
  }))
  return { predictions, warnings }
}

/** Predictions as programs get them, with items in place of indices. */
export function describePredictions(
  predictions: Prediction[],
  answers: Answer[],
  itemOf: (node: number) => CountedItem,
): Recommendation[] {
  const answerOn = new Map(answers.map((answer) => [answer.item, answer]))
  const isWatched = (node: number) => answerOn.get(node)!.response === 'watched'
  const named = (node: number) => {
    const { id, title } = itemOf(node)
    return { id, title }
  }
  return predictions.map(({ item, score, chance, because }) => ({
    ...itemOf(item),
    score,
    chance,
    because: because
      .filter((node) => !isWatched(node))
      .map((node) => ({ ...named(node), response: isLike(answerOn.get(node)!) ? 'like' : 'dislike' })),
    ...(because.some(isWatched) && { becauseWatched: because.filter(isWatched).map(named) }),
  }))
}
