import type { Monitor } from '../../../common/monitor'
import type { CountedItem, Found } from '../../../contract/data'
import type { Catalogue } from '../catalogue'
import type { On } from '../data-ref'
import { searchEntry, searchTitles, type SearchEntry } from '../../../model/search/title-search'
import { openWorkspace } from '../workspace'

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

export async function searchItems(
  { data, query, limit, askableOnly }: On<{ query: string; limit: number; askableOnly?: boolean }>,
  monitor: Monitor,
): Promise<Found[]> {
  const { catalogue } = await openWorkspace(data, monitor)
  const all = entriesOf(catalogue)
  const entries = askableOnly ? all.filter(({ isAskable }) => isAskable) : all
  return searchTitles(entries, query, limit).map(({ index, match }) => ({
    ...catalogue.itemAt(index),
    match,
  }))
}

export async function getItems(input: On<{ ids: string[] }>, monitor: Monitor): Promise<CountedItem[]> {
  const { catalogue } = await openWorkspace(input.data, monitor)
  return input.ids.map((id) => catalogue.itemWithId(id))
}
