import { columnSpread, logit } from '../../../../math/dense'
import type { RatingMatrix } from '../../../ratings/matrix'
import { ratingCount } from '../../../ratings/sample'
import type { PersonaConfig } from '../config'
import type { FittedSpace } from './taste-space'

/** The columns of a row of user features. The first is a constant. */
export const FEATURE = { activity: 1, bias: 2, firstFactor: 3 }

export interface UserFeatures {
  featureCount: number
  /** Users × features: how much they rate, how readily they like, and their latent factors, all of one size. */
  features: Float32Array
  /** The same with the factors at their natural sizes, for clustering. */
  points: Float32Array
  /** Each factor's natural size. */
  spread: Float64Array
}

export function describeUsers(
  sample: RatingMatrix,
  likes: Float32Array,
  { latentFactors, space: { rank } }: FittedSpace,
  { factors, activityOffset, priorRatings, clusterWeights }: PersonaConfig,
): UserFeatures {
  const usualShare = (likes.reduce((sum, count) => sum + count, 0) + 1) / (sample.value.length + 2)
  const activity = centred(likes.map((_, user) => Math.log(ratingCount(sample, user) + activityOffset)))
  const bias = centred(
    likes.map((count, user) =>
      logit((count + priorRatings * usualShare) / (ratingCount(sample, user) + priorRatings)),
    ),
  )
  const spread = columnSpread(latentFactors, rank).map((value) => value || 1)
  const featureCount = FEATURE.firstFactor + factors
  const features = new Float32Array(sample.userCount * featureCount)
  const points = new Float32Array(features.length)
  for (let user = 0, start = 0; user < sample.userCount; user++, start += featureCount) {
    features.set([1, activity[user], bias[user]], start)
    points.set([0, clusterWeights.activity * activity[user], clusterWeights.bias * bias[user]], start)
    for (let at = 0; at < factors; at++) {
      features[start + FEATURE.firstFactor + at] = latentFactors[user * rank + at] / spread[at]
      points[start + FEATURE.firstFactor + at] = latentFactors[user * rank + at] / spread[0]
    }
  }
  return { featureCount, features, points, spread }
}

function centred(values: Float32Array): Float32Array {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length
  return values.map((value) => value - mean)
}
