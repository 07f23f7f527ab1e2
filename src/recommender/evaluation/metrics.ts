import { type Answer, isLike, isRating } from '../interview/answers'
import type { LikeEstimate, Scorer, Scoring } from '../predictors/predictor'
import { rankUnknown } from './interview'
import type { Newcomer, Responses } from './split'

export const CUTOFF = 10
const REMEMBERED = { runs: 1000, answers: 8 }

export interface Outcome {
  ndcg: number
  recall: number
  /** Null where the data has no dislikes. */
  accuracy: number | null
  answered: number
  /** 1 if the interview found no like, and else 0. */
  noLike: number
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

/** What an interview got out of a person. */
export function yieldOf(answers: readonly Answer[]): Pick<Outcome, 'answered' | 'noLike'> {
  return {
    answered: answers.filter((answer) => isRating(answer) && answer.response !== 'favourite').length,
    noLike: +!answers.some(isLike),
  }
}

/** Scores interviews. It keeps what it predicted from each run of answers, since short ones recur among people. */
export function interviewScorer(
  scorer: Scorer,
  { adventure, allowed }: { adventure?: number; allowed?: Uint8Array } = {},
): (answers: readonly Answer[], newcomer: Newcomer) => Outcome {
  const predictions = new Map<string, Scoring>()
  return (answers, { known, hidden }) => {
    const key = answers.map(({ item, response }) => item + response).join()
    const scoring = predictions.get(key) ?? scorer(answers, adventure)
    const mayRecur = answers.length <= REMEMBERED.answers && answers[0]?.response !== 'favourite'
    if (mayRecur && predictions.size < REMEMBERED.runs) predictions.set(key, scoring)
    return {
      ...rankingQuality(rankUnknown(scoring, known, CUTOFF, allowed), hidden),
      accuracy: scoring.likes ? accuracyOf(scoring.likes, hidden) : null,
      ...yieldOf(answers),
    }
  }
}

function accuracyOf(likes: LikeEstimate, hidden: Responses): number {
  let tested = 0
  let right = 0
  for (const [item, response] of hidden) {
    if (response === 'neutral') continue
    tested++
    right += +(likes.leansToLike(item) === (response === 'like'))
  }
  return right / tested
}
