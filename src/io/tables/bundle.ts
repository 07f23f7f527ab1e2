import { readdir, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { InputError } from '../../common/errors'
import { checkIsText } from './signature'
import { DamagedFile, fileSource, type Source, unpacked, unreadable } from './source'
import { openZip } from './zip'

const FOLDER_DEPTH = 3
const MOST_FOLDERS = 200
const HIDDEN = /(^|\/)(\.[^/]|__MACOSX(\/|$)|~\$|node_modules$)/

/** What the user opened: a folder, a zip, or one file with the files that lie beside it. */
export interface Bundle {
  name: string
  /** Set when the user opened one file. */
  chosen?: Source
  /** Where the paths of its files start on disk. A zip has none. */
  folder?: string
  files: Source[]
}

async function listFolder(root: string, depth: number): Promise<Source[]> {
  const files: Source[] = []
  const folders = ['']
  for (const folder of folders) {
    const entries = await readdir(join(root, folder), { withFileTypes: true }).catch((error: unknown) => {
      if (folder === '' && depth > 0) throw unreadable(root, error)
      return []
    })
    for (const entry of entries) {
      const path = folder + entry.name
      if (HIDDEN.test(path)) continue
      if (entry.isFile() || entry.isSymbolicLink()) files.push(fileSource(join(root, path), path))
      const descend = path.split('/').length <= depth && folders.length < MOST_FOLDERS
      if (entry.isDirectory() && descend) folders.push(`${path}/`)
    }
  }
  return files
}

async function isZip(file: Source): Promise<boolean> {
  for await (const head of file.bytes()) {
    if (['504b0304', '504b0506', '504b0708'].includes(head.toString('hex', 0, 4))) return true
    if (!/\.zip$/i.test(file.name)) return false
    checkIsText(file.name, head)
    // A zip whose first bytes are damaged, as opposed to gzip or text under the wrong name.
    return head.includes(0) && ![0x1f, 0xfe, 0xff].includes(head[0])
  }
  return false
}

/** Damage garbles the text before the checksum at its end can tell, so a refusal looks there first. */
export async function blameDamage(source: Source, error: unknown): Promise<never> {
  if (!(error instanceof InputError) || error instanceof DamagedFile) throw error
  let size = 0
  for await (const chunk of unpacked(source)) if ((size += chunk.length) > 64 * 2 ** 20) break
  throw error
}

export async function withBundle<Result>(
  path: string,
  use: (bundle: Bundle) => Promise<Result>,
  name = basename(path),
): Promise<Result> {
  const stats = await stat(path).catch((error: unknown) => Promise.reject(unreadable(path, error)))
  if (stats.isDirectory()) {
    const files = await listFolder(path, FOLDER_DEPTH)
    const holdsOneZip = files.length === 1 && /\.zip$/i.test(files[0].name)
    return holdsOneZip ? withBundle(join(path, files[0].path), use) : use({ name, files, folder: path })
  }
  if (!stats.isFile())
    throw new InputError(`${path} is a pipe or a device. Save its content as a file first.`)

  const chosen = fileSource(path, basename(path), name)
  if (!(await isZip(chosen)))
    return use({ name, chosen, folder: dirname(path), files: await listFolder(dirname(path), 0) })

  const zip = await openZip(path, name)
  try {
    if (zip.files.some((file) => /^(xl\/workbook\.|content\.xml$|Index\/Document\.iwa$)/.test(file.path))) {
      throw new InputError(`${name} is a spreadsheet workbook. Save the sheet as CSV, and open that.`)
    }
    return await use({ name, files: zip.files.filter((file) => !HIDDEN.test(file.path)) })
  } finally {
    zip.close()
  }
}
