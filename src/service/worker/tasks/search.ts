import type { CountedItem, Found } from '../../../contract/data'
import type { AskingLimits } from '../../../contract/lists'
import { type Search, searchOf } from '../../../model/search'
import type { Catalogue } from '../catalogue'
import { filtersOf } from '../limits'
import type { Workspace } from '../workspace'

const searches = new WeakMap<Catalogue, Search>()

/** The most rated first, by the counts that a model file has, so that the runtime finds them in the same order. */
function searchIn(catalogue: Catalogue): Search {
  if (!searches.has(catalogue)) {
    const [shown, exact] = [catalogue.publicCounts().ratings, catalogue.counts.ratings]
    const byFame = Uint32Array.from(exact.keys()).sort(
      (a, b) => shown[b] - shown[a] || (shown[a] === 0 && exact[b] - exact[a]) || a - b,
    )
    const items = catalogue.table.items.map((item) => catalogue.withTranslations(item))
    searches.set(catalogue, searchOf({ items, attributes: catalogue.attributes }, byFame))
  }
  return searches.get(catalogue)!
}

export function searchItems(
  { catalogue }: Workspace,
  {
    query,
    limit,
    askableOnly,
    lang,
    ...limits
  }: AskingLimits & { query: string; limit: number; askableOnly?: boolean; lang?: string },
): Found[] {
  const least = askableOnly ? { minCandidateRatings: Math.max(catalogue.minRatings, 1) } : {}
  const filters = filtersOf(catalogue, { ...limits, ...least })
  const passes = (index: number) => filters.every((filter) => filter.passes(index))
  return searchIn(catalogue)(query, limit, filters.length > 0 ? passes : undefined, lang).map(
    ({ index, match }) => ({
      ...catalogue.inLanguage(catalogue.itemAt(index), lang),
      match,
    }),
  )
}

export function getItems(
  { catalogue }: Workspace,
  { ids, withTranslations }: { ids: string[]; withTranslations?: boolean },
): CountedItem[] {
  const items = ids.map((id) => catalogue.itemWithId(id))
  return withTranslations ? items.map((item) => catalogue.withTranslations(item)) : items
}
