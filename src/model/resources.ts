import { type Monitor, unmonitored } from '../common/monitor'
import { cutGamma } from '../psi/flow/cut-gamma'
import type { Gamma } from '../psi/gamma'
import type { Hypergraph } from '../psi/hypergraph/hypergraph'
import type { Predictor, Scorer } from './predictors/predictor'
import type { MatrixIds } from './ratings/edge-parts'
import { likeDislikeHypergraph } from './ratings/hypergraph'
import type { RatingMatrix } from './ratings/matrix'
import { type Weighting, weightingKey } from './ratings/weighting'

/** All that a method may know: the training ratings, and what is made from them on first use. */
export interface Resources {
  ratings: RatingMatrix
  /** What Ψ is measured by. A method's `preset` fills in the weights that the user has left open. */
  gamma(preset?: Weighting): Gamma
  model<Model>(predictor: Predictor<Model>, monitor: Monitor): Model
}

/** Γ under each weighting, made on first use. */
export function gammasOf(hypergraphOf: (weighting: Weighting) => Hypergraph): Resources['gamma'] {
  const gammas = new Map<string, Gamma>()
  return (weighting = {}) => {
    const key = weightingKey(weighting)
    if (!gammas.has(key)) gammas.set(key, cutGamma(hypergraphOf(weighting)))
    return gammas.get(key)!
  }
}

/** `obtain` gives a model that is not in memory yet. Without `ids`, edges are split by positions. */
export function resourcesOf(
  ratings: RatingMatrix,
  obtain = (predictor: Predictor, monitor: Monitor) => predictor.train(ratings, monitor),
  ids?: MatrixIds,
): Resources {
  const models = new Map<Predictor, unknown>()
  return {
    ratings,
    gamma: gammasOf((weighting) => likeDislikeHypergraph(ratings, weighting, ids)),
    model<Model>(predictor: Predictor<Model>, monitor: Monitor) {
      if (!models.has(predictor)) models.set(predictor, obtain(predictor, monitor))
      return models.get(predictor) as Model
    },
  }
}

export function scorerOf(predictor: Predictor, resources: Resources, monitor = unmonitored): Scorer {
  const model = resources.model(predictor, monitor)
  return (answers, adventure = 0) => predictor.score(model, answers, adventure)
}
