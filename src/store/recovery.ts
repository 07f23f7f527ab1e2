import { existsSync } from 'node:fs'
import { orNothing } from '../common/errors'
import { syncFolder, tryRemove } from '../system/files'
import { removeAbandonedBackups, removeAbandonedDrafts } from './drafts'
import { finishErasures } from './erasure'
import { datasetFile, datasetsFolder, fileIdIn, ownerOfModel, removeDatasetFiles } from './layout'
import { makingRoom } from './reserve'
import type { Database } from './sqlite'

/** The files that a data set or a study reads, as `file` and `dataset_id`. */
const FILES_READ = `
  SELECT coalesce(file, id) AS file, id AS dataset_id FROM datasets
  UNION SELECT file, dataset_id FROM study_data JOIN studies ON studies.id = study_id`

/** Those, and the ones that are kept for an undo. */
export const FILES_IN_USE = `${FILES_READ} UNION SELECT file, dataset_id FROM earlier_ratings`

const isFileInUse = (database: Database, file: string): boolean =>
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

/**
 * Finishes or removes what a dead process left half done. Ratings that are merely not listed stay: the store may have
 * been put back from an older copy.
 */
export function recover(database: Database, home: string): void {
  const isListed = (fileId: string) => isFileInUse(database, fileId)

  /** An import that died between naming its file and listing it. */
  function undoImport(target: string): void {
    const id = fileIdIn(target)
    if (id && !isListed(id)) removeDatasetFiles(home, (name) => name === target)
  }

  /** One that was finished just as its data set was deleted. */
  function isStrayModel(name: string): boolean {
    const id = ownerOfModel(name)
    return id !== undefined && !isListed(id)
  }

  // A full, busy or read-only store must still open, and the next opening tries again. What frees space comes first.
  orNothing(() => removeAbandonedDrafts(datasetsFolder(home), /\.(sqlite|bin)\.draft-/, undoImport))
  orNothing(() => removeRetiredFiles(database, home))
  orNothing(() => removeDatasetFiles(home, isStrayModel))
  orNothing(() => removeAbandonedBackups(home))
  orNothing(() => finishErasures(database, home))
}
