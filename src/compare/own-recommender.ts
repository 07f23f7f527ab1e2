import { grouped } from '../common/wording'
import type { Answer } from '../model/answers'
import type { Observation } from './evaluator'
import { CUTOFF, rankingQuality, repeatsIn, yieldOf } from './metrics'
import type { SimulatedInterview } from './simulation'
import type { Newcomer, Split } from './split'

/** The same for everyone, since the number would otherwise tell how much a newcomer has rated. */
const FIRST_ASKED_FOR = 100

/** A team's own recommender, trained on a split. Items are the catalogue's indices. */
export interface OwnRecommender {
  /** At most `count` items, the best first. It is never told what else a newcomer has rated. */
  recommend(answers: readonly Answer[], count: number): Promise<number[]>
}

/** Scores it on its first ten items that a newcomer could not have answered, without telling it which those are. */
export class OwnScorer {
  private readonly candidates: number
  private rankings = 0
  private shortRankings = 0

  constructor(private readonly split: Pick<Split, 'itemIds' | 'allowed'>) {
    this.candidates = split.itemIds.filter((_, item) => this.isAllowed(item)).length
  }

  async observe(
    recommend: OwnRecommender['recommend'],
    { answers, ...cost }: SimulatedInterview,
    { known, hidden }: Newcomer,
  ): Promise<Observation> {
    const isOpen = (item: number) => !known.has(item) && this.isAllowed(item)
    const first = await recommend(answers, FIRST_ASKED_FOR)
    let ranking = first.filter(isOpen)
    if (ranking.length < CUTOFF && first.length === FIRST_ASKED_FOR)
      ranking = (await recommend(answers, CUTOFF + known.size)).filter(isOpen)
    this.rankings++
    if (ranking.length < Math.min(CUTOFF, this.candidates - known.size)) this.shortRankings++
    return {
      ...cost,
      ...rankingQuality(ranking, hidden),
      repeats: repeatsIn(ranking, answers),
      accuracy: null,
      newItems: null,
      ...yieldOf(answers),
    }
  }

  notes(): string[] {
    if (this.shortRankings === 0) return []
    return [
      `After ${grouped(this.shortRankings)} of ${grouped(this.rankings)} interviews, your recommender gave too few items to leave ten that the newcomer had not rated, which lowers its scores. Give as many as each request asks for.`,
    ]
  }

  private isAllowed(item: number): boolean {
    return this.split.allowed?.[item] !== 0
  }
}
