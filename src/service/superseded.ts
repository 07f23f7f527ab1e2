import { StoreError } from '../common/errors'
import { fileIdOf, filesInUse, listDatasets } from '../store/datasets'
import { datasetIdOf } from '../store/layout'
import type { Store } from '../store/store'
import type { DataRef } from './worker/data-ref'
import type { RunTask } from './workers'

/** The ratings that have taken the place of these, if any have. */
function successorOf(store: Store, data: DataRef | undefined): DataRef | undefined {
  if (!data || 'path' in data.origin) return undefined
  const { origin } = data
  if (filesInUse(store).some(({ fileId }) => fileId === origin.id)) return undefined
  const dataset = listDatasets(store).find(({ id }) => id === datasetIdOf(origin.id))
  return dataset && { ...data, origin: { ...origin, id: fileIdOf(dataset) } }
}

/** Another process may replace a data set's file while a task waits its turn. The task then runs on the new one. */
export function followingReplacements(store: Store, run: RunTask): RunTask {
  const runOnAny = run as (name: string, input: object) => Promise<unknown>
  return (async (name: string, input: { data?: DataRef }) => {
    try {
      return await runOnAny(name, input)
    } catch (error) {
      const data = error instanceof StoreError && name !== 'rescoreLists' && successorOf(store, input.data)
      if (!data) throw error
      return runOnAny(name, { ...input, data })
    }
  }) as RunTask
}
