import { createHash } from 'node:crypto'
import { closeSync, fsyncSync, openSync, rmSync } from 'node:fs'
import { dirname } from 'node:path'
import { codeOf, messageOf, StoreError } from '../common/errors'
import { type Monitor, portion, unmonitored } from '../common/monitor'
import { toStored } from '../common/stored-warnings'
import type { Item } from '../contract/data'
import { shortestDecimal } from '../math/decimal'
import type { RatingMatrix } from '../model/ratings/matrix'
import type { RatingsTable } from '../model/ratings/table'
import {
  APPLICATION_ID,
  checksumOfRows,
  itemColumns,
  SCHEMA,
  toItemRow,
  VERSION,
} from './dataset-file-schema'
import { PRIVATE_FILE } from './permissions'
import { isOutOfSpace } from './reserve'
import { type Database, openDatabase } from './sqlite'

const PART_BYTES = 4 * 2 ** 20
/** A call into SQLite costs more than a row does. */
const ROWS_PER_INSERT = 256

function insertRows(database: Database, into: string, rows: unknown[][], monitor: Monitor): void {
  if (rows.length === 0) return
  const insert = database.prepare(`INSERT INTO ${into} VALUES (?${', ?'.repeat(rows[0].length)})`)
  rows.forEach((row, index) => {
    if (index % 4096 === 0) monitor(index / rows.length)
    insert.run(index, ...row)
  })
}

function insertRatings(
  database: Database,
  { userStart, itemIndex, value }: RatingMatrix,
  times: Uint32Array | undefined,
  monitor: Monitor,
): void {
  const row = times ? '(?, ?, ?, nullif(?, 0))' : '(?, ?, ?, NULL)'
  const prepare = (rows: number) =>
    database.prepare(`INSERT OR FAIL INTO indexed_ratings VALUES ${Array(rows).fill(row).join()}`)
  const full = prepare(ROWS_PER_INSERT)
  let user = 0
  for (let first = 0; first < value.length; first += ROWS_PER_INSERT) {
    if (first % (64 * ROWS_PER_INSERT) === 0) monitor(first / value.length)
    const rows = Math.min(ROWS_PER_INSERT, value.length - first)
    const cells: number[] = []
    for (let entry = first; entry < first + rows; entry++) {
      while (userStart[user + 1] <= entry) user++
      cells.push(user, itemIndex[entry], shortestDecimal(value[entry]))
      if (times) cells.push(times[entry])
    }
    ;(rows === ROWS_PER_INSERT ? full : prepare(rows)).run(...cells)
  }
}

function insertArray(
  database: Database,
  name: string,
  array: Uint32Array | Float32Array,
  monitor: Monitor,
): string {
  const insert = database.prepare('INSERT INTO arrays VALUES (?, ?, ?)')
  const bytes = Buffer.from(array.buffer, array.byteOffset, array.byteLength)
  const hash = createHash('sha256')
  for (let part = 0; part * PART_BYTES < bytes.length; part++) {
    monitor((part * PART_BYTES) / bytes.length)
    const slice = bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES)
    insert.run(name, part, slice)
    hash.update(slice)
  }
  return hash.digest('hex')
}

function fill(database: Database, table: RatingsTable, formerItems: Item[], monitor: Monitor): void {
  const { matrix, times, userIds, items, report } = table
  // Nobody reads the file until it is whole and synced, so it needs no journal on disk.
  database.exec(`
    PRAGMA page_size = 16384;
    PRAGMA journal_mode = MEMORY;
    PRAGMA synchronous = OFF;
    BEGIN;
    ${SCHEMA}`)
  const itemRows = items.map(toItemRow)
  const userRows = userIds.map((id) => [id])
  const formerRows = formerItems.map((item) => [JSON.stringify(item)])
  const warnings = report.warnings.map(toStored)
  const about = [shortestDecimal(Math.fround(matrix.neutral)), JSON.stringify({ ...report, warnings })]
  insertRows(database, 'users', userRows, portion(monitor, 0, 0.03))
  insertRows(database, `items (item_index, ${itemColumns(VERSION)})`, itemRows, portion(monitor, 0.03, 0.06))
  insertRows(database, 'former_items (rowid, item)', formerRows, () => monitor(0.06))
  database.prepare('INSERT INTO about VALUES (?, ?)').run(about)
  const checksums = {
    about: checksumOfRows([about]),
    users: checksumOfRows(userRows),
    items: checksumOfRows(itemRows),
    ...(formerRows.length > 0 && { former_items: checksumOfRows(formerRows) }),
    userStart: insertArray(database, 'userStart', matrix.userStart, () => monitor(0.06)),
    itemIndex: insertArray(database, 'itemIndex', matrix.itemIndex, portion(monitor, 0.06, 0.1)),
    value: insertArray(database, 'value', matrix.value, portion(monitor, 0.1, 0.14)),
    ...(times && { times: insertArray(database, 'times', times, () => monitor(0.14)) }),
  }
  for (const row of Object.entries(checksums))
    database.prepare('INSERT INTO checksums VALUES (?, ?)').run(row)
  insertRatings(database, matrix, times, portion(monitor, 0.14, 1))
  database.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${VERSION}; COMMIT`)
}

export function explain(path: string, error: unknown): unknown {
  const code = codeOf(error)
  if (code === undefined) return error
  let cause = messageOf(error)
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT)$/.test(code)) cause = 'the disk is full'
  if (/^(SQLITE_IOERR_WRITE|EFBIG)$/.test(code))
    cause = 'the disk is full or failing, or a file size limit was reached'
  return new StoreError(`Could not store the data set in ${dirname(path)}: ${cause}. Nothing was changed.`, {
    code: isOutOfSpace(error) ? 'store-full' : 'store',
  })
}

/** Writes a new file and syncs it to disk. On any failure, and on cancel, the file is removed. */
export function writeDatasetFile(
  databasePath: string,
  table: RatingsTable,
  monitor: Monitor = unmonitored,
  formerItems: Item[] = [],
): void {
  let descriptor: number
  try {
    descriptor = openSync(databasePath, 'wx', PRIVATE_FILE.mode)
  } catch (error) {
    throw explain(databasePath, error)
  }
  try {
    let database: Database | undefined
    try {
      database = openDatabase(databasePath)
      fill(database, table, formerItems, portion(monitor, 0, 1, 'Storing ratings'))
      fsyncSync(descriptor)
    } finally {
      database?.close()
      closeSync(descriptor)
    }
  } catch (error) {
    rmSync(databasePath, { force: true })
    throw explain(databasePath, error)
  }
}
