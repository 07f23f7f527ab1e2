import { topIndices } from '../../math/top'
import { tallyOf } from '../../model/predictors/blend/mix'
import type { BlendModel } from '../../model/predictors/blend/model'
import { personaPosterior } from '../../model/predictors/blend/persona-posterior'
import { likelihoodsOf } from '../../model/predictors/blend/personas'
import { evidenceIn, keptApart, mostRatedOpen } from './adaptive-evidence'
import { expectedGain, type Posterior, posteriorOver } from './posterior'
import type { OpenTurn } from './turn'

const CARD = {
  /** Questions come from this many of the most rated items that are still open. */
  candidates: 300,
  /** A sample of the personas narrows the candidates down to a few finalists, at a fraction of the cost. */
  screening: { draws: 40, finalists: 24 },
  /** Less likely personas have no say among the finalists. */
  leastWeight: 4e-4,
  /** Gains are multiplied by this power of the chance of a rating, which tells the regression more than "not seen". */
  familiarity: 0.2,
}

/** The item whose answer is expected to tell most about the person's likes. */
export function nextCard(model: BlendModel, { answers, open }: OpenTurn): number[] {
  const { personas } = model
  const evidence = evidenceIn(model, answers)
  const posterior = personaPosterior(personas, evidence, tallyOf(evidence).favourite)
  const weights = keptApart(posterior, personas)
  const best = (kept: number, items: number[], posterior: Posterior) => {
    const gains = items.map((item) =>
      expectedGain(posterior, likelihoodsOf(personas, item), CARD.familiarity),
    )
    return topIndices(gains, kept).map((at) => items[at])
  }
  const sample = posteriorOver(personas, systematicResample(weights, CARD.screening.draws), 0)
  const finalists = best(CARD.screening.finalists, mostRatedOpen(model, open, CARD.candidates), sample)
  return best(1, finalists, posteriorOver(personas, weights, CARD.leastWeight))
}

/** How many of `draws` evenly spaced points fall in each weight. The weights sum to 1. */
function systematicResample(weights: Float64Array, draws: number): Float64Array {
  const hits = new Float64Array(weights.length)
  for (let at = 0, reach = 0.5; at < weights.length; at++) {
    reach += weights[at] * draws
    hits[at] = Math.floor(reach)
    reach -= hits[at]
  }
  return hits
}
