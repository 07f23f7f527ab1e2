import { createRequire } from 'node:module'
import { expect, it } from 'vitest'
import { openDatabase } from '../../../src/store/sqlite'

const isReadyBuilt = Number(process.versions.napi) >= 10

it(`loads ${isReadyBuilt ? 'the binary that better-sqlite3 13 ships' : 'better-sqlite3 12'}, and no other`, () => {
  openDatabase(':memory:').close()
  const bindings = Object.keys(createRequire(__filename).cache).filter((path) =>
    /sqlite3.*\.node$/.test(path),
  )
  expect(bindings).toEqual([
    expect.stringMatching(isReadyBuilt ? /better-sqlite3.prebuilds./ : /better-sqlite3-node20.build./),
  ])
})
