import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { call, unwrap } from '../api'
import type { CallOptions, ChangedDataset, Dataset, DatasetChanges } from '../contract'
import { host } from '../host'
import { singleFlight } from '../lib/once'
import { remembered } from '../lib/remembered'
import { useNotices } from '../shell/notices'

type Change = { basis: string; changes: DatasetChanges; warnings: string[] }

/** The stored data sets, and the one that the window is working on. */
export const useDatasets = defineStore('datasets', () => {
  const all = shallowRef<Dataset[]>([])
  const chosenId = remembered<string | null>('dataset', null)
  const find = (id: string | null) => all.value.find((dataset) => dataset.id === id)
  const current = computed<Dataset | undefined>(() => find(chosenId.value) ?? all.value[0])
  const currentId = computed(() => current.value?.id)
  /** The `data` of an operation on the current data set. */
  const source = computed(() => ({ dataset: currentId.value ?? '' }))

  /** Differs whenever the current data set's results may: with another one, other ratings, or another minimum. */
  const basis = computed(() => `${currentId.value} ${current.value?.revision}`)
  /** What this tab last did to a data set's ratings or minimum. Other tabs do not hear of it. */
  const lastChange = remembered<Change | null>('lastChange', null, () => {})

  async function refresh() {
    all.value = await call('datasets.list', {})
  }

  function choose(id: string) {
    chosenId.value = id
  }

  /** Switches to a data set that has just been made or changed. */
  function adopt(dataset: Dataset) {
    all.value = find(dataset.id)
      ? all.value.map((each) => (each.id === dataset.id ? dataset : each))
      : [...all.value, dataset]
    choose(dataset.id)
  }

  /** Stores new ratings or a new minimum, switches to that data set, and keeps what changed. */
  async function revise(work: (options: CallOptions) => Promise<ChangedDataset>, options: CallOptions) {
    const heard: string[] = []
    const onWarning = (warning: string) => void heard.push(warning)
    // A cancel can come too late to stop it.
    const { changes, ...dataset } = await work({ ...options, onWarning }).finally(() =>
      refresh().catch(() => undefined),
    )
    adopt(dataset)
    const warnings = heard.filter((warning) => !dataset.warnings.includes(warning))
    if (changes) lastChange.value = { basis: basis.value, changes, warnings }
  }

  async function addDemo(options?: CallOptions) {
    adopt(await call('datasets.demo', {}, options))
  }

  async function rename(dataset: string, name: string) {
    await call('datasets.rename', { dataset, name })
    await refresh()
  }

  async function remove(dataset: string) {
    await call('datasets.delete', { dataset })
    await refresh()
  }

  const backUp = singleFlight(async () => {
    const folder = await unwrap(host.choose('destination'))
    if (folder === null && host.kind === 'desktop') return
    useNotices().tell('Backing up…')
    const { path, warnings } = await call('store.backup', { folder: folder ?? undefined })
    if (warnings.length > 0) useNotices().warn(`The backup in ${path} is incomplete. ${warnings.join(' ')}`)
    else useNotices().tell(`Backed up to ${path}`)
  })

  return {
    all,
    current,
    currentId,
    source,
    basis,
    lastChange,
    revise,
    find,
    refresh,
    choose,
    adopt,
    addDemo,
    rename,
    remove,
    backUp,
  }
})
