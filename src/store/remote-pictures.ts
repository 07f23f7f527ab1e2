import { createHash, randomUUID } from 'node:crypto'
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { orNothing } from '../common/errors'
import { namesIn, renameOnceFree, tryRemove } from '../system/files'
import { pictureCache, PRIVATE_FILE, PRIVATE_FOLDER } from './layout'
import type { Store } from './store'

const CACHE_BYTES = 500 * 2 ** 20
/** Measuring the cache takes a look at each file, so it is done once in so many writes. */
const TRIM_EVERY = 50

export function allowedHosts(store: Store, datasetId: string): string[] {
  return store
    .all<{ host: string }>('SELECT host FROM picture_hosts WHERE dataset_id = ? ORDER BY host', datasetId)
    .map(({ host }) => host)
}

export function permissionOf(store: Store, datasetId: string): { allowedHosts?: string[] } {
  const hosts = allowedHosts(store, datasetId)
  return hosts.length > 0 ? { allowedHosts: hosts } : {}
}

/** Taking any host away empties the cache. */
export function setAllowedHosts(store: Store, datasetId: string, hosts: string[]): void {
  const isNarrower = allowedHosts(store, datasetId).some((host) => !hosts.includes(host))
  store.transaction(() => {
    store.run('DELETE FROM picture_hosts WHERE dataset_id = ?', datasetId)
    for (const host of new Set(hosts)) store.run('INSERT INTO picture_hosts VALUES (?, ?)', datasetId, host)
  })
  if (isNarrower) tryRemove(pictureCache(store.home, datasetId))
}

const fileIn = (cache: string, url: URL): string =>
  join(cache, createHash('sha256').update(url.href).digest('hex'))

export const readCached = (cache: string, url: URL): Buffer | undefined =>
  orNothing(() => readFileSync(fileIn(cache, url)))

/** Removes the oldest files, until the rest fit. */
export function trimCache(cache: string, bytes = CACHE_BYTES): void {
  const newestFirst = namesIn(cache)
    .map((name) => ({ path: join(cache, name), stats: statSync(join(cache, name)) }))
    .sort((left, right) => right.stats.mtimeMs - left.stats.mtimeMs)
  let total = 0
  for (const { path, stats } of newestFirst) if ((total += stats.size) > bytes) tryRemove(path)
}

let writes = 0

export function writeCached(cache: string, url: URL, bytes: Buffer): void {
  const draft = join(cache, randomUUID())
  try {
    mkdirSync(cache, PRIVATE_FOLDER)
    writeFileSync(draft, bytes, PRIVATE_FILE)
    renameOnceFree(draft, fileIn(cache, url))
    if (writes++ % TRIM_EVERY === 0) trimCache(cache)
  } catch {
    // On a full disk the picture still shows, and is fetched again the next time.
    tryRemove(draft)
  }
}
