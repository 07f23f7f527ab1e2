import { closeSync, fsyncSync, openSync } from 'node:fs'
import { InputError } from '../common/errors'
import { toStored } from '../common/stored-warnings'
import type { RatingsTable } from '../model/ratings/table'
import { reading, versionOf } from './dataset-file'
import { checksumOfRows } from './dataset-file-schema'
import { explain } from './dataset-file-write'
import { type Database, openDatabase } from './sqlite'

type Report = RatingsTable['report']
export type PutPicture = (name: string, bytes: Buffer) => void

function rewriteReport(database: Database, report: Report): void {
  const text = JSON.stringify({ ...report, warnings: report.warnings.map(toStored) })
  database.prepare('UPDATE about SET report = ?').run(text)
  const rows = database.prepare('SELECT neutral, report FROM about').raw().all()
  database.prepare("UPDATE checksums SET sha256 = ? WHERE name = 'about'").run(checksumOfRows(rows))
}

/**
 * Adds pictures to a data set's draft one at a time, as all of them may not fit in memory. Inside that file, they are
 * backed up, replaced and deleted with it. `fill` gives the report that is to stand.
 */
export async function addPictures(
  draftPath: string,
  fill: (put: PutPicture) => Promise<Report>,
): Promise<Report> {
  let database: Database | undefined
  try {
    database = openDatabase(draftPath, { fileMustExist: true })
    database.exec('PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; BEGIN')
    const insert = database.prepare('INSERT INTO pictures VALUES (?, ?)')
    const report = await fill((name, bytes) => void insert.run(name, bytes))
    rewriteReport(database, report)
    database.exec('COMMIT').close()
    const descriptor = openSync(draftPath, 'r+')
    try {
      fsyncSync(descriptor)
    } finally {
      closeSync(descriptor)
    }
    return report
  } catch (error) {
    throw error instanceof InputError ? error : explain(draftPath, error)
  } finally {
    database?.close()
  }
}

function lookUp<Value>(path: string, sql: string, ...keys: string[]): Value | undefined {
  return reading(path, (database) =>
    versionOf(database) === 1
      ? undefined
      : (database
          .prepare<string[], Value>(sql)
          .pluck()
          .get(...keys) ?? undefined),
  )
}

/** The address or the file's name that the titles gave an item. */
export const pictureOfItem = (path: string, id: string): string | undefined =>
  lookUp(
    path,
    `SELECT picture FROM items WHERE id = ?
     UNION ALL SELECT item ->> 'picture' FROM former_items WHERE item ->> 'id' = ?`,
    id,
    id,
  )

/** Whether it holds any picture, or names one at any of `hosts`. */
export const hasPictures = (path: string, hosts: string[]): boolean =>
  lookUp(path, 'SELECT 1 FROM pictures') !== undefined ||
  hosts.some((host) => lookUp(path, 'SELECT 1 FROM items WHERE instr(lower(picture), ?)', host) !== undefined)

export const storedPicture = (path: string, name: string): Buffer | undefined =>
  lookUp(path, 'SELECT bytes FROM pictures WHERE name = ?', name)
