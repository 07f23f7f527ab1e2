import films from '../../../resources/demo-films.json'
import { compareIds } from '../../common/ids'
import type { Item } from '../../contract/data'

/** A real film. Its themes, fame and acclaim are model-labelled, and serve only to make up ratings. */
export interface Film {
  item: Item & { year: number }
  /** Finer than genres. The first is the strongest. */
  themes: string[]
  /** From 1, known to enthusiasts, to 5, known to all. */
  fame: number
  /** From 0, panned, to 5, loved. */
  acclaim: number
}

/** Such as `amelie-2001`. */
function idOf(title: string, year: number): string {
  const plain = title.normalize('NFD').replace(/[\p{Mark}'.]/gu, '')
  return [...plain.toLowerCase().matchAll(/[a-z\d]+/g), year].join('-')
}

/** In the order of their ids, which is that of their indices. */
export function demoFilms(): Film[] {
  return films
    .map(({ themes, fame, acclaim, ...facts }) => ({
      item: { id: idOf(facts.title, facts.year), ...facts },
      themes,
      fame,
      acclaim,
    }))
    .sort((left, right) => compareIds(left.item.id, right.item.id))
}
