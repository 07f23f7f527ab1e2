import { existsSync } from 'node:fs'
import { syncFolder, tryRemove } from './files'
import { datasetFile, datasetsFolder, removeDatasetFiles } from './layout'
import { makingRoom } from './reserve'
import type { Database } from './sqlite'

/** The files that a data set or a study reads, as `file` and `dataset_id`. */
const FILES_READ = `
  SELECT coalesce(file, id) AS file, id AS dataset_id FROM datasets
  UNION SELECT file, dataset_id FROM study_data JOIN studies ON studies.id = study_id`

/** Those, and the ones that are kept for an undo. */
export const FILES_IN_USE = `${FILES_READ} UNION SELECT file, dataset_id FROM earlier_ratings`

export const isFileInUse = (database: Database, file: string): boolean =>
  database.prepare(`SELECT 1 FROM (${FILES_IN_USE}) WHERE file = ?`).get(file) !== undefined

/** Of replaced ratings that no study reads, only the file that an undo needs is left. What stays is tried again. */
export function removeRetiredFiles(database: Database, home: string): void {
  const unused = database
    .prepare<[], string>(`SELECT file FROM retired_files EXCEPT SELECT file FROM (${FILES_READ})`)
    .pluck()
    .all()
  for (const file of unused) {
    removeDatasetFiles(home, (name) => name.startsWith(`${file}.model-`))
    if (isFileInUse(database, file)) continue
    tryRemove(datasetFile(home, file))
    syncFolder(datasetsFolder(home))
    if (existsSync(datasetFile(home, file))) continue
    makingRoom(home, () => database.prepare('DELETE FROM retired_files WHERE file = ?').run(file))
  }
}
