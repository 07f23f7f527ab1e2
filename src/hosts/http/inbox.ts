import { randomUUID } from 'node:crypto'
import { createWriteStream } from 'node:fs'
import { mkdir, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join, sep } from 'node:path'
import type { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { codeOf, InputError, messageOf } from '../../common/errors'
import type { FileHandle } from '../../contract/operations'
import { beginDraft, type Draft, removeAbandonedDrafts } from '../../store/drafts'

const FOLDER_NAME = 'icebreaker-inbox'
/** A page uses a few files at once, such as ratings and titles. Older ones only take up the disk. */
const KEPT_BATCHES = 8

const remove = (path: string) => rm(path, { recursive: true, force: true, maxRetries: 3 }).catch(() => {})

function checkName(name: string): string {
  const forbidden = process.platform === 'win32' ? /[\0\\/:]|[. ]$/ : /[\0/]|^\.\.?$/
  if (name === '' || forbidden.test(name)) throw new InputError(`"${name}" cannot be the name of a file.`)
  return name
}

/** Temporary copies of files that arrive without a usable path: uploads, and several files dropped together. */
export class Inbox {
  /** A draft that is never finished, so that it goes when its process does. */
  private folder?: Draft
  private readonly batches = new Map<string, string>()
  private readonly batchOfToken = new Map<string, string>()

  constructor(private readonly parent = tmpdir()) {}

  /** Removes what a killed process left behind. */
  async sweep(): Promise<void> {
    removeAbandonedDrafts(this.parent, new RegExp(`^${FOLDER_NAME}[.-]`))
  }

  /** Starts a batch of files that belong together, and gives its id. */
  async begin(): Promise<string> {
    this.folder ??= beginDraft(join(this.parent, FOLDER_NAME))
    const batch = randomUUID()
    this.batches.set(batch, join(this.folder.path, batch))
    for (const old of [...this.batches.keys()].slice(0, -KEPT_BATCHES)) await this.discard(old)
    return batch
  }

  pathOf(batch: string, names: string[]): string {
    const folder = this.batches.get(batch)
    if (!folder) throw new InputError('That upload is no longer here. Choose the file again.')
    return join(folder, ...names.map(checkName))
  }

  /** `names` lead from the top of the batch down to the file. A failure discards the whole batch. */
  async add(batch: string, names: string[], content: Readable): Promise<void> {
    try {
      const path = this.pathOf(batch, names)
      // The temporary folder may be shared with other users.
      await mkdir(dirname(path), { recursive: true, mode: 0o700 })
      await pipeline(content.iterator({ destroyOnReturn: false }), createWriteStream(path, { flags: 'wx' }))
    } catch (error) {
      await this.discard(batch)
      if (error instanceof InputError) throw error
      const cause = codeOf(error) === 'ENOSPC' ? 'the disk is full' : messageOf(error)
      throw new InputError(`Could not copy ${names.join('/')} to ${this.parent}: ${cause}.`)
    }
  }

  /** Notes that `handle` stands for `path`, so that a copy can be released by it. */
  track(handle: FileHandle, path: string): FileHandle {
    for (const [batch, folder] of this.batches)
      if (path.startsWith(folder + sep)) this.batchOfToken.set(handle.token, batch)
    return handle
  }

  /** Removes the copy behind a handle. A file of the user's own is not a copy, and stays. */
  async release(token: string): Promise<void> {
    const batch = this.batchOfToken.get(token)
    this.batchOfToken.delete(token)
    if (batch) await this.discard(batch)
  }

  async discard(batch: string): Promise<void> {
    const folder = this.batches.get(batch)
    this.batches.delete(batch)
    if (folder) await remove(folder)
  }

  close(): void {
    this.folder?.end()
  }
}
