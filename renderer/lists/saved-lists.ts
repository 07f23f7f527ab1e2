import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import { call } from '../api'
import type { SavedList, ScoredList } from '../contract'
import { freeName } from '../lib/format'
import { METHODS } from '../../src/interview/methods/registry'
import { useDatasets } from '../data/datasets'
import { useWords } from '../data/words'

/** The current data set's named lists. */
export const useSavedLists = defineStore('saved-lists', () => {
  const datasets = useDatasets()
  const all = shallowRef<SavedList[]>([])

  async function refresh() {
    const { currentId: dataset, basis } = datasets
    const lists = dataset ? await call('lists.saved', { dataset }) : []
    if (basis === datasets.basis) all.value = lists
  }

  watch(
    () => datasets.basis,
    () => {
      all.value = []
      return refresh()
    },
    { immediate: true },
  )

  function suggestName({ settings, items }: ScoredList): string {
    const source = settings.method ? METHODS[settings.method].label : 'My list'
    return freeName(`${source}, ${useWords().value.count(items.length)}`, all.value)
  }

  /** A saved list that asks the same questions in the same order. */
  function findSame({ items }: ScoredList): SavedList | undefined {
    return all.value.find(
      (saved) => saved.items.length === items.length && saved.items.every(({ id }, i) => id === items[i].id),
    )
  }

  async function save(list: ScoredList, name: string) {
    const saved = await call('lists.save', { ...datasets.source, name, list })
    await refresh()
    return saved
  }

  async function rename(id: string, name: string) {
    await call('lists.rename', { id, name })
    await refresh()
  }

  async function remove(id: string) {
    await call('lists.delete', { id })
    await refresh()
  }

  return { all, refresh, suggestName, findSame, save, rename, remove }
})
