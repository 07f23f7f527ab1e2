import { plural } from '../lib/format'

export type Verdict = 'like' | 'dislike'

/** What is marked on a page, oldest first, one for each item. */
export type Picks = { item: string; response: Verdict }[]

export const verdictOn = (picks: Picks, id: string) => picks.find(({ item }) => item === id)?.response

/** The same verdict again takes the mark away. */
export function toggled(picks: Picks, id: string, response: Verdict): Picks {
  const others = picks.filter(({ item }) => item !== id)
  return verdictOn(picks, id) === response ? others : [...others, { item: id, response }]
}

export const idsWith = (picks: Picks, verdict: Verdict) =>
  picks.filter(({ response }) => response === verdict).map(({ item }) => item)

/** Such as "3 likes, 1 dislike". Empty when nothing is marked. */
export const tally = (picks: Picks) =>
  (['like', 'dislike'] as const)
    .map((verdict) => ({ verdict, marked: idsWith(picks, verdict).length }))
    .flatMap(({ verdict, marked }) => (marked > 0 ? plural(marked, verdict) : []))
    .join(', ')

export const picksOf = ({ likes, dislikes }: { likes: string[]; dislikes: string[] }): Picks => [
  ...likes.map((item) => ({ item, response: 'like' as const })),
  ...dislikes.map((item) => ({ item, response: 'dislike' as const })),
]
