/** What `serve` can follow. */
import { readFile, stat } from 'node:fs/promises'
import { messageOf, notFound } from '../../common/errors'
import { quoted } from '../../common/wording'
import type { Dataset } from '../../contract/data'
import { unreadable } from '../../data/tables/source'
import { storeFile } from '../../store/layout'
import { resolveHome } from '../../system/home'
import type { ModelSource } from '../serve/follow-source'
import { type Run, withService } from './command'

/** Changes whenever the path leads to other bytes. */
function versionOf(path: string): Promise<string> {
  return stat(path, { bigint: true }).then(
    ({ dev, ino, size, mtimeNs, ctimeNs }) => [dev, ino, size, mtimeNs, ctimeNs].join(),
    () => 'missing',
  )
}

export const fileSource = (path: string): ModelSource => ({
  name: path,
  version: () => versionOf(path),
  read: () => readFile(path).catch((error) => Promise.reject(unreadable(path, error))),
})

/** For what can be read only once. */
export const fixedSource = (name: string, bytes: Uint8Array): ModelSource => ({
  name,
  version: async () => '',
  read: async () => bytes,
})

/** The store is open only for a moment after each change, so that it can still be moved or restored. */
export function datasetSource(idOrName: string, exported: (run: Run) => Promise<Uint8Array>): ModelSource {
  let known = { store: '', version: '' }

  async function stored(run: Run): Promise<Dataset> {
    const found = (await run.ask('datasets.list', {})).find(({ id, name }) => [id, name].includes(idOrName))
    if (!found) throw notFound(`There is no longer a data set called ${quoted(idOrName)}.`)
    return found
  }

  return {
    name: `the data set ${quoted(idOrName)}`,
    isTrained: true,
    async version() {
      const store = await versionOf(storeFile(resolveHome()))
      if (store === known.store) return known.version
      const version = await withService(stored).then(
        ({ file, revision, name, words }) => JSON.stringify([file, revision, name, words]),
        messageOf,
      )
      known = { store, version }
      return version
    },
    // Looked up first, so that a file of its name never stands in for a deleted one.
    read: () => withService((run) => stored(run).then(() => exported(run))),
  }
}
