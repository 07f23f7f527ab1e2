import { unmonitored } from '../../src/common/monitor'
import type { Answer } from '../../src/model/answers'
import { blend } from '../../src/model/predictors/blend'
import type { BlendModel } from '../../src/model/predictors/blend/model'
import type { RankingModel } from '../../src/model/predictors/ranking/model'
import type { Predictor } from '../../src/model/predictors/predictor'
import { recommend, type RecommendOptions } from '../../src/model/predictors/recommend'
import type { RatingMatrix } from '../../src/model/ratings/matrix'
import { type Resources, resourcesOf, scorerOf } from '../../src/model/resources'
import { adaptive } from '../../src/interview/methods/adaptive'
import { type ListOptions, selectList } from '../../src/interview/methods/lists'
import { type ListMethod, METHODS } from '../../src/interview/methods/registry'
import { nextQuestion } from '../../src/interview/methods/method'

/** The ranking of a catalogue without attributes, whose every item has a row in this blend. */
export function around(model: BlendModel): RankingModel {
  const rated = Uint32Array.from(model.byPopularity.keys())
  return { itemCount: rated.length, rated, blend: model }
}

/** A predictor that is trained on these ratings, with the adaptive interview beside it. */
export function trainedOn<Model>(ratings: RatingMatrix, predictor: Predictor<Model>, given?: Model) {
  const resources: Resources = resourcesOf(ratings, {
    obtain(wanted, train) {
      if (wanted === predictor) return given ?? train()
      return predictor === (blend as Predictor) ? around(resources.model(blend, unmonitored)) : train()
    },
  })
  const scorer = scorerOf(predictor, resources)
  const advise = (answers: readonly Answer[], options?: Partial<RecommendOptions>) =>
    recommend(scorer, answers, { top: 10, adventure: 0.5, ...options })
  return {
    resources,
    scorer,
    model: resources.model(predictor, unmonitored),
    advise,
    recommend: (...call: Parameters<typeof advise>) => advise(...call).predictions,
    ask: (answers: readonly Answer[], allowed?: Uint8Array) =>
      nextQuestion(adaptive, resources, answers, { allowed }).at(0),
  }
}

export const blendOn = (ratings: RatingMatrix) => trainedOn(ratings, blend)

export const listOf = (method: ListMethod, ratings: RatingMatrix, budget: number, options?: ListOptions) =>
  selectList(METHODS[method], resourcesOf(ratings), budget, options).nodes

/** Each number and typed array of a model, however deep, with its path. */
export function leavesOf(model: object, prefix = ''): [string, unknown][] {
  return Object.entries(model).flatMap(([name, value]): [string, unknown][] =>
    typeof value === 'object' && !ArrayBuffer.isView(value)
      ? leavesOf(value, `${prefix}${name}.`)
      : [[prefix + name, value]],
  )
}
