import { chmodSync, cpSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, it } from 'vitest'
import { lacks } from '../support/platform'
import { smallRatings } from '../support/ratings-files'
import { BUILT_COMMAND, startProcess } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import { startInterrupted } from '../support/store-faults'

const namesIn = (folder: string) => ['', ...readdirSync(folder, { recursive: true, encoding: 'utf8' })]
const openIn = (folder: string) => namesIn(folder).filter((name) => statSync(join(folder, name)).mode & 0o077)

async function run(home: string, ...args: string[]): Promise<void> {
  const line = ['-c', 'umask 022 && exec "$@"', 'sh', process.execPath, BUILT_COMMAND, ...args]
  expect(await startProcess(home, 'sh', line).outcome).toMatchObject({ code: 0 })
}

function releasedStore(): string {
  const home = scratchFolder()
  cpSync(resolve(__dirname, '../fixtures/stores/4'), home, {
    recursive: true,
    filter: (path) => !path.endsWith('.json'),
  })
  for (const name of namesIn(home)) chmodSync(join(home, name), 0o755)
  return home
}

describe.skipIf(lacks('POSIX', 'permissions'))('other accounts', () => {
  it('can read nothing of a store, its backups or its drafts, and all of an export', async () => {
    const [home, backups, site] = ['home', 'backups', 'site'].map((name) => join(scratchFolder(), name))
    await run(home, 'import', smallRatings(), '--name', 'shop')
    expect(openIn(home)).toEqual([])
    await run(home, 'export-site', 'shop', '--output', site)
    expect(openIn(home)).toEqual([])
    await run(home, 'backup', backups)
    await startInterrupted(home, 'SIGKILL', ['before', 'renameSync', /draft/], 'demo').outcome
    expect(namesIn(home).join()).toContain('.draft-')
    expect([openIn(home), openIn(backups), openIn(site)]).toEqual([[], [], namesIn(site)])
  })

  it('are shut out of a store that a release made', async () => {
    const home = releasedStore()
    await run(home, 'datasets')
    expect(openIn(home)).toEqual([])
  })

  it('keep their way into a folder that also holds other things', async () => {
    const home = releasedStore()
    mkdirSync(join(home, 'backups'), 0o755)
    writeFileSync(join(home, 'backups', 'photos.tar'), '', { mode: 0o644 })
    writeFileSync(join(home, 'notes.txt'), '', { mode: 0o644 })
    await run(home, 'backup')
    expect(openIn(home).sort()).toEqual(['', 'backups', 'backups/photos.tar', 'notes.txt'])
  })
})
