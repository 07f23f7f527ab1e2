import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { extensionOf } from '../../data/pictures/image'

/** Takes one file of a site, by its path with forward slashes. */
export type AddFile = (path: string, bytes: Uint8Array) => void

/** Hands over a site's files one at a time, as all of them may not fit in memory. */
export type FillSite<Result> = (add: AddFile) => Promise<Result>

/** The element and its example page, which sit beside the folder of this bundle. */
const BUILT_SITE = join(__dirname, '../site')

export function addBuiltFiles(add: AddFile, folder = ''): void {
  for (const entry of readdirSync(join(BUILT_SITE, folder), { withFileTypes: true })) {
    const path = posix.join(folder, entry.name)
    if (entry.isDirectory()) addBuiltFiles(add, path)
    else add(path, readFileSync(join(BUILT_SITE, path)))
  }
}

export const MODEL_FILE = 'icebreaker.model'
export const MODEL_SCRIPT = 'icebreaker.model.js'

/** A page that is opened from disk may not fetch a file, but may load a script. So the model also goes in one. */
export function addModel(add: AddFile, model: Uint8Array): void {
  const event = `new CustomEvent('icebreaker-model', { detail: '${Buffer.from(model).toString('base64')}' })`
  add(MODEL_FILE, model)
  add(MODEL_SCRIPT, Buffer.from(`document.currentScript.dispatchEvent(${event})\n`))
}

/** Named by its content: no text of the user's becomes a file's name, and a browser may cache it for good. */
export const picturePath = (bytes: Buffer): string =>
  `pictures/${hashOf(bytes).slice(0, 20)}.${extensionOf(bytes)}`

/** The element and its model work only as a set, so an export always replaces them. */
export const isAlwaysReplaced = (path: string): boolean => path.startsWith('icebreaker.')

/** Marks a folder as an export, and tells the next export which files are as this one left them. */
export const MANIFEST = 'icebreaker-files.json'

/** The SHA-256 of each file, by its path within the site. */
export type Manifest = Map<string, string>

/** All that an export writes is named like this, so no path in an edited manifest can lead out of the folder. */
const SITE_PATH = /^[\w-][\w.-]*(?:\/[\w-][\w.-]*)*$/

export const hashOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex')

/** Nothing where it is missing or is no manifest. */
export function readManifest(folder: string): Manifest | undefined {
  try {
    const { sha256 } = JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8'))
    return new Map(Object.entries<string>(sha256).filter(([path]) => SITE_PATH.test(path)))
  } catch {
    return undefined
  }
}

export function manifestBytes(manifest: Manifest): Buffer {
  const sha256 = Object.fromEntries([...manifest].sort(([left], [right]) => (left < right ? -1 : 1)))
  return Buffer.from(`${JSON.stringify({ sha256 }, null, 2)}\n`)
}
