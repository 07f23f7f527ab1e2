import { ref, watch } from 'vue'
import { call } from '../api'
import type { CallOptions, CountedItem } from '../contract'
import { useDatasets } from '../data/datasets'
import { TYPING_PAUSE_MS, useTask } from './task'

type Settings = { limit: number; askableOnly?: boolean }

/** A search of the current data set. */
export function catalogueSearch(settings: Settings) {
  const datasets = useDatasets()
  return (query: string, options?: CallOptions) =>
    call('items.search', { data: datasets.source, query, ...settings }, options)
}

/** Searches the current data set as `query` is typed. */
export function useSearch(settings: Settings) {
  const find = catalogueSearch(settings)
  const query = ref('')
  const task = useTask<CountedItem[]>()
  const search = () => task.run((options) => find(query.value.trim(), options), TYPING_PAUSE_MS)

  watch(query, search)
  return { query, task, search }
}
