import type { CountedItem, Found } from '../../../contract/data'
import type { Catalogue } from '../catalogue'
import { searchEntry, searchTitles, type SearchEntry } from '../../../model/search/title-search'
import type { Workspace } from '../workspace'

type Entry = SearchEntry & { index: number; ratings: number; isAskable: boolean }

const entriesByCatalogue = new WeakMap<Catalogue, Entry[]>()

/** The most rated first, by the counts that a model file has, so that the runtime finds them in the same order. */
function entriesOf(catalogue: Catalogue): Entry[] {
  let entries = entriesByCatalogue.get(catalogue)
  if (entries) return entries
  entries = catalogue.table.items
    .map((item, index) => {
      const node = catalogue.nodeOf(item.id)
      const { ratings } = node === undefined ? catalogue.itemAt(index) : catalogue.publicItem(node)
      return { ...searchEntry(item), index, ratings, isAskable: node !== undefined }
    })
    .sort((left, right) => right.ratings - left.ratings)
  entriesByCatalogue.set(catalogue, entries)
  return entries
}

export function searchItems(
  { catalogue }: Workspace,
  { query, limit, askableOnly }: { query: string; limit: number; askableOnly?: boolean },
): Found[] {
  const all = entriesOf(catalogue)
  const entries = askableOnly ? all.filter(({ isAskable }) => isAskable) : all
  return searchTitles(entries, query, limit).map(({ index, match }) => ({
    ...catalogue.itemAt(index),
    match,
  }))
}

export function getItems({ catalogue }: Workspace, { ids }: { ids: string[] }): CountedItem[] {
  return ids.map((id) => catalogue.itemWithId(id))
}
