import type { Answer } from '../interview/answers'

/** A team's own recommender, trained on a split. Items are the indices of training. */
export interface OwnRecommender {
  /** At most `count` items, the best first. It is never told what else a newcomer has rated. */
  recommend(answers: readonly Answer[], count: number): Promise<number[]>
  close(): Promise<void>
}
