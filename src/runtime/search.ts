import { checkRequest, checkValue } from '../common/check'
import { once } from '../common/once'
import { type Model, SEARCH, SEARCH_TEXT } from '../contract/runtime'
import { matcherOf } from '../model/catalogue/where'
import type { Listing } from '../model/file/contents'
import { byFame, type RankingModel } from '../model/predictors/ranking/model'
import { searchOf } from '../model/search'
import { shownItem } from './catalogue'

/** It needs none of a model's tables, which only order the items that nobody has rated. */
export function searchIn(listing: Listing, model: Pick<RankingModel, 'content'> = {}): Model['search'] {
  const { items, attributes } = listing
  const searcher = once(() => {
    const banned = new Set(listing.banned)
    const famous = byFame(
      model,
      items.map(({ ratings }) => ratings),
    )
    return searchOf(
      listing,
      famous.filter((place) => !banned.has(place)),
    )
  })

  return (text, options = {}) => {
    const query = checkValue(SEARCH_TEXT, text, 'text')
    const { limit, where, only, ban, lang } = checkRequest(SEARCH, options)
    const [matches, shelf, hidden] = [matcherOf(where ?? {}, attributes), only && new Set(only), new Set(ban)]
    const passes = (place: number) => {
      const id = items[place].id.normalize()
      return shelf?.has(id) !== false && !hidden.has(id) && matches(items[place])
    }
    const found = searcher()(query, limit, where || only || ban ? passes : undefined, lang)
    return {
      items: found.map(({ index, match }) => ({ ...shownItem(items[index], attributes, lang), match })),
    }
  }
}
