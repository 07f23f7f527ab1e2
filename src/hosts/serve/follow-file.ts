import { stat } from 'node:fs/promises'
import { setTimeout as pause } from 'node:timers/promises'
import { InputError, messageOf } from '../../common/errors'
import type { ModelThreads } from './model-threads'

const LOOK_EVERY_MS = 250

export interface ModelFile {
  path: string
  read(): Promise<Uint8Array>
}

/** Changes whenever the path leads to other bytes. */
function versionOf(path: string): Promise<string> {
  return stat(path, { bigint: true }).then(
    ({ dev, ino, size, mtimeNs, ctimeNs }) => [dev, ino, size, mtimeNs, ctimeNs].join(),
    () => 'missing',
  )
}

/**
 * Loads the file whenever it has changed and then stood still. It looks rather than listens, because the system's
 * events miss a link that is pointed elsewhere, and a change on a network's disk.
 */
export function followFile(file: ModelFile, model: ModelThreads, log: (text: string) => void) {
  const stopping = new AbortController()
  let fault: string | undefined

  /** Says whether these bytes are settled. A file that could not be read may yet be, with no change to it. */
  async function reload(): Promise<boolean> {
    try {
      const isNew = await model.load(await file.read())
      if (isNew || fault) log(`Loaded ${file.path}, with the checksum ${model.info.checksum}.`)
      fault = undefined
      return true
    } catch (error) {
      const cause = messageOf(error)
      if (cause !== fault && !stopping.signal.aborted)
        log(`Warning: Keeping the model ${model.info.checksum}. ${cause}`)
      fault = cause
      return !(error instanceof InputError && error.code === 'unreadable-file')
    }
  }

  async function follow(): Promise<void> {
    let seen: string | undefined
    let settled: string | undefined
    while (await pause(LOOK_EVERY_MS, true, { signal: stopping.signal }).catch(() => false)) {
      const version = await versionOf(file.path)
      if (version === seen && version !== settled) settled = (await reload()) ? version : undefined
      seen = version
    }
  }

  void follow()
  return { isStale: () => fault !== undefined, stop: () => stopping.abort() }
}
