import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import type BetterSqlite3 from 'better-sqlite3'
import { messageOf, StoreError } from '../common/errors'

export type Database = BetterSqlite3.Database

// Not `versions.electron`, which the worker threads of Electron 25 lack.
const IS_ELECTRON = process.versions.v8.includes('electron')

// better-sqlite3 13 needs Node-API 10, and crashes the process without it rather than throwing. Electron can load no
// binding that was compiled for Node.
const NEEDS_OLDER = Number(process.versions.napi) < 10 && !IS_ELECTRON

const REMEDY = NEEDS_OLDER
  ? 'Use Node 22.14 or later, which needs no compiler. Or install Python, make and a C++ compiler, and then ' +
    'Icebreaker again, with install scripts allowed.'
  : 'It needs an x64 or arm64 system and, on Linux, glibc 2.34 or musl. If you have that, install Icebreaker again.'

function loadDriver(): typeof BetterSqlite3 {
  const load = createRequire(__filename)
  if (!NEEDS_OLDER) return load('better-sqlite3')
  const home = dirname(load.resolve('icebreaker/package.json'))
  return createRequire(join(home, 'scripts/sqlite-node20/package.json'))('better-sqlite3-node20')
}

let driver: typeof BetterSqlite3 | undefined

function workingDriver(): typeof BetterSqlite3 {
  try {
    const Driver = loadDriver()
    // The binary itself is loaded only with the first database.
    new Driver(':memory:').close()
    return Driver
  } catch (error) {
    throw new StoreError(
      `SQLite could not be loaded. ${REMEDY} The cause: ${messageOf(error).split('\n')[0]}`,
    )
  }
}

/** Opens a SQLite file with the build of better-sqlite3 that this runtime can load. */
export function openDatabase(path: string, options?: BetterSqlite3.Options): Database {
  driver ??= workingDriver()
  return new driver(path, options)
}
