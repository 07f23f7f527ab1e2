import { once } from '../../common/once'
import type { Item, Match } from '../../contract/data'
import { creatorsOf, type Described } from '../catalogue/attributes'
import { languagesOf, nearestTags, translated } from '../catalogue/translated'
import { matchesOf } from './matches'
import { indexOf, type SearchIndex } from './search-index'

/** The best matches first, as indices of the catalogue, among the items that `passes`. */
export type Search = (
  query: string,
  limit: number,
  passes?: (index: number) => boolean,
  lang?: string,
) => { index: number; match: Match }[]

/** A translated title goes without its article too, as an English one does. */
function searchedIn(original: Item, lang?: string): Item {
  const item = translated(original, lang)
  const bare = item.title.replace(/^(?:(?:el|il|l[aeo]s?|der|die|das|[ao]s?) |l['’])/i, '')
  const isShortened = item.title !== original.title && bare !== item.title
  return isShortened ? { ...item, otherTitles: [...item.otherTitles!, bare] } : item
}

/** `byFame` has the items that can be found, in the order that equal matches come in. */
export function searchOf({ items, attributes = [] }: Described, byFame: ArrayLike<number>): Search {
  const searched = attributes.filter(({ use }) => use === 'creator')
  const languages = once(() => languagesOf(items))
  const indexes: Record<string, SearchIndex> = {}
  /** Tags that fall back alike share one, so callers cannot make more than the catalogue has languages for. */
  const indexIn = (lang?: string) => {
    const near = lang ? nearestTags(languages(), lang).join() : ''
    return (indexes[near] ??= indexOf(
      Array.from(byFame, (at) => (near ? searchedIn(items[at], lang) : items[at])),
      (item) => (searched.length > 0 ? creatorsOf(item, searched) : []),
    ))
  }
  return (query, limit, passes = () => true, lang) => {
    if (query.trim() !== '') {
      const matches = matchesOf(indexIn(lang), query, limit, (rank) => passes(byFame[rank]))
      return Array.from(matches, ([rank, match]) => ({ index: byFame[rank], match }))
    }
    // Screens open with an empty text, which should not wait for the index.
    const found: ReturnType<Search> = []
    for (let rank = 0; rank < byFame.length && found.length < limit; rank++)
      if (passes(byFame[rank])) found.push({ index: byFame[rank], match: 'partial' })
    return found
  }
}
