// Windows is acted here, by the codes that Node gives there for a file that another program holds open.
import { existsSync, openSync, readdirSync, readFileSync, renameSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import type { Inspection } from '../../../src/contract/data'
import { unmonitored } from '../../../src/common/monitor'
import { addDataset, withNewFile } from '../../../src/store/datasets'
import { checkWritable, writeAtomically } from '../../../src/system/atomic-write'
import { writeSite } from '../../../src/export/site/folder'
import { backUp } from '../../../src/store/backup'
import { datasetFile, nextFileId, storeFile } from '../../../src/store/layout'
import { readModelFile, writeModelFile } from '../../../src/store/model-file'
import { Store } from '../../../src/store/store'
import { scratchFile, scratchFolder } from '../../support/scratch'

vi.mock('node:fs', { spy: true })
const real = await vi.importActual<typeof import('node:fs')>('node:fs')

const IN_USE = /list\.csv: it is open in another program, such as Excel.*Close it there.*another name/
const failing = (code: string) => () => {
  throw Object.assign(new Error(code), { code })
}

function fileOn(platform: NodeJS.Platform): string {
  const path = scratchFile('list.csv', 'old')
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform)
  return path
}

beforeEach(() => void vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out'))
afterEach(() => {
  vi.resetAllMocks()
  vi.restoreAllMocks()
})

it.each(['EPERM', 'EBUSY'])(
  'names the remedy when replacing fails with %s, and keeps the file',
  async (code) => {
    const path = fileOn('win32')
    vi.mocked(renameSync).mockImplementation(failing(code))
    await expect(writeAtomically(path, 'new')).rejects.toThrow(IN_USE)
    expect(readFileSync(path, 'utf8')).toBe('old')
    expect(readdirSync(dirname(path))).toEqual(['list.csv'])
  },
)

it.each(['EPERM', 'EBUSY', 'EACCES'])(
  'all work outlasts a passing %s, such as a virus scanner’s',
  async (code) => {
    let tries = 0
    vi.mocked(renameSync).mockImplementation((from, to) =>
      ++tries % 3 === 0 ? real.renameSync(from, to) : failing(code)(),
    )
    const store = new Store(scratchFolder())
    onTestFinished(() => store.close())
    const write = async (path: string) => (
      real.writeFileSync(path, 'ratings'),
      { inspection: {} as Inspection, reading: {} }
    )
    const dataset = await addDataset(store, { source: '', simulated: false, chooseName: () => 'Shop', write })
    const revised = nextFileId(dataset.id)
    await withNewFile(store, revised, write, () => {})
    const backup = await backUp(store, scratchFolder(), async () => true, unmonitored)
    const [model, site, list] = ['model', 'site', 'list.csv'].map((name) => join(scratchFolder(), name))
    writeModelFile(model, { size: 3 })
    for (const text of ['old', 'new']) {
      await writeSite(site, async (add) => add('index.html', Buffer.from(text)))
      await writeAtomically(list, text)
    }

    const files = [
      datasetFile(store.home, dataset.id),
      datasetFile(store.home, revised),
      storeFile(backup.path),
    ]
    expect(files.filter((path) => !existsSync(path))).toEqual([])
    expect(readModelFile(model)).toEqual({ size: 3 })
    expect([join(site, 'index.html'), list].map((path) => readFileSync(path, 'utf8'))).toEqual(['new', 'new'])
  },
)

it('does not wait for a fault that will not pass', async () => {
  vi.mocked(renameSync).mockImplementation(failing('ENOSPC'))
  await expect(writeAtomically(scratchFile('list.csv', 'old'), 'new')).rejects.toThrow('the disk is full')
  expect(renameSync).toHaveBeenCalledOnce()
})

it('tells before the work is done', async () => {
  const path = fileOn('win32')
  await checkWritable(path)
  vi.mocked(openSync).mockImplementation(failing('EBUSY'))
  await expect(checkWritable(path)).rejects.toThrow(IN_USE)
})

it('blames no other program where an open file can be replaced', async () => {
  const path = fileOn('linux')
  vi.mocked(renameSync).mockImplementation(failing('EPERM'))
  await expect(writeAtomically(path, 'new')).rejects.toThrow('you may not write there')
})
