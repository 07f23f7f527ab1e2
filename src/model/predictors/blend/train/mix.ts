import type { Monitor } from '../../../../common/monitor'
import { Ridge } from '../../../../math/ridge'
import { mean } from '../../../../math/statistics'
import { topIndices } from '../../../../math/top'
import { type Mix, PARTS, scalesOf, situationOf, SITUATIONS, tallyOf, weightsFor } from '../mix'
import { merged, valueOf } from '../part'
import type { BlendConfig } from '../config'
import { type Components, kernelsOf } from '../model'
import { partsOf, weighed } from '../score'
import type { ValidationCase } from './validation'

const COEFFICIENTS = SITUATIONS.flatMap((situation) => PARTS.map((part) => ({ situation, part })))
const WIDTH = COEFFICIENTS.length
const TOP = 10

type Trial = Components & { config: BlendConfig }

/** One case's candidates, centred, since only their order counts. */
interface Design {
  flow: number
  /** Candidates × coefficients. */
  features: Float32Array
  priorScores: number[]
  gains: number[]
}

/** A Bayesian ridge regression of the hidden likes on the parts, which stays near the prior where the cases say little. */
export function fitMix(components: Trial, cases: ValidationCase[], monitor: Monitor): Mix {
  const { mix, validation } = components.config
  const designs = cases.map((each, at) => {
    monitor(at / cases.length)
    return designOf(components, each)
  })
  const priors = COEFFICIENTS.map(({ situation, part }) => mix.prior[situation][part])
  const penalties = COEFFICIENTS.map(({ situation, part }) => (mix.spread[situation][part] || 1e-6) ** -2)
  const ridge = new Ridge(penalties, priors)
  for (const flow of new Set(designs.map((design) => design.flow))) {
    const own = designs.filter((design) => design.flow === flow)
    const { slope, variance } = calibrationOf(own)
    if (!(slope > 0)) continue
    for (const { features, gains } of own)
      gains.forEach((gain, at) =>
        ridge.add(features, at * WIDTH, gain / slope, (validation.independence * slope ** 2) / variance),
      )
  }

  const solved = ridge.solve()
  const fitted = structuredClone(mix.prior)
  COEFFICIENTS.forEach(({ situation, part }, at) => {
    if (mix.spread[situation][part] > 0)
      fitted[situation][part] = Math.max(solved[at], mix.leastShare * priors[at])
  })
  return fitted
}

/** Scores have no unit of their own, so each flow's gains are brought to the size of its scores under the prior. */
function calibrationOf(designs: Design[]): { slope: number; variance: number } {
  let [products, scoreSquares, gainSquares, count] = [0, 0, 0, 0]
  for (const { priorScores, gains } of designs)
    gains.forEach((gain, at) => {
      products += gain * priorScores[at]
      scoreSquares += priorScores[at] ** 2
      gainSquares += gain ** 2
      count++
    })
  return { slope: products / scoreSquares, variance: gainSquares / count }
}

function designOf(components: Trial, { flow, answers, known, hiddenLikes }: ValidationCase): Design {
  const { mix, validation } = components.config
  const parts = partsOf(components, answers, 0)
  const tally = tallyOf(answers)
  const weights = weightsFor(mix.prior, tally, mix)
  const scores = kernelsOf(components).sumOf(merged(weighed(parts, weights)), components.byPopularity.length)
  for (const item of [...known, ...answers.map((answer) => answer.item)]) scores[item] = -Infinity
  const candidates = topIndices(scores, validation.candidates)

  const [shares, scales] = [situationOf(tally, mix), scalesOf(tally, mix)]
  const features = new Float32Array(candidates.length * WIDTH)
  for (const part of PARTS) {
    if (weights[part] === 0) continue
    const values = centred(candidates.map((item) => valueOf(parts[part](), item)))
    COEFFICIENTS.forEach(({ situation, part: own }, column) => {
      if (own !== part) return
      values.forEach(
        (value, at) => (features[at * WIDTH + column] = shares[situation] * scales[part] * value),
      )
    })
  }
  // As in NDCG, a hit is worth more to someone who has few likes to find.
  let ideal = 0
  for (let place = 0; place < Math.min(hiddenLikes.size, TOP); place++) ideal += 1 / Math.log2(place + 2)
  return {
    flow,
    features,
    priorScores: centred(candidates.map((item) => scores[item])),
    gains: centred(candidates.map((item) => +hiddenLikes.has(item) / ideal)),
  }
}

function centred(values: number[]): number[] {
  const centre = mean(values)
  return values.map((value) => value - centre)
}
