import { randomBytes } from 'node:crypto'
import { existsSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { DAY_MS, isOlderThan, namesIn, tryRemove } from './files'
import { type Lock, tryLock } from './lock'
import { PRIVATE_FILE } from './permissions'

/** A draft's own name and its target's, at the start of the name of anything that belongs to it. */
const DRAFT = /^(.+)\.draft-[0-9a-f]{16}(?=$|\.)/
/** Version 0.1 took no lock, and put its process id in the name. */
const UNLOCKED_DRAFT = /(\.draft|-inbox)-\d+-/

/** A place for a file or folder until it is whole. A held lock beside it tells others that its writer lives. */
export interface Draft {
  /** Nothing is there yet. Names that add an extension to it belong to the draft too. */
  readonly path: string
  /** Removes whatever was not renamed away, and lets go. */
  end(): void
}

const lockOf = (draft: string): string => `${draft}.lock`

export const isUnfinished = (draft: string): boolean => existsSync(lockOf(draft))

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
