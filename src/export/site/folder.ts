import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { codeOf, InputError, orNothing } from '../../common/errors'
import { listed, quoted } from '../../common/wording'
import { unwritable } from '../../system/atomic-write'
import { renameOnceFree } from '../../system/files'
import { beginDraft, type Draft, removeAbandonedDrafts } from '../../store/drafts'
import {
  type FillSite,
  hashOf,
  isAlwaysReplaced,
  isNamedByContent,
  MANIFEST,
  type Manifest,
  manifestBytes,
  MODEL_SCRIPT,
  readManifest,
} from './files'

const DRAFT_NAME = '.icebreaker'
const OUR_DRAFTS = /^\.icebreaker\.draft-/

/** The files that someone changed after the earlier export, and what became of them. */
interface Edits {
  kept: string[]
  replaced: string[]
  /** Deleted on purpose. They stay in the manifest, so that later exports leave them out too. */
  omitted: string[]
}

interface Plan extends Edits {
  stale: string[]
  written: string[]
}

const USUAL_NAME = 'icebreaker-site'
/** What Git or a file manager leaves in a folder that its owner would call empty. */
const UNSEEN = /^\.|^(?:thumbs\.db|desktop\.ini)$/i

/** Empty for an earlier export, whatever was added to it since. */
const strangersIn = (folder: string): string[] =>
  readManifest(folder) ? [] : readdirSync(folder).filter((name) => !UNSEEN.test(name))

/** Refuses all but a new folder, an empty one and an earlier export, before the work whose result would be lost. */
export function checkDestination(folder: string): void {
  try {
    const existing = statSync(folder, { throwIfNoEntry: false })
    if (existing && !existing.isDirectory()) throw new Error('it is a file, and a site needs a folder')
    if (!existing && lstatSync(folder, { throwIfNoEntry: false })) throw new Error('it is a broken link')
    accessSync(existing ? folder : `${dirname(folder)}/.`, constants.W_OK)
    const strangers = existing ? strangersIn(folder) : []
    if (strangers.length === 0) return
    throw new InputError(
      `${folder} holds other files (${listed(strangers.map(quoted), 3)}), so nothing was written. ` +
        `Choose a new or empty folder, such as ${join(folder, USUAL_NAME)}, or an earlier export.`,
    )
  } catch (error) {
    throw error instanceof InputError ? error : unwritable(folder, error)
  }
}

/** For a folder that was picked in a dialog: itself if a site may go there, and else a folder inside it. */
export function destinationIn(picked: string): string {
  try {
    return strangersIn(picked).length === 0 ? picked : join(picked, USUAL_NAME)
  } catch (error) {
    throw codeOf(error) ? unwritable(picked, error) : error
  }
}

function hashOfFile(folder: string, path: string): string | undefined {
  try {
    return hashOf(readFileSync(join(folder, path)))
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined
    throw unwritable(join(folder, path), error)
  }
}

type Hashes = Manifest['hashes']

/** The files that stay for the pages of the export before. An export that changes none of them does not count as one. */
function stillNeeded(folder: string, { hashes, earlier }: Manifest, wanted: Hashes): string[] {
  const older = new Set(earlier)
  const unwanted = [...hashes.keys()].filter((path) => isNamedByContent(path) && !wanted.has(path))
  const latest = unwanted.filter((path) => !older.has(path))
  return (latest.length > 0 ? latest : unwanted).filter(
    (path) => hashOfFile(folder, path) === hashes.get(path),
  )
}

function planUpdate(folder: string, earlier: Hashes, wanted: Hashes): Plan {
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
function publish(draft: string, folder: string, own: Hashes, keepsEarlier: boolean): Edits {
  checkDestination(folder)
  const before = readManifest(folder) ?? { hashes: new Map<string, string>(), earlier: [] }
  const earlier = keepsEarlier ? stillNeeded(folder, before, own) : []
  const hashes = new Map([...own, ...earlier.map((path) => [path, before.hashes.get(path)!] as const)])
  const { stale, written, ...edits } = planUpdate(folder, before.hashes, hashes)
  const incoming = [MANIFEST, ...written]
  refuseLinks(folder, [...stale, ...incoming])
  writeFileSync(join(draft, 'new', MANIFEST), manifestBytes({ hashes, earlier }))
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
  keepsEarlier: (result: Result) => boolean = () => false,
): Promise<Edits & { result: Result }> {
  const isNew = !existsSync(folder)
  let draft: Draft | undefined
  try {
    if (isNew) mkdirSync(folder)
    removeAbandonedDrafts(folder, OUR_DRAFTS)
    // Inside the folder, which may be a mount point, or the only place that can be written.
    const { path: draftPath } = (draft = beginDraft(join(folder, DRAFT_NAME)))
    const wanted: Hashes = new Map()
    const result = await fill((path, bytes) => {
      const target = join(draftPath, 'new', path)
      mkdirSync(dirname(target), { recursive: true })
      writeFileSync(target, bytes)
      wanted.set(path, hashOf(bytes))
    })
    return { result, ...publish(draftPath, folder, wanted, keepsEarlier(result)) }
  } catch (error) {
    throw codeOf(error) ? unwritable(folder, error) : error
  } finally {
    draft?.end()
    if (isNew) removeIfEmpty(folder)
  }
}
