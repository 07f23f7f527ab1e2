import { ratingRows, ratingsFolder } from './ratings-files'

const CORE = { users: 300, items: 60, ratings: 6000 }
const FANS = 12
const POCKET = 4

/**
 * Sixty well-tied films, and then `pockets` of four obscure ones from id 61 on, each with twelve fans of its own.
 * `ties` of each pocket's fans also like film 37, which is well known.
 */
export function ratingsWithPockets(pockets: number, ties: number): string {
  const rows = ratingRows(CORE)
  for (let pocket = 0; pocket < pockets; pocket++) {
    for (let fan = 0; fan < FANS; fan++) {
      const user = 1000 + FANS * pocket + fan
      for (let item = 1; item <= POCKET; item++) rows.push(`${user},${CORE.items + POCKET * pocket + item},5`)
      if (fan < ties) rows.push(`${user},37,5`)
    }
  }
  return ratingsFolder(rows, CORE.items + POCKET * pockets)
}

export const isInPocket = ({ id }: { id: string }): boolean => Number(id) > CORE.items
