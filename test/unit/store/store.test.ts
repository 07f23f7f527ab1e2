import { existsSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { StoreError } from '../../../src/common/errors'
import { datasetFile, storeFile } from '../../../src/store/layout'
import { MIGRATIONS } from '../../../src/store/migrations'
import { openDatabase } from '../../../src/store/sqlite'
import { Store } from '../../../src/store/store'
import { scratchFolder } from '../../support/scratch'

function homeWithDataset(): string {
  const home = scratchFolder()
  const store = new Store(home)
  store.run(
    "INSERT INTO datasets (id, name, source, simulated, created_at, inspection) VALUES ('id', 'mine', 'file', 0, 'now', '{}')",
  )
  store.close()
  writeFileSync(datasetFile(home, 'id'), 'ratings')
  return home
}

function expectRefusedAndKept(home: string, message: RegExp, migrations = MIGRATIONS): void {
  const before = readFileSync(storeFile(home))
  const store = new Store(home, migrations)
  for (const use of [() => store.all('SELECT 1'), () => store.run('DELETE FROM datasets')]) {
    expect(use).toThrow(StoreError)
    expect(use).toThrow(message)
  }
  expect(readFileSync(storeFile(home)).equals(before)).toBe(true)
  expect(readFileSync(datasetFile(home, 'id'), 'utf8')).toBe('ratings')
}

describe('the store', () => {
  const later = [...MIGRATIONS, "ALTER TABLE datasets ADD COLUMN note TEXT NOT NULL DEFAULT 'none'"]

  it('is not created by reading', () => {
    const home = join(scratchFolder(), 'home')
    expect(new Store(home).all('SELECT * FROM datasets')).toEqual([])
    expect(existsSync(home)).toBe(false)
  })

  it('migrates with its rows, and is then refused untouched by the older release', () => {
    const home = homeWithDataset()
    const store = new Store(home, later)
    expect(store.all('SELECT name, note FROM datasets')).toEqual([{ name: 'mine', note: 'none' }])
    store.close()
    expectRefusedAndKept(home, /newer Icebreaker/)
  })

  it('is left as it was by a migration that fails half way', () => {
    expectRefusedAndKept(homeWithDataset(), /no such table/, [...later, 'DROP TABLE absent'])
  })

  it.each<[string, (path: string) => void]>([
    ['overwritten', (path) => writeFileSync(path, 'not a database at all, but long enough to look like one')],
    ['cut short', (path) => truncateSync(path, 5000)],
    ['emptied', (path) => truncateSync(path, 0)],
    ['scribbled on', (path) => writeFileSync(path, readFileSync(path).fill(0xff, 4096, 8192))],
    [
      "replaced by another program's database",
      (path) => {
        rmSync(path)
        openDatabase(path).exec('CREATE TABLE other (x)').close()
      },
    ],
  ])('is reported as damaged and kept when %s', (_, damage) => {
    const home = homeWithDataset()
    damage(storeFile(home))
    expectRefusedAndKept(home, /is damaged.*left as it is/)
  })

  it('says so when its file is missing and the data sets are not', () => {
    const home = homeWithDataset()
    rmSync(storeFile(home))
    expect(() => new Store(home).all('SELECT 1')).toThrow(/missing/)
    expect(existsSync(storeFile(home))).toBe(false)
  })
})
