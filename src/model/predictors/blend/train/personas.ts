import { type Monitor, portion } from '../../../../common/monitor'
import { columnSpread, pickRows } from '../../../../math/dense'
import { cluster, clusterMeans, withoutSmallClusters } from '../../../../math/k-means'
import { sigmoids } from '../../../../math/logistic'
import { principalComponents } from '../../../../math/pca'
import { multiplyTransposed } from '../../../../math/product'
import { Ridge } from '../../../../math/ridge'
import { placesIn, type SparseRows } from '../../../../math/sparse'
import { topIndices } from '../../../../math/top'
import { coarseSize } from '../../../ratings/blur'
import { likeRows } from '../../../ratings/features'
import type { PersonaConfig } from '../config'
import type { Personas } from '../personas'
import type { TasteSpace } from '../taste-space'
import { fitResponseWeights } from './response-weights'
import type { Sample } from './sample'
import type { FittedSpace } from './taste-space'
import { describeUsers } from './user-features'

/** Items × personas: the chances of seeing each of these items, and of liking it if seen. */
type ChancesOf = (items: readonly number[]) => Float32Array[]

/** Personas are k-means clusters of the users' features. */
export function fitPersonas(
  sample: Sample,
  fitted: FittedSpace,
  config: PersonaConfig,
  monitor: Monitor,
): Personas {
  const { recall, leastChance, profileRank } = config
  const directions = likeRows(sample, (likes) => (likes + 1) ** -0.5)
  const likes = Float32Array.from(directions.start.subarray(1), (end, user) => end - directions.start[user])
  const users = describeUsers(sample, likes, fitted, config)
  const { featureCount } = users
  const count = Math.min(config.count, Math.ceil(sample.userCount / 2))
  const found = cluster(users.points, featureCount, count, portion(monitor, 0, 0.25))
  const clusters = withoutSmallClusters(found, users.points, featureCount, config.leastSize)
  const described = { featureCount, features: clusterMeans(clusters, users.features, featureCount) }
  const weights = fitResponseWeights(sample, users, clusters, described, config, portion(monitor, 0.25, 0.8))

  const chancesOf: ChancesOf = (items) =>
    [weights.seen, weights.like].map((table) =>
      sigmoids(multiplyTransposed(pickRows(table, featureCount, items), described.features, featureCount)),
    )
  const { space } = fitted
  const worth = clusterMeans(clusters, likes.map(fitted.worthOfALike), 1)
  const smoothed = topIndices(space.baseScore, config.smoothing.items)
  const [seen, liked] = chancesOf(smoothed)
  const placeOf = placesIn(smoothed, sample.itemCount)
  const expectedScore = (persona: number, item: number) => {
    const at = placeOf[item] * worth.length + persona
    return worth[persona] * seen[at] * liked[at]
  }
  const meanTastes = clusterMeans(clusters, fitted.tastes, space.rank)
  const tastes = smoothTastes(space, meanTastes, expectedScore, config.smoothing, portion(monitor, 0.8, 0.9))
  const profiles = profilesOf(directions, profileRank, portion(monitor, 0.9, 1))

  return {
    ...described,
    recall,
    leastChance,
    profileRank,
    sizes: clusters.sizes.map(coarseSize),
    tastes,
    logLikeCounts: likeCountsOf(chancesOf, sample.byPopularity, worth.length).map(Math.log),
    profiles: clusterMeans(clusters, profiles, profileRank),
    weights,
  }
}

/**
 * A persona has few members, so their mean taste carries their chance likes. This moves each one, by least squares,
 * to the taste whose scores are nearest to what the persona is expected to like. The penalty keeps it as it was in
 * the directions that the fitted items say little about.
 */
export function smoothTastes(
  { rank, baseScore, scoreLoadings }: TasteSpace,
  meanTastes: Float32Array,
  expectedScore: (persona: number, item: number) => number,
  config: PersonaConfig['smoothing'],
  monitor: Monitor,
): Float32Array {
  const items = topIndices(baseScore, config.items)
  const ridge = new Ridge(Array(rank).fill(config.penalty))
  for (const item of items) ridge.add(scoreLoadings, item * rank, 0)
  ridge.solve()
  const count = meanTastes.length / rank
  const surplus = new Float32Array(count * items.length)
  for (let persona = 0; persona < count; persona++)
    for (let at = 0; at < items.length; at++)
      surplus[persona * items.length + at] = expectedScore(persona, items[at]) - baseScore[items[at]]
  const loadings = new Float32Array(rank * items.length).map(
    (_, at) => scoreLoadings[items[at % items.length] * rank + Math.floor(at / items.length)],
  )
  const pulls = multiplyTransposed(surplus, loadings, items.length, monitor)
  const tastes = meanTastes.map((value, at) => config.penalty * value + (pulls[at] ?? 0))
  for (let start = 0; start < tastes.length; start += rank)
    tastes.set(ridge.backward(ridge.forward(new Float64Array(tastes.subarray(start, start + rank)))), start)
  return tastes
}

/** For each persona, the sum over all items of its chance to see and like them. */
function likeCountsOf(chancesOf: ChancesOf, items: Uint32Array, personaCount: number): Float32Array {
  const counts = new Float32Array(personaCount).fill(Number.EPSILON)
  for (let first = 0; first < items.length; first += 256) {
    const [seen, liked] = chancesOf([...items.subarray(first, first + 256)])
    for (let row = 0; row < seen.length; row += counts.length)
      for (let persona = 0; persona < counts.length; persona++)
        counts[persona] += seen[row + persona] * liked[row + persona]
  }
  return counts
}

function profilesOf(directions: SparseRows, rank: number, monitor: Monitor): Float32Array {
  const { scores } = principalComponents(directions, rank, monitor)
  const spread = columnSpread(scores, rank)
  // The wider components matter to a ranking by more than their width.
  return scores.map((score, at) => score * spread[at % rank] ** 0.5)
}
