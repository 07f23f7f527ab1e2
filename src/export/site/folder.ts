import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  rmdirSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { codeOf, InputError, orNothing } from '../../common/errors'
import { unwritable } from '../../system/atomic-write'
import { renameOnceFree } from '../../system/held-files'
import { beginDraft, type Draft, removeAbandonedDrafts } from '../../store/drafts'
import { checkDestination } from './destination'
import { type FillSite, isAlwaysReplaced, MODEL_SCRIPT } from './files'
import { hashOf, MANIFEST, type Manifest, manifestBytes, readManifest } from './manifest'

const DRAFT_NAME = '.icebreaker'
const OUR_DRAFTS = /^\.icebreaker\.draft-/

/** The files that someone changed after the earlier export, and what became of them. */
export interface Edits {
  kept: string[]
  replaced: string[]
  /** Deleted on purpose. They stay in the manifest, so that later exports leave them out too. */
  omitted: string[]
}

interface Plan extends Edits {
  stale: string[]
  written: string[]
}

function hashOfFile(folder: string, path: string): string | undefined {
  try {
    return hashOf(readFileSync(join(folder, path)))
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined
    throw unwritable(join(folder, path), error)
  }
}

function planUpdate(folder: string, earlier: Manifest, wanted: Manifest): Plan {
  const plan: Plan = { kept: [], replaced: [], omitted: [], stale: [], written: [] }
  for (const path of new Set([...wanted.keys(), ...earlier.keys()])) {
    const present = hashOfFile(folder, path)
    if (present === wanted.get(path)) continue
    if (path === MODEL_SCRIPT && present === undefined && earlier.has(path)) {
      plan.omitted.push(path)
      continue
    }
    const isEdited = present !== undefined && present !== earlier.get(path)
    const isKept = isEdited && !(isAlwaysReplaced(path) && wanted.has(path))
    if (isEdited) plan[isKept ? 'kept' : 'replaced'].push(path)
    if (!isKept) plan[wanted.has(path) ? 'written' : 'stale'].push(path)
  }
  return plan
}

/** A rename would replace a link to a file, and would reach through a link to a folder. */
function refuseLinks(folder: string, paths: string[]): void {
  for (const path of paths) {
    let place = folder
    for (const name of path.split('/')) {
      place = join(place, name)
      if (lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink())
        throw new InputError(
          `${place} is a link, and an export changes neither a link nor what it leads to, so nothing was written. ` +
            'Remove the link, or export to another folder.',
        )
    }
  }
}

/** Not where the file is new, or its file system has no permissions. */
const copyPermissions = (from: string, to: string) =>
  orNothing(() => chmodSync(to, statSync(from).mode & 0o777))

/** Makes all the renames, or none. */
function renameAll(moves: [from: string, to: string][]): void {
  const made: typeof moves = []
  try {
    for (const [from, to] of moves) {
      mkdirSync(dirname(to), { recursive: true })
      renameOnceFree(from, to)
      made.push([from, to])
    }
  } catch (error) {
    for (const [from, to] of made.reverse()) renameOnceFree(to, from)
    throw error
  }
}

const removeIfEmpty = (folder: string) => orNothing(() => rmdirSync(folder))

/** Moves the draft's files in, and those that they displace into the draft. Unchanged files keep their dates. */
function publish(draft: string, folder: string, wanted: Manifest): Edits {
  checkDestination(folder)
  const { stale, written, ...edits } = planUpdate(folder, readManifest(folder) ?? new Map(), wanted)
  const incoming = [MANIFEST, ...written]
  refuseLinks(folder, [...stale, ...incoming])
  writeFileSync(join(draft, 'new', MANIFEST), manifestBytes(wanted))
  for (const path of incoming) copyPermissions(join(folder, path), join(draft, 'new', path))
  const out = (path: string): [string, string][] =>
    existsSync(join(folder, path)) ? [[join(folder, path), join(draft, 'old', path)]] : []
  const swap = (path: string): [string, string][] => [
    ...out(path),
    [join(draft, 'new', path), join(folder, path)],
  ]
  // In this order, the manifest names every file of ours at each moment, should the process be killed.
  renameAll([...stale.flatMap(out), ...incoming.flatMap(swap)])
  for (const inner of new Set(stale.map(dirname))) removeIfEmpty(join(folder, inner))
  return edits
}

/** Writes a site, or updates an earlier one and spares what is not its own. A failure leaves what was there. */
export async function writeSite<Result>(
  folder: string,
  fill: FillSite<Result>,
): Promise<Edits & { result: Result }> {
  const isNew = !existsSync(folder)
  let draft: Draft | undefined
  try {
    if (isNew) mkdirSync(folder)
    removeAbandonedDrafts(folder, OUR_DRAFTS)
    // Inside the folder, which may be a mount point, or the only place that can be written.
    const { path: draftPath } = (draft = beginDraft(join(folder, DRAFT_NAME)))
    const wanted: Manifest = new Map()
    const result = await fill((path, bytes) => {
      const target = join(draftPath, 'new', path)
      mkdirSync(dirname(target), { recursive: true })
      writeFileSync(target, bytes)
      wanted.set(path, hashOf(bytes))
    })
    return { result, ...publish(draftPath, folder, wanted) }
  } catch (error) {
    throw codeOf(error) ? unwritable(folder, error) : error
  } finally {
    draft?.end()
    if (isNew) removeIfEmpty(folder)
  }
}
