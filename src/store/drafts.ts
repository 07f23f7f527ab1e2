import { randomBytes, randomUUID } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { codeOf, orNothing } from '../common/errors'
import { DAY_MS, isOlderThan, namesIn, tryRemove } from '../system/files'
import { backupsFolder, PRIVATE_FILE } from './layout'
import { type Database, openDatabase } from './sqlite'

/** A draft's own name and its target's, at the start of the name of anything that belongs to it. */
const DRAFT = /^(.+)\.draft-[0-9a-f]{16}(?=$|\.)/
/** Version 0.1 took no lock, and put its process id in the name. */
const UNLOCKED_DRAFT = /(\.draft|-inbox)-\d+-/

interface Lock {
  release(): void
}

/**
 * Locks an empty file until `release` or the end of the process, however that comes. Node has no file locks, so this
 * borrows SQLite's, which hold between threads, processes and containers on every system. Open the file in no other
 * way: on Unix, closing any descriptor of it drops the lock.
 *
 * "unavailable" means that nothing can be told, as on a network drive without locks.
 */
function tryLock(path: string): Lock | 'held' | 'unavailable' {
  let database: Database | undefined
  try {
    database = openDatabase(path, { fileMustExist: true, timeout: 0 })
    // Nothing is ever written, so it works on a full disk.
    database.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE')
    return { release: database.close.bind(database) }
  } catch (error) {
    database?.close()
    return codeOf(error)?.startsWith('SQLITE_BUSY') ? 'held' : 'unavailable'
  }
}

/** A place for a file or folder until it is whole. A held lock beside it tells others that its writer lives. */
export interface Draft {
  /** Nothing is there yet. Names that add an extension to it belong to the draft too. */
  readonly path: string
  /** Removes whatever was not renamed away, and lets go. */
  end(): void
}

const lockOf = (draft: string): string => `${draft}.lock`

const isUnfinished = (draft: string): boolean => existsSync(lockOf(draft))

function removeDraft(path: string, lock?: Lock): void {
  const parts = namesIn(dirname(path))
    .filter((name) => DRAFT.exec(name)?.[0] === basename(path))
    .map((name) => join(dirname(path), name))
  const isGone = parts.filter((part) => part !== lockOf(path) && !tryRemove(part)).length === 0
  // Removed while held, so that a writer who is just starting notices. Windows allows it only afterwards.
  if (isGone) tryRemove(lockOf(path))
  lock?.release()
  if (isGone) tryRemove(lockOf(path))
}

export function beginDraft(target: string): Draft {
  for (;;) {
    const path = `${target}.draft-${randomBytes(8).toString('hex')}`
    writeFileSync(lockOf(path), '', { ...PRIVATE_FILE, flag: 'wx' })
    const attempt = tryLock(lockOf(path))
    const lock = typeof attempt === 'string' ? undefined : attempt
    if (attempt !== 'held' && isUnfinished(path)) return { path, end: () => removeDraft(path, lock) }
    // Another process took it for abandoned, in the instant before it was locked.
    lock?.release()
  }
}

/**
 * Removes the drafts in `folder` whose writers are dead, among those whose names `ours` matches. `undo` gets the
 * target's name of each one whose writer died before ending it, and so perhaps just after renaming it.
 */
export function removeAbandonedDrafts(folder: string, ours: RegExp, undo?: (target: string) => void): void {
  const drafts = new Map<string, string>()
  for (const name of namesIn(folder).filter((name) => ours.test(name))) {
    const [draft, target] = DRAFT.exec(name) ?? []
    const path = join(folder, name)
    if (draft) drafts.set(join(folder, draft), target!)
    else if (UNLOCKED_DRAFT.test(name) && isOlderThan(path, DAY_MS)) tryRemove(path)
  }
  for (const [path, target] of drafts) {
    const lock = isUnfinished(path) ? tryLock(lockOf(path)) : undefined
    if (typeof lock === 'string') continue
    try {
      if (lock) undo?.(target)
      removeDraft(path, lock)
    } finally {
      lock?.release()
    }
  }
}

export const BACKUP_PREFIX = 'icebreaker-backup-'
/** The folder is the user's, so nothing else in it is ours to judge. */
const BACKUP_DRAFT = new RegExp(`^${BACKUP_PREFIX}[\\d-]+\\.draft-`)
/** A file in the store that holds the path of a backup's draft, which may be anywhere. */
const POINTER_PREFIX = 'backing-up-'
/** How long a drive may stay unplugged before the draft on it is forgotten. */
const POINTER_LIFE_MS = 30 * DAY_MS

export function beginBackupDraft(home: string, target: string): Draft {
  removeAbandonedDrafts(dirname(target), BACKUP_DRAFT)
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
  removeAbandonedDrafts(backupsFolder(home), BACKUP_DRAFT)
  for (const name of namesIn(home).filter((name) => name.startsWith(POINTER_PREFIX))) {
    const pointer = join(home, name)
    const draft = readFileSync(pointer, 'utf8')
    const isInReach = draft !== '' && existsSync(dirname(draft))
    if (isInReach) removeAbandonedDrafts(dirname(draft), BACKUP_DRAFT)
    if (isInReach ? !isUnfinished(draft) : isOlderThan(pointer, POINTER_LIFE_MS)) tryRemove(pointer)
  }
}
