import { randomBytes } from 'node:crypto'
import { appendFileSync, statSync } from 'node:fs'
import { codeOf } from '../common/errors'
import { tryRemove } from '../system/files'
import { ownerOfModel, PRIVATE_FILE, removeDatasetFiles, reserveFile, storeFile } from './layout'

const STEP_BYTES = 64 * 1024

const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0

export const isOutOfSpace = (error: unknown): boolean =>
  /^(SQLITE_FULL|SQLITE_IOERR_WRITE|ENOSPC|EFBIG|EDQUOT)/.test(codeOf(error) ?? '')

/** Even a deletion needs space, for a journal that can be as large as the store. This keeps that much aside. */
export function fillReserve(home: string): void {
  try {
    const wanted = 1.01 * sizeOf(storeFile(home)) + STEP_BYTES
    // Random, since a file system that compresses would set nothing aside for zeros.
    for (let size = sizeOf(reserveFile(home)); size < wanted; size += STEP_BYTES)
      appendFileSync(reserveFile(home), randomBytes(STEP_BYTES), PRIVATE_FILE)
  } catch {
    // Part of a reserve is still of use, and the next change tries again.
  }
}

/** Tries `work` again each time that the disk proves full: without the reserve, then without the models too. */
export function makingRoom(home: string, work: () => void): void {
  const sacrifices = [
    () => tryRemove(reserveFile(home)),
    () => removeDatasetFiles(home, (name) => ownerOfModel(name) !== undefined),
  ]
  for (const sacrifice of sacrifices) {
    try {
      return work()
    } catch (error) {
      // With no inode left, SQLite cannot so much as open its journal.
      if (!isOutOfSpace(error) && codeOf(error) !== 'SQLITE_CANTOPEN') throw error
      sacrifice()
    }
  }
  work()
}
