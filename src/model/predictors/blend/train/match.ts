import type { Monitor } from '../../../../common/monitor'
import { RANKING } from '../../../../contract/predictions'
import { mean } from '../../../../math/statistics'
import { isRating } from '../../../answers'
import type { LikeModelConfig } from '../config'
import type { MatchEffect, MatchKind } from '../like-model'
import type { BlendModel } from '../model'
import { scoreBlend } from '../score'
import type { ValidationCase } from './validation'

/**
 * One Newton step of a logistic regression of the hidden ratings on their items' match, from the prior. It leaves the
 * mean chance as it is, which more users have settled. The `trial` model's scores must not have seen these users.
 */
export function fitMatch(
  trial: BlendModel,
  cases: ValidationCase[],
  { spread, ...prior }: LikeModelConfig['match'],
  monitor: Monitor,
): Record<MatchKind, MatchEffect> {
  const model = { ...trial, likes: { ...trial.likes, match: { withSigns: prior, withoutSigns: prior } } }
  const tests = cases.flatMap(({ answers, hidden }, at) => {
    monitor(at / cases.length)
    if (model.likes.dislikeCount === 0 || !answers.some(isRating)) return []
    const { likes, match } = scoreBlend(model, answers, RANKING.adventure.default)
    return hidden.map(({ item, response }) => ({
      kind: match.kind,
      match: match.of(item),
      chance: likes!.chance(item)!,
      isLiked: response === 'like',
    }))
  })
  const fit = (kind: MatchKind): MatchEffect => {
    const own = tests.filter((test) => test.kind === kind)
    if (own.length === 0) return prior
    const usual = mean(own.map(({ match }) => match))
    let [gradient, curvature] = [0, spread ** -2]
    for (const { match, chance, isLiked } of own) {
      gradient += (match - usual) * (+isLiked - chance)
      curvature += (match - usual) ** 2 * chance * (1 - chance)
    }
    return { slope: prior.slope + gradient / curvature, usual }
  }
  return { withSigns: fit('withSigns'), withoutSigns: fit('withoutSigns') }
}
