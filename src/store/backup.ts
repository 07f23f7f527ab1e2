import { existsSync } from 'node:fs'
import { copyFile, mkdir, open, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { whyUnwritable } from '../system/atomic-write'
import { codeOf, InputError, notFound } from '../common/errors'
import type { Monitor } from '../common/monitor'
import { renameOnceFree, syncFolder } from '../system/files'
import { BACKUP_PREFIX, beginBackupDraft, type Draft } from './drafts'
import { fileIdOf, filesInUse, getDataset } from './datasets'
import { datasetFile, datasetsFolder, PRIVATE_FOLDER, storeFile } from './layout'
import { now, Store } from './store'

/** Reads a data set's file through, which is work for another thread. */
type IsWhole = (path: string) => Promise<boolean>

/** So that a backup which has its name is whole, even after a power cut. */
async function syncFile(path: string): Promise<void> {
  // Windows syncs only what is open for writing.
  const file = await open(path, process.platform === 'win32' ? 'r+' : 'r')
  await file.sync().finally(() => file.close())
}

/** Gives a warning where the original is at fault: one lost file is the very time to save the rest. */
async function copyDataset(subject: string, from: string, to: string, isWhole: IsWhole): Promise<string[]> {
  let failure: unknown
  try {
    await copyFile(from, to)
    await syncFile(to)
  } catch (error) {
    failure = error
  }
  if (!failure && (await isWhole(to))) return []
  if (!existsSync(from)) return [`The file of ${subject} is missing, so the backup lacks its ratings too.`]
  if (await isWhole(from)) {
    throw failure ?? new InputError(`The copy of ${subject} came out damaged. Back up to another disk.`)
  }
  return [
    `The file of ${subject} is damaged, so its ratings cannot be read from this backup either. ` +
      'Keep any earlier backup, or import the ratings again.',
  ]
}

/** Opening the copy checks it. */
function filesIn(home: string): { fileId: string; name: string; subject: string }[] {
  const snapshot = new Store(home)
  try {
    return filesInUse(snapshot).map(({ fileId, datasetId }) => {
      const dataset = getDataset(snapshot, datasetId)
      const { name } = dataset
      const isLatest = fileId === fileIdOf(dataset)
      return {
        fileId,
        name,
        subject: isLatest ? `the data set "${name}"` : `the earlier ratings of "${name}"`,
      }
    })
  } finally {
    snapshot.close()
  }
}

/** Gives the warnings. Nothing if a file was replaced or deleted before its turn, so that the snapshot is of no use. */
async function copyStore(
  store: Store,
  home: string,
  isWhole: IsWhole,
  monitor: Monitor,
): Promise<string[] | undefined> {
  await rm(home, { recursive: true, force: true })
  await mkdir(datasetsFolder(home), PRIVATE_FOLDER)
  store.copyTo(storeFile(home))
  const files = filesIn(home)
  await syncFile(storeFile(home))
  const warnings: string[] = []
  for (const [done, { fileId, name, subject }] of files.entries()) {
    monitor(done / files.length, `Copying ${name}`)
    const faults = await copyDataset(
      subject,
      datasetFile(store.home, fileId),
      datasetFile(home, fileId),
      isWhole,
    )
    if (faults.length > 0 && !filesInUse(store).some((used) => used.fileId === fileId)) return undefined
    warnings.push(...faults)
  }
  return warnings
}

/** The name is settled only by the rename, since another backup may have begun in the same second. */
function publish(draft: string, stem: string): string {
  for (let number = 1; ; number++) {
    const path = number === 1 ? stem : `${stem}-${number}`
    if (existsSync(path)) continue
    try {
      renameOnceFree(draft, path)
      return path
    } catch (error) {
      if (!existsSync(path)) throw error
    }
  }
}

/** A backup is itself a store. Data set files never change, so they are copied as the snapshot lists them. */
export async function backUp(
  store: Store,
  folder: string,
  isWhole: IsWhole,
  monitor: Monitor,
): Promise<{ path: string; warnings: string[] }> {
  // A job that runs under another account, or without its ICEBREAKER_HOME, would save an empty store each night.
  if (!store.exists) throw notFound(`There is no store in ${store.home}, and so nothing to back up.`)
  store.open()
  const stem = join(folder, BACKUP_PREFIX + now().slice(0, 19).replace(/[T:]/g, '-'))
  let draft: Draft | undefined
  try {
    if (!existsSync(folder)) await mkdir(folder, PRIVATE_FOLDER)
    draft = beginBackupDraft(store.home, stem)
    let warnings: string[] | undefined
    while (!warnings) warnings = await copyStore(store, draft.path, isWhole, monitor)
    syncFolder(datasetsFolder(draft.path))
    syncFolder(draft.path)
    const path = publish(draft.path, stem)
    syncFolder(folder)
    return { path, warnings }
  } catch (error) {
    const cause = codeOf(error) === 'SQLITE_FULL' ? 'the disk is full' : whyUnwritable(error)
    throw codeOf(error) ? new InputError(`Could not back up into ${folder}: ${cause}.`) : error
  } finally {
    draft?.end()
  }
}
