import { copyFileSync } from 'node:fs'
import type { Item } from '../contract/data'
import { checksumOfRows } from './dataset-file-schema'
import { explain } from './dataset-file-write'
import { type Database, openDatabase } from './sqlite'

/** Copies a data set's file into a draft, with other former items: sessions may have come to name more. */
export function copyDatasetFile(path: string, draftPath: string, formerItems: Item[]): void {
  let database: Database | undefined
  try {
    copyFileSync(path, draftPath)
    database = openDatabase(draftPath, { fileMustExist: true })
    database.exec(`
      PRAGMA journal_mode = MEMORY;
      BEGIN;
      CREATE TABLE IF NOT EXISTS former_items (item TEXT NOT NULL);
      DELETE FROM former_items`)
    const rows = formerItems.map((item) => [JSON.stringify(item)])
    const insert = database.prepare('INSERT INTO former_items VALUES (?)')
    for (const row of rows) insert.run(row)
    database.prepare("REPLACE INTO checksums VALUES ('former_items', ?)").run(checksumOfRows(rows))
    // This syncs the whole file.
    database.exec('COMMIT')
  } catch (error) {
    throw explain(draftPath, error)
  } finally {
    database?.close()
  }
}
