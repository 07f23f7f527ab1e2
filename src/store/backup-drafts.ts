import { randomUUID } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { orNothing } from '../common/errors'
import { beginDraft, type Draft, isUnfinished, removeAbandonedDrafts } from './drafts'
import { DAY_MS, isOlderThan, namesIn, tryRemove } from './files'
import { backupsFolder } from './layout'
import { PRIVATE_FILE } from './permissions'

export const BACKUP_PREFIX = 'icebreaker-backup-'
/** The folder is the user's, so nothing else in it is ours to judge. */
const OURS = new RegExp(`^${BACKUP_PREFIX}[\\d-]+\\.draft-`)
/** A file in the store that holds the path of a backup's draft, which may be anywhere. */
const POINTER_PREFIX = 'backing-up-'
/** How long a drive may stay unplugged before the draft on it is forgotten. */
const POINTER_LIFE_MS = 30 * DAY_MS

export function beginBackupDraft(home: string, target: string): Draft {
  removeAbandonedDrafts(dirname(target), OURS)
  const draft = beginDraft(target)
  const pointer = join(home, POINTER_PREFIX + randomUUID())
  // A store on a full or read-only disk is the very one to back up.
  orNothing(() => writeFileSync(pointer, draft.path, PRIVATE_FILE))
  return {
    path: draft.path,
    end() {
      draft.end()
      if (!isUnfinished(draft.path)) tryRemove(pointer)
    },
  }
}

export function removeAbandonedBackups(home: string): void {
  removeAbandonedDrafts(backupsFolder(home), OURS)
  for (const name of namesIn(home).filter((name) => name.startsWith(POINTER_PREFIX))) {
    const pointer = join(home, name)
    const draft = readFileSync(pointer, 'utf8')
    const isInReach = draft !== '' && existsSync(dirname(draft))
    if (isInReach) removeAbandonedDrafts(dirname(draft), OURS)
    if (isInReach ? !isUnfinished(draft) : isOlderThan(pointer, POINTER_LIFE_MS)) tryRemove(pointer)
  }
}
