import { countByItem, keepItems } from '../model/ratings/matrix'
import { keepUsers, usersWithin } from '../model/ratings/sample'
import { drawOrder, nodesOf, type Split } from './split'

/** A comparison takes dozens of minimum cuts, so beyond this many ratings they are taken on a sample of the users. */
const RATINGS = 1_500_000
/** The sample doubles until the items that have enough ratings in it hold this share of the nodes' ratings. */
const LEAST_SHARE = 0.9

/** Some of the training users, and the items with the minimum of ratings among them. */
export type SelectionSample = Pick<Split, 'training' | 'nodes' | 'userIds'>

/** What lists are chosen on, if not all of training. Predictors and adaptive questions always get all of it. */
export function selectionSample(
  { training, nodes, userIds, allowed }: SelectionSample & Pick<Split, 'allowed'>,
  { minRatings, seed }: { minRatings: number; seed: number },
  limit = RATINGS,
): SelectionSample | undefined {
  if (training.value.length <= limit) return undefined
  const ofNodes = keepItems(training, nodes)
  const drawn = drawOrder(userIds, seed)
  const counts = countByItem(training).ratings.map((count, item) => (allowed?.[item] === 0 ? 0 : count))
  const heldBy = (items: Uint32Array) => items.reduce((sum, item) => sum + counts[item], 0)
  for (let ratings = limit; ratings < ofNodes.value.length; ratings *= 2) {
    const users = usersWithin(ofNodes, drawn, { users: Infinity, ratings })
    const sample = keepUsers(training, users)
    const kept = nodesOf(sample, minRatings)
    if (heldBy(kept) >= LEAST_SHARE * heldBy(nodes))
      return { training: sample, nodes: kept, userIds: users.map((user) => userIds[user]) }
  }
  return undefined
}
