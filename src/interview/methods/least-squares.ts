import { type Monitor, portion } from '../../common/monitor'
import { principalComponents } from '../../math/pca'
import { addScaled, dot } from '../../math/dense'
import { type AnswerFeatures, answerFeatures } from '../../model/predictors/blend/train/answer-features'
import { likeRows } from '../../model/ratings/features'
import { sampleUsers } from '../../model/ratings/sample'
import { topIndices } from '../../math/top'
import type { RatingMatrix } from '../../model/ratings/matrix'
import { type ListRequest, fixedListMethod } from './lists'

const SAMPLE = { users: 20_000, ratings: 2_000_000 }
const RANK = 32
/** The ridge penalty for each user: about 100 on MovieLens 1M. */
const PENALTY = 0.02
/** Each refit keeps two numbers for every item, so later items are ranked by the last one. */
const MAX_REFITS = 100

export const leastSquares = fixedListMethod({
  label: 'Least squares',
  inASentence: 'least squares',
  about: 'The answers that best predict all the others.',
  look: { light: '#2c8a3e', dark: '#6fd384', dash: '9 3 2 3' },
  isComparedByDefault: true,
  isNested: true,
  select: ({ ratings }, request) => ({ nodes: forwardSelection(ratings, request) }),
})

/**
 * Greedy forward selection for a ridge regression from the asked items' answers to the principal components of
 * everyone's likes. Item i has two features, "seen" at 2i and "like minus dislike" at 2i + 1. Choosing it is two
 * steps of a pivoted Cholesky factorisation, which take what it explains out of all that remains.
 */
function forwardSelection(ratings: RatingMatrix, { budget, pinned, open, monitor }: ListRequest): number[] {
  const regression = new Regression(sampleUsers(ratings, SAMPLE), portion(monitor, 0, 0.5))
  const remaining = Uint8Array.from(open)
  const list = [...pinned]
  const refits = Math.min(budget, MAX_REFITS)
  for (let step = 0; step < refits; step++) {
    monitor(0.5 + (0.5 * step) / refits)
    list[step] ??= topIndices(regression.gains(), 1, remaining)[0]
    remaining[list[step]] = 0
    regression.absorb(list[step])
  }
  return list.concat(topIndices(regression.gains(), budget - list.length, remaining))
}

class Regression {
  private readonly answers: AnswerFeatures
  private readonly total: Float64Array
  /** Of each feature, with the penalty, and of an item's two features: the parts not yet explained. */
  private readonly variance: Float64Array
  private readonly covariance: Float64Array
  /** Features × RANK: covariance with the unexplained part of the likes. */
  private readonly cross: Float32Array
  private readonly factors: Float32Array[] = []

  constructor(matrix: RatingMatrix, monitor: Monitor) {
    const { itemCount, userCount } = matrix
    this.answers = answerFeatures(matrix)
    this.cross = this.answers.transposeTimes(
      principalComponents(likeRows(matrix), RANK, monitor).scores,
      RANK,
    )
    this.total = new Float64Array(2 * itemCount)
    const squares = new Float64Array(2 * itemCount)
    for (let item = 0; item < itemCount; item++) {
      const [dislikes, neutrals, likes] = this.answers.responseCounts.subarray(3 * item)
      this.total.set([dislikes + neutrals + likes, likes - dislikes], 2 * item)
      squares.set([dislikes + neutrals + likes, likes + dislikes], 2 * item)
    }
    this.variance = squares.map(
      (sum, feature) => sum - this.total[feature] ** 2 / userCount + PENALTY * userCount,
    )
    this.covariance = Float64Array.from(
      { length: itemCount },
      (_, item) => this.total[2 * item + 1] * (1 - this.total[2 * item] / userCount),
    )
  }

  /** How much of the squared error each item's two features would remove. */
  gains(): Float64Array {
    const { cross, variance } = this
    return this.covariance.map((shared, item) => {
      const [seen, sign] = [2 * item, 2 * item + 1]
      const product = (a: number, b: number) => dot(cross, a * RANK, cross, b * RANK, RANK)
      return (
        (variance[sign] * product(seen, seen) -
          2 * shared * product(seen, sign) +
          variance[seen] * product(sign, sign)) /
        (variance[seen] * variance[sign] - shared ** 2 || 1)
      )
    })
  }

  absorb(item: number): void {
    const { total, answers } = this
    const products = answers.productsWith(item)
    for (const at of [0, 1]) {
      const mean = total[2 * item + at] / answers.rowCount
      const covariances = new Float32Array(total.length)
      for (let other = 0; other < total.length; other++)
        covariances[other] = products[2 * other + at] - total[other] * mean
      this.eliminate(2 * item + at, covariances)
    }
  }

  /** `factor` begins as the feature's covariances with all. */
  private eliminate(feature: number, factor: Float32Array): void {
    for (const earlier of this.factors) addScaled(factor, 0, earlier, 0, factor.length, -earlier[feature])
    const scale = 1 / Math.sqrt(this.variance[feature])
    const explained = this.cross.slice(feature * RANK, (feature + 1) * RANK)
    factor[feature] = 0
    for (let other = 0; other < factor.length; other++) {
      factor[other] *= scale
      this.variance[other] -= factor[other] ** 2
      addScaled(this.cross, other * RANK, explained, 0, RANK, -factor[other] * scale)
      if (other % 2 === 1) this.covariance[other >> 1] -= factor[other - 1] * factor[other]
    }
    this.factors.push(factor)
  }
}
