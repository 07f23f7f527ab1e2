import { renameSync } from 'node:fs'
import { codeOf } from '../common/errors'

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
