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

type Fold = Omit<Split, 'catalogue'>

/** What a fold's training makes of each of its newcomers. */
function traitsIn(fold: Fold) {
  const { ratings } = countByItem(fold.training)
  const [common, isNew] = [new Set(fold.nodes), newItemsOf(fold)]
  return fold.newcomers.map((newcomer) => {
    const { known, hidden } = newcomer
    const named = favouritesOf(newcomer, USUAL_FAVOURITES, fold.itemIds)
    return {
      fame: mean([...likesIn(known), ...likesIn(hidden)].map((item) => Math.log1p(ratings[item]))),
      hasRareFavourites: named.filter((item) => !common.has(item)).length > named.length / 2,
      likesNewItem: likesIn(hidden).some((item) => isNew[item]),
    }
  })
}

/** The newcomers whom an average hides, by their places among all the folds'. `Comparison.groups` says who each are. */
export function groupsOf(folds: Fold[]) {
  const newcomers = folds.flatMap((fold) => fold.newcomers)
  const traits = folds.flatMap(traitsIn)
  const activity = newcomers.map(({ known, hidden }) => known.size + hidden.size)
  const fame = traits.map((each) => each.fame)
  const byActivity = rising([...newcomers.keys()], activity, newcomers)
  const lightRaters = firstThird(byActivity)
  // Those who rate much reach obscure items, and score well for having many likes to find. Among all, they would be the niche.
  const nicheTastes: number[] = []
  for (let from = 0; from < byActivity.length; from += PEERS)
    nicheTastes.push(...firstThird(rising(byActivity.slice(from, from + PEERS), fame, newcomers)))
  return {
    lightRaters,
    nicheTastes,
    rareFavourites: [...traits.keys()].filter((place) => traits[place].hasRareFavourites),
    newItems: [...traits.keys()].filter((place) => traits[place].likesNewItem),
    newItemCount: Math.round(mean(folds.map((fold) => sum(newItemsOf(fold))))),
    mostRatings: activity[lightRaters.at(-1)!],
  }
}

export type Groups = ReturnType<typeof groupsOf>
