import { type Answer, isLike, isRating } from '../model/answers'
import { listOf } from '../model/predictors/list'
import type { LikeEstimate, Ranking, Scorer, Scoring } from '../model/predictors/predictor'
import type { Newcomer, Responses } from './split'

export const CUTOFF = 10
/** Items over all the scorings that are kept. Each takes some 16 bytes. */
const REMEMBERED_ITEMS = 5_000_000

export interface Outcome {
  ndcg: number
  recall: number
  /** Over the hidden likes and dislikes that the predictor can call. Null where there are none. */
  accuracy: number | null
  /** NDCG@10 among the new items alone. Null where they are not ranked, or none is a hidden like. */
  newItems: number | null
  /** How many of the top ten were passed on a page. */
  repeats: number
  answered: number
  /** 1 if the interview found no like, and else 0. */
  noLike: number
}

const itemCountOf = (ranking: Ranking) => ranking.shortcut?.itemCount ?? ranking.scores.length

/** The list that they would get of the allowed items, among all but those that the person could have answered. */
export function rankUnknown(scoring: Ranking, known: Responses, top: number, allowed?: Uint8Array): number[] {
  const open = allowed?.slice() ?? new Uint8Array(itemCountOf(scoring)).fill(1)
  for (const item of known.keys()) open[item] = 0
  return listOf(scoring, top, open).map(({ item }) => item)
}

/** NDCG and recall of the first ten of a ranking, against the hidden likes. */
export function rankingQuality(
  ranking: readonly number[],
  hidden: Responses,
): Pick<Outcome, 'ndcg' | 'recall'> {
  let likes = 0
  for (const response of hidden.values()) likes += +(response === 'like')
  let [gain, ideal, hits] = [0, 0, 0]
  for (let place = 0; place < CUTOFF; place++) {
    const discount = 1 / Math.log2(place + 2)
    const hit = +(hidden.get(ranking[place]) === 'like')
    gain += hit * discount
    hits += hit
    if (place < likes) ideal += discount
  }
  return { ndcg: gain / ideal, recall: hits / likes }
}

export function repeatsIn(ranking: readonly number[], answers: readonly Answer[]): number {
  const top = ranking.slice(0, CUTOFF)
  return answers.filter(({ item, response }) => response === 'passed' && top.includes(item)).length
}

/** What an interview got out of a person. */
export function yieldOf(answers: readonly Answer[]): Pick<Outcome, 'answered' | 'noLike'> {
  return {
    answered: answers.filter((answer) => isRating(answer) && answer.response !== 'favourite').length,
    noLike: +!answers.some(isLike),
  }
}

/** Scores interviews. Short runs of answers recur among people, so the scoring of one that has come twice is kept. */
export function interviewScorer(
  scorer: Scorer,
  { adventure, allowed, newItems }: { adventure?: number; allowed?: Uint8Array; newItems?: Uint8Array } = {},
): (answers: readonly Answer[], newcomer: Newcomer) => Outcome {
  const earlier = new Map<string, Scoring | null>()
  let room = REMEMBERED_ITEMS
  function predict(answers: readonly Answer[]): Scoring {
    // No two responses begin alike.
    const key = answers.map(({ item, response }) => item + response[0]).join('')
    const kept = earlier.get(key)
    if (kept) return kept
    const scoring = scorer(answers, adventure)
    const isKept = kept === null && room > 0
    if (isKept) room -= itemCountOf(scoring)
    earlier.set(key, isKept ? scoring : null)
    return scoring
  }
  return (answers, newcomer) => {
    const { known, hidden } = newcomer
    const scoring = predict(answers)
    const ranking = rankUnknown(scoring, known, CUTOFF, allowed)
    // Without spreads, which took longer than the measures.
    const { ndcg, recall } = rankingQuality(ranking, hidden)
    const { answered, noLike } = yieldOf(answers)
    return {
      ndcg,
      recall,
      repeats: repeatsIn(ranking, answers),
      accuracy: scoring.likes ? accuracyOf(scoring.likes, hidden) : null,
      newItems: newItems ? qualityAmong(newItems, scoring, newcomer) : null,
      answered,
      noLike,
    }
  }
}

function qualityAmong(items: Uint8Array, scoring: Ranking, { known, hidden }: Newcomer): number | null {
  const likes: Responses = new Map()
  for (const item of hidden.keys()) if (items[item] && hidden.get(item) === 'like') likes.set(item, 'like')
  return likes.size === 0 ? null : rankingQuality(rankUnknown(scoring, known, CUTOFF, items), likes).ndcg
}

function accuracyOf(likes: LikeEstimate, hidden: Responses): number | null {
  let tested = 0
  let right = 0
  hidden.forEach((response, item) => {
    const leans = response === 'neutral' ? null : likes.leansToLike(item)
    if (leans === null) return
    tested++
    right += +(leans === (response === 'like'))
  })
  return tested === 0 ? null : right / tested
}
