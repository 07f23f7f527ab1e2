import { USUAL_FAVOURITES } from '../contract/comparison'
import { countByItem } from '../model/ratings/matrix'
import { mean } from '../math/statistics'
import { sum } from '../math/sum'
import { favouritesOf } from './simulation'
import { likesIn, type Newcomer, newItemsOf, type Split } from './split'

/** So many, who have about as many ratings, are set against each other for how popular their likes are. */
const PEERS = 30

const firstThird = (places: number[]) => places.slice(0, Math.ceil(places.length / 3))

/** Ties go by id, which no method's result depends on. */
function rising(places: number[], values: number[], newcomers: Newcomer[]): number[] {
  return [...places].sort((a, b) => values[a] - values[b] || (newcomers[a].id < newcomers[b].id ? -1 : 1))
}

/** The newcomers whom an average hides, by their places. `Comparison.groups` says who each are. */
export function groupsOf(split: Omit<Split, 'catalogue'>) {
  const { training, nodes, itemIds, newcomers } = split
  const { ratings } = countByItem(training)
  const activity = newcomers.map(({ known, hidden }) => known.size + hidden.size)
  const fame = newcomers.map(({ known, hidden }) =>
    mean(
      [...known, ...hidden].flatMap(([item, response]) =>
        response === 'like' ? Math.log1p(ratings[item]) : [],
      ),
    ),
  )
  const byActivity = rising([...newcomers.keys()], activity, newcomers)
  const lightRaters = firstThird(byActivity)
  // Those who rate much reach obscure items, and score well for having many likes to find. Among all, they would be the niche.
  const nicheTastes: number[] = []
  for (let from = 0; from < byActivity.length; from += PEERS)
    nicheTastes.push(...firstThird(rising(byActivity.slice(from, from + PEERS), fame, newcomers)))
  const [common, isNew] = [new Set(nodes), newItemsOf(split)]
  const those = (belongs: (newcomer: Newcomer) => boolean) =>
    [...newcomers.keys()].filter((place) => belongs(newcomers[place]))
  return {
    lightRaters,
    nicheTastes,
    rareFavourites: those((newcomer) => {
      const named = favouritesOf(newcomer, USUAL_FAVOURITES, itemIds)
      return named.filter((item) => !common.has(item)).length > named.length / 2
    }),
    newItems: those(({ hidden }) => likesIn(hidden).some((item) => isNew[item])),
    newItemCount: sum(isNew),
    mostRatings: activity[lightRaters.at(-1)!],
  }
}

export type Groups = ReturnType<typeof groupsOf>
