import { closeSync, fsyncSync, openSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs'
import { codeOf, orNothing } from '../common/errors'

export const DAY_MS = 24 * 60 * 60 * 1000

/** None where the folder is absent or cannot be read. */
export const namesIn = (folder: string): string[] => orNothing(() => readdirSync(folder)) ?? []

/** Tells whether it is gone. What is read-only, or open elsewhere on Windows, is left for another time. */
export function tryRemove(path: string): boolean {
  try {
    rmSync(path, { recursive: true, force: true })
    return true
  } catch {
    return false
  }
}

export function isOlderThan(path: string, milliseconds: number): boolean {
  const stats = statSync(path, { throwIfNoEntry: false })
  return stats !== undefined && Date.now() - stats.mtimeMs > milliseconds
}

/** Makes the names in a folder survive a power cut. */
export function syncFolder(path: string): void {
  try {
    const folder = openSync(path, 'r')
    try {
      fsyncSync(folder)
    } finally {
      closeSync(folder)
    }
  } catch {
    // Windows and some file systems cannot sync a folder.
  }
}

/** About three seconds in all. */
const PAUSES_MS = [10, 25, 50, 100, 200, 400, 800, 1600]

/** Windows cannot move or replace a file that a program holds open, and gives the same codes as for a read-only one. */
export const mayBeHeld = (error: unknown): boolean =>
  ['EBUSY', 'EPERM', 'EACCES'].includes(codeOf(error) ?? '')

/** Virus scanners and indexers let go in a moment. It blocks, since a transaction cannot await. */
export function onceFree(action: () => void): void {
  for (const pause of PAUSES_MS) {
    try {
      return action()
    } catch (error) {
      if (!mayBeHeld(error)) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause)
    }
  }
  action()
}

/** For every rename that finishes a piece of work. */
export const renameOnceFree = (from: string, to: string): void => onceFree(() => renameSync(from, to))
