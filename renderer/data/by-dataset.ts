import { watch } from 'vue'
import { keep, recall, remembered } from '../lib/remembered'
import { useDatasets } from './datasets'

type ByDataset<Value> = Record<string, Value | undefined>

/** A remembered value for each data set, which is forgotten with it. A value of a new shape needs a new name. */
export function rememberedByDataset<Value>(name: string) {
  const datasets = useDatasets()
  // Shared one data set at a time, so that another tab's values for the others stay.
  const values = remembered<ByDataset<Value>>(name, {}, () => {})

  function change(edit: (all: ByDataset<Value>) => ByDataset<Value>) {
    values.value = edit(values.value)
    keep('shared', name, edit(recall('shared', name) ?? {}))
  }

  watch(
    () => datasets.all,
    () => change((all) => Object.fromEntries(Object.entries(all).filter(([id]) => datasets.find(id)))),
  )

  return {
    get: (id: string | undefined) => (id === undefined ? undefined : values.value[id]),
    set(id: string | undefined, value: Value) {
      if (id !== undefined) change((all) => ({ ...all, [id]: value }))
    },
  }
}
