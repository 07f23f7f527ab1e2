import { onScopeDispose, shallowRef, watch } from 'vue'
import { unwrap } from '../api'
import type { ExportedFile, FileHandle } from '../contract'
import { host } from '../host'
import { useNotices } from '../shell/notices'

/** Excel reads a CSV as UTF-8 only after a byte order mark. */
function forSpreadsheet(file: ExportedFile): ExportedFile {
  return file.mediaType === 'text/csv' ? { ...file, text: `\ufeff${file.text}` } : file
}

/** A file `forImporter` is left unmarked: another program may take the mark for part of the first column's name. */
export async function saveFile(
  file: ExportedFile | Promise<ExportedFile>,
  { forImporter = false } = {},
): Promise<void> {
  const name = await unwrap(host.save(forImporter ? await file : forSpreadsheet(await file)))
  if (name !== null) useNotices().tell(`Saved ${name}.`)
}

/** A file that the person chose. Any copy of it is removed once it is replaced, or its screen has gone. */
export function useChosenFile() {
  const file = shallowRef<FileHandle>()
  watch(file, (_, before) => before && host.release(before), { flush: 'sync' })
  onScopeDispose(() => file.value && host.release(file.value), true)
  return file
}
