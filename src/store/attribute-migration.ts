import { dirname } from 'node:path'
import type { Database } from 'better-sqlite3'
import { StoreError } from '../common/errors'
import type { Inspection, Item } from '../contract/data'
import { attributesOf } from '../model/catalogue/attributes'
import { summaryOf } from '../model/catalogue/summary'
import { reading } from './dataset-file'
import { datasetFile } from './layout'

/** A file that cannot be read must not keep the store from opening. Its inspection still names the genres and years. */
function itemsOf(path: string, { genres, years }: Inspection): Item[] {
  const blank = { id: '', title: '' }
  try {
    return reading(path, (database) =>
      database
        .prepare<[], { year: number | null; genres: string }>('SELECT year, genres FROM items')
        .all()
        .map((row) => ({ ...blank, year: row.year ?? undefined, genres: JSON.parse(row.genres) })),
    )
  } catch (error) {
    if (!(error instanceof StoreError)) throw error
    return [years?.from, years?.to].map((year) => ({ ...blank, year, genres }))
  }
}

/** Until store 6 every item had a rating, and no attribute but its genres and its year. */
export function summariseAttributes(database: Database): void {
  for (const [table, file] of [
    ['datasets', 'coalesce(file, id)'],
    ['earlier_ratings', 'file'],
  ]) {
    const rows = database
      .prepare<[], { row: number; file: string; inspection: string }>(
        `SELECT rowid AS row, ${file} AS file, inspection FROM ${table}`,
      )
      .all()
    for (const { row, file, inspection } of rows) {
      const before = JSON.parse(inspection) as Inspection
      const items = itemsOf(datasetFile(dirname(database.name), file), before)
      const attributes = attributesOf({ items }).map((attribute) => summaryOf(items, attribute))
      const after = JSON.stringify(Object.assign({ itemCount: before.items, attributes }, before))
      database.prepare(`UPDATE ${table} SET inspection = ? WHERE rowid = ?`).run(after, row)
    }
  }
}
