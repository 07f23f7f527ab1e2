import { RANKING } from '../../src/contract/predictions'
import { mean } from '../../src/math/statistics'
import { rankUnknown } from '../../src/compare/metrics'
import { CUTOFF } from '../../src/compare/metrics'
import type { Newcomer } from '../../src/compare/split'
import type { Answer } from '../../src/model/answers'
import type { Scorer } from '../../src/model/predictors/predictor'

export interface ChanceTest {
  chance: number
  isLiked: boolean
  /** Whether the item is in the person's top ten. */
  isRecommended: boolean
}

/** One for each hidden rating whose item has a chance, at the default ranking. */
export function chanceTests(
  scorer: Scorer,
  newcomers: Newcomer[],
  interviews: { answers: Answer[] }[],
): ChanceTest[] {
  return newcomers.flatMap(({ known, hidden }, at) => {
    const scoring = scorer(interviews[at].answers, RANKING.adventure.default)
    const top = rankUnknown(scoring, known, CUTOFF)
    return [...hidden].flatMap(([item, response]) => {
      const chance = scoring.likes!.chance(item)
      return chance === null
        ? []
        : { chance, isLiked: response === 'like', isRecommended: top.includes(item) }
    })
  })
}

export const sharesOf = (tests: ChanceTest[]) => ({
  predicted: mean(tests.map(({ chance }) => chance)),
  liked: mean(tests.map(({ isLiked }) => +isLiked)),
})
