import { both } from '../../math/masks'
import { topIndices } from '../../math/top'
import { type Answer, isLike, recommendable, settleAnswers } from '../answers'
import { membersOf } from '../catalogue/attributes'
import type { Scorer, Scoring } from './predictor'
import type { CountedItem, Item } from '../../contract/data'
import type { Reason, Recommendation } from '../../contract/predictions'

/** Places that are kept for the items marked 1, as far as there are any. */
export interface Reserved {
  count: number
  items: Uint8Array
}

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

/** The open items with the highest scores, in order. */
export function bestOf(
  scoring: Omit<Scoring, 'explain' | 'likes'>,
  count: number,
  open: Uint8Array,
): number[] {
  const { endorsed, shortcut } = scoring
  if (count < 1) return []
  const worthy = endorsed ? both(open, endorsed) : open
  return shortcut?.top(count, worthy) ?? topIndices(scoring.scores, count, worthy)
}

/** The best-scored items that are allowed and not yet rated. */
export function recommend(
  scorer: Scorer,
  given: readonly Answer[],
  { top, adventure, allowed, reserved }: RecommendOptions,
): { predictions: Prediction[]; warnings: string[] } {
  const answers = settleAnswers(given)
  const { scores, endorsed, likes, explain, warnings = [] } = scorer(answers, adventure)
  const scoring = { scores, endorsed }
  const open = recommendable(scores.length, answers, allowed)
  const kept = reserved ? bestOf(scoring, Math.min(reserved.count, top), both(open, reserved.items)) : []
  for (const item of kept) open[item] = 0
  const items = [...kept, ...bestOf(scoring, top - kept.length, open)].sort(
    (a, b) => scores[b] - scores[a] || a - b,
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
      because: because
        .filter((index) => !isWatched(index))
        .map((index) => ({ ...reason(index), response: isLike(answerOn.get(index)!) ? 'like' : 'dislike' })),
      ...(because.some(isWatched) && { becauseWatched: because.filter(isWatched).map(reason) }),
    }
  })
}
