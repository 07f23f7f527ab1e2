import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { backUp } from '../../../src/store/backup'
import { beginDraft } from '../../../src/store/drafts'
import { datasetFile, datasetsFolder, modelFile, storeFile } from '../../../src/store/layout'
import { openDatabase } from '../../../src/store/sqlite'
import { Store } from '../../../src/store/store'
import { scratchFolder } from '../../support/scratch'

function storeWithDataset(): Store {
  const store = new Store(scratchFolder())
  onTestFinished(() => store.close())
  store.run(
    "INSERT INTO datasets (id, name, source, simulated, created_at, inspection) VALUES ('id', 'mine', 'file', 0, 'now', '{}')",
  )
  writeFileSync(datasetFile(store.home, 'id'), 'ratings')
  return store
}

function reopen(store: Store): string[] {
  store.close()
  store.open()
  return readdirSync(datasetsFolder(store.home)).sort()
}

it('keeps a live draft with its companions, and removes one whose lock nobody holds', () => {
  const store = storeWithDataset()
  const live = beginDraft(datasetFile(store.home, 'new'))
  const dead = `${modelFile(store.home, 'id', '1')}.draft-0123456789abcdef`
  for (const path of [live.path, `${live.path}.zip`, dead, `${dead}.lock`]) writeFileSync(path, '')
  const name = basename(live.path)
  expect(reopen(store)).toEqual(['id.sqlite', name, `${name}.lock`, `${name}.zip`])
  live.end()
  expect(readdirSync(datasetsFolder(store.home))).toEqual(['id.sqlite'])
})

it('removes a draft of version 0.1, which has no lock, once it is too old to be live', () => {
  const store = storeWithDataset()
  const [live, stale] = ['123-a', '123-b'].map((owner) => `${datasetFile(store.home, 'new')}.draft-${owner}`)
  for (const path of [live, stale]) writeFileSync(path, '')
  utimesSync(stale, 1, 1)
  expect(reopen(store)).toEqual(['id.sqlite', basename(live)])
})

it('removes the model of a data set that is not listed, but never its ratings', () => {
  const store = storeWithDataset()
  const { home } = store
  for (const path of [modelFile(home, 'id', '1'), modelFile(home, 'lost', '1'), datasetFile(home, 'lost')])
    writeFileSync(path, '')
  expect(reopen(store)).toEqual(['id.model-1.bin', 'id.sqlite', 'lost.sqlite'])
})

it('rebuilds the file after an erasure that was killed before it could', () => {
  const store = storeWithDataset()
  openDatabase(storeFile(store.home)).exec('PRAGMA secure_delete = OFF; DELETE FROM datasets').close()
  const marker = join(store.home, 'erasing-rows-1')
  const hasTrace = () => readFileSync(storeFile(store.home)).includes('mine')
  reopen(store)
  expect(hasTrace()).toBe(true)
  writeFileSync(marker, '')
  reopen(store)
  expect([hasTrace(), existsSync(marker)]).toEqual([false, false])
})

it('removes nothing from a damaged store', () => {
  const store = storeWithDataset()
  store.close()
  writeFileSync(join(store.home, 'erasing-dataset-id'), '')
  writeFileSync(storeFile(store.home), '')
  expect(() => store.open()).toThrow(/damaged/)
  expect(existsSync(datasetFile(store.home, 'id'))).toBe(true)
})

it('gives up a backup whose copy is worse than the original', async () => {
  const store = storeWithDataset()
  const folder = scratchFolder()
  const isWhole = async (path: string) => !path.startsWith(folder)
  await expect(backUp(store, folder, isWhole, () => {})).rejects.toThrow(/"mine" came out damaged/)
  expect(readdirSync(folder)).toEqual([])
})

it('asks macOS to sync as far as the disk', () => {
  expect(storeWithDataset().first('PRAGMA fullfsync')).toEqual({ fullfsync: 1 })
})
