import { normal, type Random, seededRandom, shuffle } from '../src/common/random'
import type { RatingMatrix } from '../src/model/ratings/matrix'

const TASTES = 6
const LEAST_PER_USER = 20

export interface Shape {
  users: number
  items: number
  ratings: number
  seed?: number
}

export const MOVIELENS_32M: Shape = { users: 200_000, items: 87_000, ratings: 32_000_000 }

/** Log-normal activity above a floor, adding up to exactly `ratings`. */
function userStarts({ users, items, ratings }: Shape, random: Random): Uint32Array {
  if (ratings > users * items)
    throw new RangeError('There are more ratings than pairs of a user and an item.')
  const least = Math.min(LEAST_PER_USER, Math.floor(ratings / users))
  const most = Math.max(Math.ceil(0.4 * items), Math.ceil(ratings / users))
  const weights = Float64Array.from({ length: users }, () => Math.exp(1.35 * normal(random)))
  const perWeight = (ratings - least * users) / weights.reduce((sum, weight) => sum + weight, 0)
  const counts = Uint32Array.from(weights, (weight) => Math.min(most, least + Math.floor(weight * perWeight)))
  let missing = ratings - counts.reduce((sum, count) => sum + count, 0)
  for (let user = 0; missing > 0; user = (user + 1) % users) {
    if (counts[user] === most) continue
    counts[user]++
    missing--
  }
  const start = new Uint32Array(users + 1)
  counts.forEach((count, user) => (start[user + 1] = start[user] + count))
  return start
}

/** Draws ranks by popularity: a broad head, and a long tail with a handful of ratings each. */
function rankSampler(items: number, random: Random): () => number {
  const head = Math.min(1200, items / 4)
  const upTo = new Float64Array(items)
  let total = 0
  for (let rank = 0; rank < items; rank++) {
    upTo[rank] = total += (1 + (30 * rank) / head) ** -0.5 * (1 + rank / (2 * head)) ** -2
  }
  return () => {
    const drawn = random() * total
    let low = 0
    for (let high = items - 1; low < high;) {
      const middle = (low + high) >>> 1
      if (upTo[middle] <= drawn) low = middle + 1
      else high = middle
    }
    return low
  }
}

/** Half-star ratings with MovieLens' skew in activity and popularity, from users whose tastes differ. */
export function generateMatrix(shape: Shape): RatingMatrix {
  const { users, items, ratings, seed = 1 } = shape
  const random = seededRandom('generate', seed)
  const userStart = userStarts(shape, random)
  const drawRank = rankSampler(items, random)
  const itemOfRank = shuffle(Uint32Array.from(Array(items).keys()), random)
  const quality = Float32Array.from({ length: items }, () => 0.45 * normal(random))
  const traits = Float32Array.from({ length: items * TASTES }, () => normal(random))
  const noise = Float32Array.from({ length: 4096 }, () => 0.7 * normal(random))

  const itemIndex = new Uint32Array(ratings)
  const value = new Float32Array(ratings)
  const lastRater = new Int32Array(items).fill(-1)
  for (let user = 0; user < users; user++) {
    const [first, end] = [userStart[user], userStart[user + 1]]
    for (let entry = first; entry < end; entry++) {
      let rank = drawRank()
      // Someone who has seen it already looks further down the list.
      while (lastRater[rank] === user) rank = (rank + 1 + Math.floor(random() * (rank + 8))) % items
      lastRater[rank] = user
      itemIndex[entry] = itemOfRank[rank]
    }
    itemIndex.subarray(first, end).sort()

    const mean = 3.55 + 0.4 * normal(random)
    const taste = Array.from({ length: TASTES }, () => 0.22 * normal(random))
    for (let entry = first; entry < end; entry++) {
      const item = itemIndex[entry]
      let stars = mean + quality[item] + noise[Math.floor(random() * noise.length)]
      for (let trait = 0; trait < TASTES; trait++) stars += taste[trait] * traits[item * TASTES + trait]
      value[entry] = Math.min(5, Math.max(0.5, Math.round(2 * stars) / 2))
    }
  }
  return { userCount: users, itemCount: items, userStart, itemIndex, value, neutral: 3 }
}
