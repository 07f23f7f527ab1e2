import { randomUUID } from 'node:crypto'
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { StoreError } from '../common/errors'
import { namesIn, syncFolder, tryRemove } from '../system/files'
import { datasetsFolder, PRIVATE_FILE, removeDatasetFiles, storeFile } from './layout'
import { isOutOfSpace, makingRoom } from './reserve'
import type { Database } from './sqlite'

/**
 * An erasure has several steps, so an empty file records it from before the first until after the last. Whoever finds
 * such a marker takes the steps again, which does no harm even while its maker lives.
 */
const MARKER = /^erasing-(rows|dataset)-([\w-]+)$/

function mark(marker: string, home: string): void {
  writeFileSync(marker, '', PRIVATE_FILE)
  syncFolder(home)
}

function dropDataset(database: Database, home: string, id: string): boolean {
  // The files go first, which makes room for the rest.
  const isGone = removeDatasetFiles(home, (name) => name.startsWith(`${id}.`))
  syncFolder(datasetsFolder(home))
  makingRoom(home, () => database.prepare('DELETE FROM datasets WHERE id = ?').run(id))
  return isGone
}

/** Takes every recorded erasure to its end. */
export function finishErasures(database: Database, home: string): void {
  const markers = namesIn(home).filter((name) => MARKER.test(name))
  if (markers.length === 0) return
  const done = markers.filter((name) => {
    const [, kind, id] = MARKER.exec(name)!
    return kind === 'rows' || dropDataset(database, home, id)
  })
  // Pages that SQLite once rearranged can hold stale copies of a row, so the file is rebuilt.
  makingRoom(home, () => database.exec('VACUUM'))
  for (const name of done) tryRemove(join(home, name))
}

function finishOrExplain(database: Database, home: string): void {
  try {
    finishErasures(database, home)
  } catch (error) {
    if (!isOutOfSpace(error)) throw error
    throw new StoreError(
      `The deletion has begun, but the disk is too full to clear its last traces from ${storeFile(home)}. ` +
        'Free some space, and Icebreaker will finish it when it next starts.',
      { code: 'store-full' },
    )
  }
}

/** `remove` deletes rows, of which no byte is then left in the file. */
export function eraseRows(database: Database, home: string, remove: () => void): void {
  const marker = join(home, `erasing-rows-${randomUUID()}`)
  // Marked under the write lock, so that nobody can rebuild and drop the marker before the rows have gone.
  const markAndRemove = database.transaction(() => {
    mark(marker, home)
    remove()
  })
  try {
    makingRoom(home, () => markAndRemove.immediate())
  } catch (error) {
    tryRemove(marker)
    throw error
  }
  finishOrExplain(database, home)
}

/** The marker is the decision: once it is there, the data set goes, with its files and all that uses it. */
export function eraseDataset(database: Database, home: string, id: string): void {
  const marker = join(home, `erasing-dataset-${id}`)
  // Under the write lock, so that a store which another program holds refuses before anything is lost.
  makingRoom(home, () => database.transaction(() => mark(marker, home)).immediate())
  finishOrExplain(database, home)
  if (!existsSync(marker)) return
  throw new StoreError(
    `The data set is deleted, but some of its files in ${datasetsFolder(home)} are read-only or open in another ` +
      'program. Icebreaker will try to remove them again when it next starts.',
  )
}
