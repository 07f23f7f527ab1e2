import { closeSync, fsyncSync, openSync, readdirSync, rmSync, statSync } from 'node:fs'
import { orNothing } from '../common/errors'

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
