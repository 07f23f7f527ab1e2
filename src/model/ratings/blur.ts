/**
 * What a public model may learn from. Rounding its counts would not do: each of its tables is a sum over an item's
 * raters, so two exports would differ in the rows of one person's items. So the ratings themselves are cut down to
 * coarse counts, by lot, and any change to the data draws every lot anew.
 */
import { unmonitored } from '../../common/monitor'
import { deriveSeed, type Random, seededRandom } from '../../common/random'
import { transpose } from '../../math/sparse'
import { topIndices } from '../../math/top'
import { countByItem, type ItemCounts, type RatingMatrix, ratingRows } from './matrix'
import { wellRated } from './well-rated'

/** No count or link rests on fewer people. */
export const LEAST_PEOPLE = 5

/** Nor does an item's row of factors. An export has nothing of the ratings of an item with fewer. */
export const LEAST_RATERS = 10

/** A count loses up to this share of a step before it is rounded down, so that a step up proves no new rater. */
const JITTER = 0.6

/** 5, 10, 20, 50, 100 and so on: the largest that is within a twenty-fifth of the count. */
function stepOf(count: number): number {
  const most = Math.max(count / 25, LEAST_PEOPLE)
  const power = 10 ** Math.floor(Math.log10(most))
  return power * [5, 2, 1].find((digit) => digit * power <= most)!
}

/** Rounded down to a step, so 0 for fewer than five. */
export const coarse = (count: number): number => Math.max(count - (count % stepOf(count)), 0)

/** For a number of users. Fewer than ten are never exported, and must not come to nothing. */
export const coarseSize = (users: number): number =>
  users < LEAST_RATERS ? Math.max(users, 1) : coarse(users)

/** Each item's own lots. The key is wider than one seed, which could be found by trying them all. */
function lotsOf(counts: ItemCounts, purpose: string): (item: number) => Random {
  const all = [counts.ratings, counts.likes, counts.dislikes].join()
  const key = [1, 2, 3, 4].map((salt) => deriveSeed(salt, all))
  return (item) => seededRandom(item, purpose, ...key)
}

/** Never more than the true ones. Those of an item with too few raters, which no export has, stay as they are. */
export function publicCounts(exact: ItemCounts): ItemCounts {
  const lotsFor = lotsOf(exact, 'counts')
  const [ratings, likes, dislikes] = [exact.ratings.slice(), exact.likes.slice(), exact.dislikes.slice()]
  exact.ratings.forEach((raters, item) => {
    if (raters < LEAST_RATERS) return
    const lot = lotsFor(item)()
    const cut = (count: number) =>
      coarse(count - Math.min(Math.floor(lot * JITTER * stepOf(count)), raters - LEAST_RATERS))
    ratings[item] = cut(raters)
    likes[item] = Math.min(cut(likes[item]), ratings[item])
    dislikes[item] = Math.min(cut(dislikes[item]), ratings[item] - likes[item])
  })
  return { ratings, likes, dislikes }
}

/** Those that a model file has for the whole catalogue: none at all for an item with too few raters. */
export function shownCounts(exact: ItemCounts): ItemCounts {
  const rated = wellRated(exact.ratings)
  const pick = (counts: Uint32Array) => rated.map((item) => counts[item])
  const blurry = publicCounts({
    ratings: pick(exact.ratings),
    likes: pick(exact.likes),
    dislikes: pick(exact.dislikes),
  })
  const spread = (counts: Uint32Array) => {
    const all = new Uint32Array(exact.ratings.length)
    rated.forEach((item, row) => (all[item] = exact.ratings[item] < LEAST_RATERS ? 0 : counts[row]))
    return all
  }
  return { ratings: spread(blurry.ratings), likes: spread(blurry.likes), dislikes: spread(blurry.dislikes) }
}

/** How many items' worth of ratings each user gave. One who rated many rare items would else have a factor of their own. */
function influences({ userCount, userStart, itemIndex }: RatingMatrix, raters: Uint32Array): Float64Array {
  const shares = new Float64Array(userCount)
  for (let user = 0; user < userCount; user++)
    for (let entry = userStart[user]; entry < userStart[user + 1]; entry++)
      shares[user] += 1 / raters[itemIndex[entry]]
  return shares
}

/**
 * A sample of the ratings, cut down to its public counts. Likes and dislikes beyond those go, or turn neutral, and the
 * lot falls mostly on the users with most influence. An item that can be exported, by the counts of the `whole` data,
 * loses all its ratings if it has too few in the sample.
 */
export function blurred(sample: RatingMatrix, whole: ItemCounts, monitor = unmonitored): RatingMatrix {
  const { userCount, itemCount, neutral } = sample
  const exact = countByItem(sample)
  const wanted = publicCounts(exact)
  const lotsFor = lotsOf(exact, 'raters')
  const influence = influences(sample, exact.ratings)
  const byItem = transpose(ratingRows(sample))
  const [lots, open] = [new Float64Array(userCount), new Uint8Array(userCount)]
  for (let item = 0; item < itemCount; item++) {
    monitor(item / itemCount)
    const [users, values] = [byItem.column, byItem.value].map((all) =>
      all.subarray(byItem.start[item], byItem.start[item + 1]),
    )
    if (values.length < LEAST_RATERS) {
      if (whole.ratings[item] >= LEAST_RATERS) values.fill(NaN)
      continue
    }
    // The highest of these are a weighted sample without replacement.
    const random = lotsFor(item)
    for (let at = 0; at < users.length; at++) lots[at] = Math.log(1 - random()) / influence[users[at]] ** 2
    const change = (count: keyof ItemCounts, sign: number, to: number) => {
      for (let at = 0; at < values.length; at++) open[at] = +(Math.sign(values[at] - neutral) === sign)
      const surplus = exact[count][item] - wanted[count][item]
      for (const at of topIndices(lots.subarray(0, users.length), surplus, open)) values[at] = to
    }
    change('likes', 1, neutral)
    change('dislikes', -1, neutral)
    change('ratings', 0, NaN)
  }

  // An item's ratings are in the order of their users, so each one's start moves on as its ratings come up.
  const userStart = new Uint32Array(userCount + 1)
  const [itemIndex, value] = [sample.itemIndex.slice(), new Float32Array(sample.value.length)]
  let written = 0
  for (let user = 0; user < userCount; user++) {
    for (let entry = sample.userStart[user]; entry < sample.userStart[user + 1]; entry++) {
      const item = (itemIndex[written] = sample.itemIndex[entry])
      value[written] = byItem.value[byItem.start[item]++]
      written += +!Number.isNaN(value[written])
    }
    userStart[user + 1] = written
  }
  return {
    ...sample,
    userStart,
    itemIndex: itemIndex.subarray(0, written),
    value: value.subarray(0, written),
  }
}
