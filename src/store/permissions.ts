import { chmodSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'

/** For what the store creates. */
export const PRIVATE_FILE = { mode: 0o600 }
export const PRIVATE_FOLDER = { recursive: true, mode: 0o700 }

/** The names in a store, its `datasets` and its `backups`. */
const OURS =
  /^(icebreaker\.sqlite(-journal)?|reserve|datasets|backups|window|(erasing|backing-up|icebreaker-backup)-.+|[0-9a-f-]{36}\..+)$/
/** All that is inside these is ours, whatever its name. */
const WHOLLY_OURS = /^window$|\.pictures$/

/**
 * Shuts other accounts out of a store that an earlier release or a copy left open. A folder in which the user also
 * keeps other things stays as it is.
 */
export function keepPrivate(path: string, isWhollyOurs = false): void {
  try {
    const stats = statSync(path)
    const names = stats.isDirectory() && !isWhollyOurs ? readdirSync(path) : []
    const ours = names.filter((name) => OURS.test(name))
    for (const name of ours) keepPrivate(join(path, name), WHOLLY_OURS.test(name))
    if (ours.length === names.length && stats.mode & 0o077) chmodSync(path, stats.mode & 0o700)
  } catch {
    // Not every file system has permissions, and a read-only store must still open.
  }
}
