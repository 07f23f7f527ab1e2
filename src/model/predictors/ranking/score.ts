import { once } from '../../../common/once'
import type { Answer } from '../../answers'
import { scoreBlend } from '../blend/score'
import { answersWithin, likesWithin, type Scoring } from '../predictor'
import { type RankingModel, rowsOf } from './model'

export function scoreRanking(
  model: RankingModel,
  answers: readonly Answer[],
  adventure: number,
): Scoring & { bestRows(count: number, open: Uint8Array): number[] } {
  const { rated, itemCount } = model
  const rows = rowsOf(model)
  const blend = scoreBlend(model.blend, answersWithin(rows, answers), adventure)
  const scores = once(() => {
    const all = new Float32Array(itemCount)
    blend.scores.forEach((score, row) => (all[rated[row]] = score))
    return all
  })
  return {
    get scores() {
      return scores()
    },
    bestRows: blend.shortcut.top,
    likes: blend.likes && likesWithin(rows, blend.likes),
    explain: (items) => {
      const reasons = blend.explain(items.map((item) => rows[item]).filter((row) => row >= 0))
      return items.map((item) => (rows[item] < 0 ? [] : reasons.shift()!.map((row) => rated[row])))
    },
  }
}
