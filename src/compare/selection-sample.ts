import { countByItem, type ItemSubset, keepRatedItems } from '../model/ratings/matrix'
import { keepUsers, usersWithin } from '../model/ratings/sample'
import { drawOrder, type Split } from './split'

/** A comparison takes dozens of minimum cuts, so beyond this many ratings they are taken on a sample of the users. */
const RATINGS = 1_500_000
/** The sample doubles until the items that have enough ratings in it hold this share of the catalogue's ratings. */
const LEAST_SHARE = 0.9

export interface SelectionSample extends ItemSubset {
  userIds: string[]
}

/** What lists are chosen on, if not all of training. Predictors and adaptive questions always get all of it. */
export function selectionSample(
  { training, userIds, allowed }: Split,
  { minRatings, seed }: { minRatings: number; seed: number },
  limit = RATINGS,
): SelectionSample | undefined {
  if (training.value.length <= limit) return undefined
  const drawn = drawOrder(userIds, seed)
  const counts = countByItem(training).ratings.map((count, item) => (allowed?.[item] === 0 ? 0 : count))
  const total = counts.reduce((sum, count) => sum + count, 0)
  for (let ratings = limit; ratings < training.value.length; ratings *= 2) {
    const users = usersWithin(training, drawn, { users: Infinity, ratings })
    const sample = keepRatedItems(keepUsers(training, users), Math.max(minRatings, 1))
    if (sample.originalIndex.reduce((sum, item) => sum + counts[item], 0) >= LEAST_SHARE * total)
      return { ...sample, userIds: users.map((user) => userIds[user]) }
  }
  return undefined
}
