import { type Monitor, portion } from '../../../../common/monitor'
import { normal, seededRandom, shuffle } from '../../../../common/random'
import { logit } from '../../../../math/dense'
import { fitLogistic } from '../../../../math/logistic'
import { keepColumns, type SparseRows } from '../../../../math/sparse'
import { fitRidges } from '../../../../math/sparse-ridge'
import { sum } from '../../../../math/sum'
import { ratingsOf, SIGN } from '../../../answers'
import { coarse, publicCounts } from '../../../ratings/blur'
import { signRows } from '../../../ratings/features'
import type { ItemCounts, RatingMatrix } from '../../../ratings/matrix'
import type { LikeModelConfig } from '../config'
import { affinity, type Calibration, foldIn, type LikeModel, type SignFactors } from '../like-model'
import type { Sample } from './sample'

/** With `leftOut`, 1 for a hit and 0 for a miss, one such rating is not counted. */
type Share = (item: number, leftOut?: number) => number

const isHeldOut = (user: number, { calibration: { oneIn } }: LikeModelConfig) => user % oneIn === oneIn - 1

/**
 * Fits factors on most of the blurred sample, and calibrates them on the rest, as they rated in `truth`. The `exact`
 * counts are of all the data.
 */
export function fitLikeModel(
  sample: Sample,
  truth: RatingMatrix,
  exact: ItemCounts,
  config: LikeModelConfig,
  monitor: Monitor,
): LikeModel {
  const counts = publicCounts(exact)
  const [likeShare, dislikeShare] = [counts.likes, counts.dislikes].map((hits) =>
    smoothedShare(hits, counts.ratings, config.priorRatings),
  )
  const meanSign = Float32Array.from(counts.ratings, (_, item) => likeShare(item) - dislikeShare(item))
  const factors = fitFactors(sample, meanSign, config, portion(monitor, 0, 0.9))
  const tests = heldOutTests(truth, factors, config)

  const calibrate = (sign: number, share: Share): Calibration => {
    const successes = tests.map((test) => +(test.sign === sign))
    const [intercept, itemSlope, slope] = fitLogistic(
      {
        first: tests.map(({ item }, at) => logit(share(item, successes[at]))),
        second: tests.map((test) => test.affinity),
        successes,
        trials: tests.map(() => 1),
      },
      [0, 1, 3 * sign],
      config.penalty.calibration,
    )
    return {
      slope,
      logits: Float32Array.from(meanSign, (_, item) => intercept + itemSlope * logit(share(item))),
    }
  }
  const [like, dislike] = [calibrate(1, likeShare), calibrate(-1, dislikeShare)]
  return { ...factors, dislikeCount: coarse(sum(exact.dislikes)), like, dislike }
}

function smoothedShare(hits: Uint32Array, ratings: Uint32Array, prior: number): Share {
  const overall = (sum(hits) + 1) / (sum(ratings) + 2)
  return (item, leftOut) => {
    const others = ratings[item] - +(leftOut !== undefined)
    // A coarse count need not hold the rating that is left out.
    return (Math.min(Math.max(hits[item] - (leftOut ?? 0), 0), others) + prior * overall) / (others + prior)
  }
}

/** Alternating least squares. Users who are held out leave no trace in the factors. */
function fitFactors(
  sample: Sample,
  meanSign: Float32Array,
  config: LikeModelConfig,
  monitor: Monitor,
): SignFactors {
  const { rank, rounds, penalty } = config
  const random = seededRandom('opinions')
  const factors = new Float32Array(sample.itemCount * rank).map((_, at) =>
    at % rank ? 0.5 * normal(random) : 1,
  )
  const userPenalty = [penalty.userBias, ...Array<number>(rank - 1).fill(penalty.user)]
  const itemPenalty = Array<number>(rank - 1).fill(penalty.item)
  const byUser = signRows(sample)
  for (let entry = 0; entry < byUser.value.length; entry++)
    byUser.value[entry] -= meanSign[byUser.column[entry]]
  const raters = keepColumns(sample.byItem, (user) => !isHeldOut(user, config))
  const residuals = { ...raters, value: new Float32Array(raters.value.length) }
  const unbiased = new Float32Array(sample.userCount * (rank - 1))
  for (let round = 0; round < rounds; round++) {
    const step = (from: number, to: number) =>
      portion(monitor, (round + from) / rounds, (round + to) / rounds)
    const users = fitRidges(byUser, factors, userPenalty, step(0, 0.5))
    for (let user = 0; user < sample.userCount; user++)
      for (let at = 1; at < rank; at++) unbiased[user * (rank - 1) + at - 1] = users[user * rank + at]
    subtractBiases(residuals.value, raters, meanSign, users, rank)
    const items = fitRidges(residuals, unbiased, itemPenalty, step(0.5, 1))
    for (let item = 0; item < sample.itemCount; item++)
      for (let at = 1; at < rank; at++) factors[item * rank + at] = items[item * (rank - 1) + at - 1]
  }
  for (let item = 0; item < sample.itemCount; item++)
    if (raters.start[item + 1] - raters.start[item] < sample.leastGroup(item))
      factors.fill(0, item * rank + 1, (item + 1) * rank)
  return { meanSign, factors, userPenalty }
}

/** What is left of each sign without its item's mean and its user's bias. */
function subtractBiases(
  residuals: Float32Array,
  { rowCount, start, column, value }: SparseRows,
  meanSign: Float32Array,
  users: Float32Array,
  rank: number,
): void {
  for (let item = 0; item < rowCount; item++)
    for (let entry = start[item]; entry < start[item + 1]; entry++)
      residuals[entry] = value[entry] - meanSign[item] - users[column[entry] * rank]
}

function heldOutTests(sample: RatingMatrix, factors: SignFactors, config: LikeModelConfig) {
  const { answers, tests } = config.calibration
  const random = seededRandom('calibration')
  const users = [...Array(sample.userCount).keys()].filter((user) => isHeldOut(user, config))
  return users.flatMap((user, turn) => {
    const ratings = shuffle(ratingsOf(sample, user), random)
    const given = Math.min(answers[turn % answers.length], ratings.length >> 1)
    const folded = foldIn(factors, ratings.slice(0, given))
    return ratings.slice(given, given + tests).map(({ item, response }) => ({
      item,
      sign: SIGN[response],
      affinity: affinity(factors, item, folded),
    }))
  })
}
