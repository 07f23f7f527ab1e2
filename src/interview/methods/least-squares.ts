import { type Monitor, portion } from '../../common/monitor'
import { principalComponents } from '../../math/pca'
import { addScaled, dot } from '../../math/dense'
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
    regression.absorb(2 * list[step])
    regression.absorb(2 * list[step] + 1)
  }
  return list.concat(topIndices(regression.gains(), budget - list.length, remaining))
}

class Regression {
  private readonly total: Float64Array
  /** Of each feature, with the penalty, and of an item's two features: the parts not yet explained. */
  private readonly variance: Float64Array
  private readonly covariance: Float64Array
  /** Features × RANK: covariance with the unexplained part of the likes. */
  private readonly cross: Float32Array
  private readonly factors: Float32Array[] = []

  constructor(
    private readonly matrix: RatingMatrix,
    monitor: Monitor,
  ) {
    const { itemCount, userCount, userStart, itemIndex, value, neutral } = matrix
    const { scores } = principalComponents(likeRows(matrix), RANK, monitor)
    this.total = new Float64Array(2 * itemCount)
    this.cross = new Float32Array(2 * itemCount * RANK)
    const squares = new Float64Array(2 * itemCount)
    for (let user = 0; user < userCount; user++)
      for (let entry = userStart[user]; entry < userStart[user + 1]; entry++) {
        const seen = 2 * itemIndex[entry]
        const sign = Math.sign(value[entry] - neutral)
        this.total[seen]++
        this.total[seen + 1] += sign
        squares[seen]++
        squares[seen + 1] += sign * sign
        addScaled(this.cross, seen * RANK, scores, user * RANK, RANK, 1)
        addScaled(this.cross, (seen + 1) * RANK, scores, user * RANK, RANK, sign)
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

  absorb(feature: number): void {
    const factor = this.covariancesWith(feature)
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

  private covariancesWith(feature: number): Float32Array {
    const { userCount, userStart, itemIndex, value, neutral } = this.matrix
    const sums = this.total.map((total) => (-total * this.total[feature]) / userCount)
    for (let user = 0; user < userCount; user++) {
      const at = itemIndex.subarray(userStart[user], userStart[user + 1]).indexOf(feature >> 1)
      if (at < 0) continue
      const own = feature % 2 === 0 ? 1 : Math.sign(value[userStart[user] + at] - neutral)
      for (let entry = userStart[user]; entry < userStart[user + 1]; entry++) {
        sums[2 * itemIndex[entry]] += own
        sums[2 * itemIndex[entry] + 1] += own * Math.sign(value[entry] - neutral)
      }
    }
    return Float32Array.from(sums)
  }
}
