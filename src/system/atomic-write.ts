import { randomUUID } from 'node:crypto'
import { closeSync, openSync, type Stats } from 'node:fs'
import { access, appendFile, constants, open, realpath, rm, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { codeOf, InputError, messageOf } from '../common/errors'
import { mayBeHeld, onceFree, renameOnceFree } from './files'

const HELD =
  'it is open in another program, such as Excel, or is read-only. Close it there and try again, or choose another name'

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'a file stands where a folder is needed',
  EISDIR: 'it is a folder',
  EACCES: 'you may not write there',
  EPERM: 'you may not write there',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EFBIG: 'it would pass the file size limit',
}

/** The system's error about a write, in plain words. */
export const whyUnwritable = (error: unknown): string => CAUSES[codeOf(error) ?? ''] ?? messageOf(error)

export const unwritable = (path: string, error: unknown): InputError =>
  new InputError(`Could not write ${path}: ${whyUnwritable(error)}.`)

/** These lead to a plain file when the shell has redirected them, but that file is not ours to replace. */
export const isOpenStream = (path: string): boolean => /^\/dev\/(stdout|stderr|fd\/\d+)$/.test(path)

/** What is there now, if anything, and where a link leads. A stream is a pipe or a device, such as /dev/null. */
async function targetOf(path: string): Promise<{ target: string; existing?: Stats; isStream: boolean }> {
  const existing = await stat(path).catch(() => undefined)
  if (existing?.isDirectory()) throw new Error('it is a folder')
  const isStream = existing !== undefined && (!existing.isFile() || isOpenStream(path))
  return { target: existing && !isStream ? await realpath(path) : path, existing, isStream }
}

/** Elsewhere an open file can be replaced, so the same codes mean only that it may not be. */
function blamingHolder(action: () => void): void {
  try {
    action()
  } catch (error) {
    throw process.platform === 'win32' && mayBeHeld(error) ? new Error(HELD, { cause: error }) : error
  }
}

/** Refuses a path that cannot be written, before the work whose result would be lost. */
export async function checkWritable(path: string): Promise<void> {
  if (path === '') throw new InputError('The name of a file to write may not be empty.')
  try {
    const { target, existing, isStream } = await targetOf(path)
    await access(isStream ? target : `${dirname(target)}/.`, constants.W_OK)
    if (process.platform === 'win32' && existing && !isStream) {
      blamingHolder(() => onceFree(() => closeSync(openSync(target, 'r+'))))
    }
  } catch (error) {
    throw unwritable(path, error)
  }
}

async function replace(path: string, content: string | Uint8Array, mode?: number): Promise<void> {
  const draft = join(dirname(path), `.${randomUUID()}.tmp`)
  try {
    const file = await open(draft, 'wx')
    try {
      // Not every file system has permissions.
      if (mode !== undefined) await file.chmod(mode & 0o777).catch(() => {})
      await file.writeFile(content)
      await file.sync()
    } finally {
      await file.close()
    }
    blamingHolder(() => renameOnceFree(draft, path))
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {})
    throw error
  }
}

/** Leaves either the old file or the whole new one, with the old one's permissions. A link stays a link. */
export async function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  try {
    const { target, existing, isStream } = await targetOf(path)
    if (isStream) await appendFile(target, content)
    else await replace(target, content, existing?.mode)
  } catch (error) {
    throw unwritable(path, error)
  }
}
