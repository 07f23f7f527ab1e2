import { likesIn, type Ratings, type Responses, type Split, splitUsers } from '../../src/compare/split'
import { pickMask } from '../../src/math/masks'
import { placesIn } from '../../src/math/sparse'
import { keepItems } from '../../src/model/ratings/matrix'

/**
 * The easier test in which only the items with the minimum of ratings exist. They have indices
 * of their own, and newcomers whose hidden likes are all of other items go.
 */
export function onlyNodes(split: Split): Split {
  const { training, catalogue, nodes, itemIds, allowed, newcomers } = split
  const places = placesIn(nodes, training.itemCount)
  const within = (responses: Responses): Responses =>
    new Map(
      [...responses].flatMap(([item, response]) => (places[item] < 0 ? [] : [[places[item], response]])),
    )
  return {
    ...split,
    training: keepItems(training, nodes),
    catalogue: { ...catalogue, items: Array.from(nodes, (item) => catalogue.items[item]) },
    nodes: nodes.map((_, node) => node),
    itemIds: Array.from(nodes, (item) => itemIds[item]),
    allowed: allowed && pickMask(allowed, nodes),
    newcomers: newcomers
      .map(({ id, known, hidden }) => ({ id, known: within(known), hidden: within(hidden) }))
      .filter(({ hidden }) => likesIn(hidden).length > 0),
  }
}

/** At the default minimum of ratings. A seed of 0 stands for the reference split. */
export const splitOf = (table: Ratings, seed = 0): Split =>
  splitUsers(table, { minRatings: 11, seed, split: seed === 0 ? 'reference' : 'seeded' })
