import { countByItem } from '../ratings/matrix'
import { mean } from '../../math/statistics'
import type { Newcomer, Split } from './split'

const SHARE = 1 / 3

/** The places of the third with the lowest values. Ties go by id, which no method's result depends on. */
function lowestThird(values: number[], newcomers: Newcomer[]): number[] {
  return [...values.keys()]
    .sort((a, b) => values[a] - values[b] || (newcomers[a].id < newcomers[b].id ? -1 : 1))
    .slice(0, Math.ceil(SHARE * values.length))
}

/** The newcomers whom an average hides: those with the fewest ratings, and those with the least rated likes. */
export function groupsOf({ training, newcomers }: Split) {
  const { ratings } = countByItem(training)
  const activity = newcomers.map(({ known, hidden }) => known.size + hidden.size)
  const fame = newcomers.map(({ known, hidden }) =>
    mean(
      [...known, ...hidden].flatMap(([item, response]) =>
        response === 'like' ? Math.log1p(ratings[item]) : [],
      ),
    ),
  )
  const lightRaters = lowestThird(activity, newcomers)
  return {
    lightRaters,
    nicheTastes: lowestThird(fame, newcomers),
    mostRatings: activity[lightRaters.at(-1)!],
  }
}

export type Groups = ReturnType<typeof groupsOf>
