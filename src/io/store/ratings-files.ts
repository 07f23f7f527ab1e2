import { existsSync } from 'node:fs'
import { syncFolder } from './files'
import { datasetFile, datasetsFolder, removeDatasetFiles } from './layout'
import { makingRoom } from './reserve'
import type { Database } from './sqlite'

/** The files that a data set or a study reads, as `file` and `dataset_id`. */
export const FILES_IN_USE = `
  SELECT coalesce(file, id) AS file, id AS dataset_id FROM datasets
  UNION SELECT file, dataset_id FROM study_data JOIN studies ON studies.id = study_id`

export const isFileInUse = (database: Database, file: string): boolean =>
  database.prepare(`SELECT 1 FROM (${FILES_IN_USE}) WHERE file = ?`).get(file) !== undefined

/** Removes the ratings that were replaced and that no study reads, with their models. What stays is tried again. */
export function removeRetiredFiles(database: Database, home: string): void {
  const unused = database
    .prepare<[], string>(`SELECT file FROM retired_files EXCEPT SELECT file FROM (${FILES_IN_USE})`)
    .pluck()
    .all()
  for (const file of unused) {
    removeDatasetFiles(home, (name) => name === `${file}.sqlite` || name.startsWith(`${file}.model-`))
    syncFolder(datasetsFolder(home))
    if (existsSync(datasetFile(home, file))) continue
    makingRoom(home, () => database.prepare('DELETE FROM retired_files WHERE file = ?').run(file))
  }
}
