import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { shell } from 'electron'
import { InputError } from '../src/common/errors'

/** Opens an exported site's example page in the system's browser, or shows it in the file manager. */
export async function showSite(folder: string | undefined, part: 'page' | 'folder'): Promise<null> {
  const page = folder && join(folder, 'index.html')
  if (!page || !existsSync(page)) throw new InputError('The site is no longer where it was written.')
  if (part === 'folder') shell.showItemInFolder(page)
  const fault = part === 'page' && (await shell.openPath(page))
  if (fault) throw new InputError(`Could not open index.html (${fault}). Open it from the folder.`)
  return null
}
