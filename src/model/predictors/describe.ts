import type { CountedItem } from '../../contract/data'
import type { Recommendation } from '../../contract/predictions'
import { type Answer, isLike } from '../answers'
import type { Prediction } from './recommend'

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
