import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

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
