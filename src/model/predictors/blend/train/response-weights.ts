import { type Monitor, portion } from '../../../../common/monitor'
import { dot, logit, scale } from '../../../../math/dense'
import type { Clusters } from '../../../../math/k-means'
import { fitLogistic } from '../../../../math/logistic'
import { forEachProductRow, multiply } from '../../../../math/product'
import type { SparseRows } from '../../../../math/sparse'
import { fitRidges } from '../../../../math/sparse-ridge'
import type { PersonaConfig } from '../config'
import type { Personas, ResponseWeights } from '../personas'
import type { Sample } from './sample'
import { FEATURE, type UserFeatures } from './user-features'

type Described = Pick<Personas, 'features' | 'featureCount'>

/** Items × personas. The values are numbers of trials, of which `successes` succeeded. */
interface Counts extends SparseRows {
  successes: Float32Array
}

/** Logistic regressions for each item, on counts by persona. */
export function fitResponseWeights(
  sample: Sample,
  users: UserFeatures,
  clusters: Clusters,
  personas: Described,
  { factors, penalty }: PersonaConfig,
  monitor: Monitor,
): ResponseWeights {
  const penalties = [penalty.constant, penalty.trait, penalty.trait]
  for (let at = 0; at < factors; at++)
    penalties.push((penalty.factor * users.spread[penalty.typicalFactor]) / users.spread[at])
  const likes = countByPersona(sample.byItem, clusters, 1)
  const dislikes = countByPersona(sample.byItem, clusters, -1)
  return {
    seen: fitSeen(sample, likes, users, personas, clusters.sizes, portion(monitor, 0, 0.4)),
    like: newtonStep(likes, personas, penalties, portion(monitor, 0.4, 0.8)),
    dislike: newtonStep(dislikes, personas, penalties, portion(monitor, 0.8, 1)),
  }
}

/** A rating of this sign is a success, and one that is no higher a trial. */
function countByPersona(byItem: SparseRows, { clusterOf, sizes }: Clusters, sign: number): Counts {
  const { rowCount } = byItem
  const start = new Uint32Array(rowCount + 1)
  const column = new Uint32Array(byItem.column.length)
  const [value, successes] = [new Float32Array(column.length), new Float32Array(column.length)]
  const entryOf = new Int32Array(sizes.length).fill(-1)
  let written = 0
  for (let item = 0; item < rowCount; item++) {
    for (let rating = byItem.start[item]; rating < byItem.start[item + 1]; rating++) {
      if (byItem.value[rating] > Math.max(sign, 0)) continue
      const persona = clusterOf[byItem.column[rating]]
      if (entryOf[persona] < start[item]) column[(entryOf[persona] = written++)] = persona
      value[entryOf[persona]]++
      successes[entryOf[persona]] += +(byItem.value[rating] === sign)
    }
    start[item + 1] = written
  }
  return { rowCount, columnCount: sizes.length, start, column, value, successes }
}

/** Starts each item at its overall rate, and takes one Newton step. More steps predict no better. */
function newtonStep(
  counts: Counts,
  personas: Described,
  penalties: number[],
  monitor: Monitor,
): Float32Array {
  const { rowCount, start, value: trials, successes } = counts
  const [value, weight] = [new Float32Array(start[rowCount]), new Float32Array(start[rowCount])]
  const rates = new Float64Array(rowCount)
  for (let item = 0; item < rowCount; item++) {
    let [hits, all] = [2, 4]
    for (let entry = start[item]; entry < start[item + 1]; entry++) {
      hits += successes[entry]
      all += trials[entry]
    }
    const rate = (rates[item] = hits / all)
    for (let entry = start[item]; entry < start[item + 1]; entry++) {
      weight[entry] = trials[entry] * rate * (1 - rate)
      value[entry] = (successes[entry] - trials[entry] * rate) / weight[entry]
    }
  }
  const weights = fitRidges({ ...counts, value, weight }, personas.features, penalties, monitor)
  rates.forEach((rate, item) => (weights[item * personas.featureCount] += logit(rate)))
  return weights
}

/**
 * The mean latent factors of an item's raters give a direction, as in linear discriminant analysis. A logistic
 * regression on that and on activity then needs three coefficients, where a full one would need one for each feature.
 */
function fitSeen(
  { byItem, leastGroup }: Sample,
  { start, column, value: viewers }: SparseRows,
  users: UserFeatures,
  { features, featureCount: width }: Described,
  sizes: Float32Array,
  monitor: Monitor,
): Float32Array {
  const directions = multiply({ ...byItem, value: byItem.value.slice().fill(1) }, users.features, width)
  for (let first = 0; first < directions.length; first += width) {
    const row = directions.subarray(first, first + width).fill(0, 0, FEATURE.firstFactor)
    scale(row, 1 / (Math.sqrt(dot(row, 0, row, 0, width)) || 1))
  }
  const weights = new Float32Array(directions.length)
  const activity = sizes.map((_, persona) => features[persona * width + FEATURE.activity])
  const seen = sizes.slice()
  const fitItem = (along: Float32Array, item: number) => {
    const raters = byItem.start[item + 1] - byItem.start[item]
    weights[item * width] = logit((raters + 0.5) / (byItem.columnCount + 1))
    if (raters < Math.max(leastGroup(item), 2)) return
    seen.fill(0)
    for (let entry = start[item]; entry < start[item + 1]; entry++) seen[column[entry]] = viewers[entry]
    const [intercept, byActivity, byDirection] = fitLogistic(
      { first: activity, second: along, successes: seen, trials: sizes },
      [weights[item * width], 0, 0],
      1,
    )
    for (let at = item * width; at < (item + 1) * width; at++) weights[at] = byDirection * directions[at]
    weights.set([intercept, byActivity], item * width)
  }
  forEachProductRow(directions, features, width, fitItem, monitor)
  return weights
}
