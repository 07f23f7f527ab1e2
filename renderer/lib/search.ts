import { call } from '../api'
import type { CallOptions } from '../contract'
import { useDatasets } from '../data/datasets'

/** A search of the current data set. */
export function catalogueSearch(settings: { limit: number; askableOnly?: boolean }) {
  const datasets = useDatasets()
  return (query: string, options?: CallOptions) =>
    call('items.search', { data: datasets.source, query, ...settings }, options)
}
