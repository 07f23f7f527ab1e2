import { codeOf } from '../common/errors'
import { type Database, openDatabase } from './sqlite'

export interface Lock {
  release(): void
}

/**
 * Locks an empty file until `release` or the end of the process, however that comes. Node has no file locks, so this
 * borrows SQLite's, which hold between threads, processes and containers on every system. Open the file in no other
 * way: on Unix, closing any descriptor of it drops the lock.
 *
 * "unavailable" means that nothing can be told, as on a network drive without locks.
 */
export function tryLock(path: string): Lock | 'held' | 'unavailable' {
  let database: Database | undefined
  try {
    database = openDatabase(path, { fileMustExist: true, timeout: 0 })
    // Nothing is ever written, so it works on a full disk.
    database.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE')
    return { release: database.close.bind(database) }
  } catch (error) {
    database?.close()
    return codeOf(error)?.startsWith('SQLITE_BUSY') ? 'held' : 'unavailable'
  }
}
