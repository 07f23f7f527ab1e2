import type { Match } from '../../contract/data'
import type { Described } from '../catalogue/attributes'
import { searchEntry, searchTitles } from './title-search'

/** The best matches first, as indices of the catalogue, among the items that `passes`. */
export type Search = (
  query: string,
  limit: number,
  passes?: (index: number) => boolean,
) => { index: number; match: Match }[]

/** `byFame` has the items that can be found, in the order that equal matches come in. */
export function searchOf({ items }: Described, byFame: ArrayLike<number>): Search {
  const entries = Array.from(byFame, (index) => ({ ...searchEntry(items[index]), index }))
  return (query, limit, passes) =>
    searchTitles(passes ? entries.filter(({ index }) => passes(index)) : entries, query, limit)
}
