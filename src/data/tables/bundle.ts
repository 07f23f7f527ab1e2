import { readdir } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { InputError } from '../../common/errors'
import type { Encoding } from '../../contract/data'
import {
  type Bundle,
  DamagedFile,
  descriptorIn,
  fileSource,
  headOf,
  type Source,
  statOf,
  unreadable,
} from './source'
import { standardName } from './encoding'
import { PARTITION, withPartsJoined } from './parts'
import { withSameColumnsJoined } from './same-columns'
import { checkIsText } from './signature'
import { isWorkbook, openZip } from './zip'

const FOLDER_DEPTH = 3
const MOST_FOLDERS = 200
const HIDDEN = /(^|\/)(\.[^/]|__MACOSX(\/|$)|~\$|node_modules$|_temporary(\/|$))/

async function listFolder(root: string, depth: number): Promise<Source[]> {
  const files: Source[] = []
  const folders = ['']
  let deepest = depth
  for (const [at, folder] of folders.entries()) {
    // A level is listed whole or not at all, since a part that was passed over would be rows lost in silence.
    const level = folder.split('/').length - 1
    if (at === MOST_FOLDERS) deepest = Math.min(deepest, level)
    if (level > deepest && !PARTITION.test(basename(folder)) && !/^[-\d]+$/.test(basename(folder))) continue
    const entries = await readdir(join(root, folder), { withFileTypes: true }).catch((error: unknown) => {
      if (folder === '' && depth > 0) throw unreadable(root, error)
      return []
    })
    for (const entry of entries) {
      const path = folder + entry.name
      if (HIDDEN.test(path)) continue
      if (entry.isFile() || entry.isSymbolicLink()) files.push(fileSource(join(root, path), path))
      if (entry.isDirectory() && depth > 0) folders.push(`${path}/`)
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
  await headOf(source, 64 * 2 ** 20)
  throw error
}

export async function withBundle<Result>(
  path: string,
  use: (bundle: Bundle) => Promise<Result>,
  { shownAs: name = basename(path), encoding }: { shownAs?: string; encoding?: Encoding } = {},
): Promise<Result> {
  const stated = (files: Source[]) => files.map((file) => ({ ...file, encoding }))
  const tablesAmong = (files: Source[]) => withSameColumnsJoined(withPartsJoined(stated(files)))
  if (encoding) standardName(encoding)
  const stats = await statOf(path).catch((error: unknown) => Promise.reject(unreadable(path, error)))
  if (stats.isDirectory()) {
    const files = await listFolder(path, FOLDER_DEPTH)
    // Delta Lake and Iceberg keep the files of older versions among those that count.
    if (files.some((file) => /(^|\/)_delta_log\/|\.metadata\.json$/.test(file.path))) {
      throw new InputError(
        `${name} holds a Delta Lake or Iceberg table. Export it as plain Parquet, and open that.`,
      )
    }
    const holdsOneArchive = files.length === 1 && /\.(zip|xls[xm])$/i.test(files[0].name)
    return holdsOneArchive
      ? withBundle(join(path, files[0].path), use, { encoding })
      : use({ name, files: await tablesAmong(files), folder: path })
  }
  if (!stats.isFile())
    throw new InputError(`${path} is a pipe or a device. Save its content as a file first.`)

  const chosen = { ...fileSource(path, basename(path), name), encoding }
  // Nothing lies beside standard input.
  const folder = descriptorIn(path) === undefined ? dirname(path) : undefined
  const beside = async () => (folder === undefined ? [] : stated(await listFolder(folder, 0)))
  if (!(await isZip(chosen))) return use({ name, chosen, folder, files: await beside() })

  const zip = await openZip(path, name)
  try {
    if (isWorkbook(name, zip.files)) {
      const { sheetSources } = await import('./workbook/workbook-table')
      return await use({
        name,
        chosen,
        folder,
        files: [...(await sheetSources(chosen)), ...(await beside())],
      })
    }
    return await use({ name, files: await tablesAmong(zip.files.filter((file) => !HIDDEN.test(file.path))) })
  } finally {
    zip.close()
  }
}
