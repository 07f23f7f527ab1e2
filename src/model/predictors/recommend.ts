import { type Answer, isLike, recommendable, settleAnswers } from '../answers'
import { membersOf } from '../catalogue/attributes'
import { listOf, type Reserved } from './list'
import type { Scorer } from './predictor'
import type { CountedItem, Item } from '../../contract/data'
import type { Reason, Recommendation } from '../../contract/predictions'

const MOST_REASONS = 3

export interface RecommendOptions {
  top: number
  adventure: number
  allowed?: Uint8Array
  reserved?: Reserved
}

export interface Prediction {
  item: number
  score: number
  /** Of liking it, if watched. Null where that cannot be told. */
  chance: number | null
  because: number[]
}

/** The best items that are allowed and not yet rated. One that a quota has moved has the score of its new place. */
export function recommend(
  scorer: Scorer,
  given: readonly Answer[],
  { top, adventure, allowed, reserved }: RecommendOptions,
): { predictions: Prediction[]; warnings: string[] } {
  const answers = settleAnswers(given)
  const { scores, endorsed, repeats, niches, likes, explain, warnings = [] } = scorer(answers, adventure)
  const open = recommendable(scores.length, answers, allowed)
  const list = listOf({ scores, endorsed, repeats, niches }, top, open, reserved)
  const reasons = explain(list.map(({ item }) => item))
  let score = Infinity
  const predictions = list.map(({ item, rival, quota }, at) => ({
    item,
    score: (score = Math.min(score, scores[rival])),
    chance: likes?.chance(item) ?? null,
    because: quota?.reasons?.(item).slice(0, MOST_REASONS) ?? reasons[at],
  }))
  return { predictions, warnings }
}

/** The first creator that two items share, and what the catalogue calls such a one. */
function sameCreator(item: Item, other: Item): Reason['same'] {
  const value = item.creators?.find((name) => other.creators?.includes(name))
  const has = (one: Item, attribute: string) => membersOf(one, attribute).includes(value!)
  const attribute =
    value && Object.keys(item.attributes ?? {}).find((name) => has(item, name) && has(other, name))
  return attribute ? { attribute, value } : undefined
}

/** Predictions as programs get them, with items in place of indices. */
export function describePredictions(
  predictions: Prediction[],
  answers: Answer[],
  itemOf: (index: number) => CountedItem,
): Recommendation[] {
  const answerOn = new Map(answers.map((answer) => [answer.item, answer]))
  const isWatched = (index: number) => answerOn.get(index)!.response === 'watched'
  return predictions.map(({ item: predicted, score, chance, because }) => {
    const item = itemOf(predicted)
    const reason = (index: number): Reason => {
      const other = itemOf(index)
      const same = sameCreator(item, other)
      return { id: other.id, title: other.title, ...(same && { same }) }
    }
    return {
      ...item,
      score,
      chance,
      ...(answerOn.get(predicted)?.response === 'passed' && { passed: true }),
      because: because
        .filter((index) => !isWatched(index))
        .map((index) => ({ ...reason(index), response: isLike(answerOn.get(index)!) ? 'like' : 'dislike' })),
      ...(because.some(isWatched) && { becauseWatched: because.filter(isWatched).map(reason) }),
    }
  })
}
