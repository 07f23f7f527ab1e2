import { setTimeout as pause } from 'node:timers/promises'
import { InputError, messageOf, StoreError } from '../../common/errors'
import type { ModelThreads } from './model-threads'

const LOOK_EVERY_MS = 250
/** After a fault that may pass, since each try at training takes the processor from calls. */
const TRAIN_AGAIN_MS = 10_000

/** Where a model comes from, such as a file or a stored data set. */
export interface ModelSource {
  /** For the log. */
  name: string
  /** Whether reading means training, during which the model in use counts as stale. */
  isTrained?: boolean
  /** Changes whenever `read` may give other bytes. It never rejects, but leaves that to `read`. */
  version(): Promise<string>
  read(): Promise<Uint8Array>
}

/** What could not be read may yet be, with no change to it. */
const mayPass = (error: unknown) =>
  error instanceof StoreError || (error instanceof InputError && error.code === 'unreadable-file')

/**
 * Loads the source whenever it has changed and then stood still. It looks rather than listens, because the system's
 * events miss a link that is pointed elsewhere, and a change on a network's disk.
 */
export function followSource(
  source: ModelSource,
  loadedVersion: string,
  model: ModelThreads,
  log: (text: string) => void,
) {
  const stopping = new AbortController()
  let fault: string | undefined
  let isTraining = false

  /** Says whether this version is settled. */
  async function reload(): Promise<boolean> {
    isTraining = source.isTrained ?? false
    try {
      const isNew = await model.load(await source.read())
      if (isNew || fault) log(`Loaded ${source.name}, with the checksum ${model.info.checksum}.`)
      fault = undefined
      return true
    } catch (error) {
      const cause = messageOf(error)
      if (cause !== fault && !stopping.signal.aborted)
        log(`Warning: Keeping the model ${model.info.checksum}. ${cause}`)
      fault = cause
      return !mayPass(error)
    } finally {
      isTraining = false
    }
  }

  async function follow(): Promise<void> {
    let seen = loadedVersion
    let settled: string | undefined = loadedVersion
    const waitMs = () => (settled === undefined && source.isTrained ? TRAIN_AGAIN_MS : LOOK_EVERY_MS)
    while (await pause(waitMs(), true, { signal: stopping.signal }).catch(() => false)) {
      const version = await source.version()
      if (stopping.signal.aborted) return
      if (version === seen && version !== settled) settled = (await reload()) ? version : undefined
      seen = version
    }
  }

  void follow()
  return { isStale: () => isTraining || fault !== undefined, stop: () => stopping.abort() }
}
