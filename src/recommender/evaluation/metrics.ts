import { type Answer, isRating } from '../interview/answers'
import type { LikeEstimate, Scorer, Scoring } from '../predictors/predictor'
import { rankUnknown } from './interview'
import type { Newcomer, Responses } from './split'

export const CUTOFF = 10
const MAX_REMEMBERED = 500

export interface Outcome {
  ndcg: number
  recall: number
  /** Null where the data has no dislikes. */
  accuracy: number | null
  answered: number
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

/** Scores interviews. It keeps what it predicted from each run of answers, since short ones recur among people. */
export function interviewScorer(
  scorer: Scorer,
  { adventure, allowed }: { adventure?: number; allowed?: Uint8Array } = {},
): (answers: readonly Answer[], newcomer: Newcomer) => Outcome {
  const predictions = new Map<string, Scoring>()
  return (answers, { known, hidden }) => {
    const key = answers.map(({ item, response }) => item + response).join()
    const scoring = predictions.get(key) ?? scorer(answers, adventure)
    if (predictions.size < MAX_REMEMBERED) predictions.set(key, scoring)
    return {
      ...rankingQuality(rankUnknown(scoring, known, CUTOFF, allowed), hidden),
      accuracy: scoring.likes ? accuracyOf(scoring.likes, hidden) : null,
      answered: answers.filter((answer) => isRating(answer) && answer.response !== 'favourite').length,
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
