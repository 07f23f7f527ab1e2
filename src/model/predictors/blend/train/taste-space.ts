import { type Monitor, portion } from '../../../../common/monitor'
import { centreColumns, dot, scale, scaleRows } from '../../../../math/dense'
import { type LinearOperator, operatorComponents, orthonormalise } from '../../../../math/pca'
import { columnMeans, transpose } from '../../../../math/sparse'
import { multiply } from '../../../../math/product'
import { coarseSize } from '../../../ratings/blur'
import { likeRows } from '../../../ratings/features'
import { ratingCount } from '../../../ratings/sample'
import type { TasteSpaceConfig } from '../config'
import type { TasteSpace } from '../taste-space'
import { answerFeatures, toFeatures } from './answer-features'
import { poolSmallGroups } from './pooling'
import type { Sample } from './sample'

export interface FittedSpace {
  space: TasteSpace
  /** Users × rank. */
  tastes: Float32Array
  /** Users × rank, widest first: what each user watches, whether they rate much or little. */
  latentFactors: Float32Array
  /** What each like counts for in the scores, for a user with this many. */
  worthOfALike(likes: number): number
}

/** The axes are the principal components of the users' damped rows, and the loadings regressions on them. */
export function fitTasteSpace(sample: Sample, config: TasteSpaceConfig, monitor: Monitor): FittedSpace {
  const { rank, damping, noiseFloor, smallDataNoise, likeWorth } = config
  const users = coarseSize(sample.userCount)
  const answers = answerFeatures(sample)
  const weights = new Float32Array(sample.userCount).map(
    (_, user) => (ratingCount(sample, user) + damping) ** -0.5,
  )
  const damped: LinearOperator = {
    rowCount: sample.userCount,
    times: (table, width) => scaleRows(answers.times(table, width), weights),
    transposeTimes: (table, width) => answers.transposeTimes(scaleRows(table.slice(), weights), width),
  }
  const { scores: latentFactors, axes } = operatorComponents(damped, rank, portion(monitor, 0, 0.7))
  monitor(0.7)
  const tastes = scale(orthonormalise(centreColumns(answers.times(axes, rank), rank), rank), Math.sqrt(users))
  monitor(0.8)
  const { least, most, power } = likeWorth
  const worthOfALike = (likes: number) => (Math.min(Math.max(likes, least), most) / most) ** power
  const targets = likeRows(sample, worthOfALike)
  const baseScore = scale(columnMeans(targets), sample.userCount / users)
  const scoreLoadings = scale(multiply(transpose(targets), tastes, rank), 1 / users)
  monitor(0.9)
  const sums = answers.responseSums(tastes, rank)
  for (let item = 0; item < sample.itemCount; item++) {
    const pooledTaste = poolSmallGroups(
      sums.subarray(3 * item * rank, 3 * (item + 1) * rank),
      answers.responseCounts.subarray(3 * item, 3 * (item + 1)),
      sample.leastGroup(item),
    )
    if (pooledTaste) scoreLoadings.set(scale(pooledTaste, baseScore[item]), item * rank)
  }
  const featureMean = answers.mean
  const featureLoadings = scale(toFeatures(sums, sample.itemCount, rank), 1 / users)
  const featureNoise = answers.meanSquare.map((square, feature) => {
    const explained = dot(featureLoadings, feature * rank, featureLoadings, feature * rank, rank)
    return Math.max(square - featureMean[feature] ** 2 - explained, 0) + noiseFloor + smallDataNoise / users
  })
  const space = { rank, featureMean, featureLoadings, featureNoise, baseScore, scoreLoadings }
  return { space, tastes, latentFactors, worthOfALike }
}
