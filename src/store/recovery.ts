import { orNothing } from '../common/errors'
import { removeAbandonedBackups } from './backup-drafts'
import { removeAbandonedDrafts } from './drafts'
import { finishErasures } from './erasure'
import { datasetsFolder, fileIdIn, ownerOfModel, removeDatasetFiles } from './layout'
import { isFileInUse, removeRetiredFiles } from './ratings-files'
import type { Database } from './sqlite'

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
