import { once } from 'node:events'
import { copyFileSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import type { Dataset } from '../../src/contract/data'
import { backupsFolder, datasetFile, datasetsFolder, reserveFile, storeFile } from '../../src/store/layout'
import { smallRatings } from '../support/ratings-files'
import { BUILT_COMMAND, commandLine, startProcess } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import { testService } from '../support/service'
import { hasNamespaces, type Moment, runOnFullDisk, startInterrupted } from '../support/store-faults'

const ratings = smallRatings()
const NAME = 'Zanzibar'

async function filledStore() {
  const { home, service, ask } = testService()
  const { id } = await ask('datasets.import', { file: service.grant(ratings), name: NAME })
  const cli = commandLine(home)
  const names = async () =>
    (await cli.json<{ datasets: Dataset[] }>('datasets')).datasets.map(({ name }) => name)
  async function killed(moment: Moment, ...args: string[]): Promise<void> {
    const { stderr, code } = await startInterrupted(home, 'SIGKILL', moment, ...args).outcome
    expect(stderr).toContain('Interrupted')
    expect(code).not.toBe(0)
  }
  const files = () => readdirSync(datasetsFolder(home))
  const markers = () => readdirSync(home).filter((name) => /^(erasing|backing-up)-/.test(name))
  const holds = (text: string) => readFileSync(storeFile(home)).includes(text)
  return { home, service, ask, id, cli, names, killed, files, markers, holds }
}

describe('the next opening', () => {
  it.each<Moment>([
    ['after', 'writeFileSync', /erasing-/],
    ['before', 'rmSync', /\.sqlite$/],
    ['after', 'rmSync', /\.sqlite$/],
    ['before', 'rmSync', /erasing-/],
  ])('finishes a deletion that was killed %s %s of %s', async (...moment) => {
    const { names, killed, files, markers, holds } = await filledStore()
    await killed(moment, 'delete', NAME)
    expect([await names(), files(), markers(), holds(NAME)]).toEqual([[], [], [], false])
  })

  it.each<Moment>([
    ['after', 'writeFileSync', /\.lock$/],
    ['before', 'renameSync', /draft/],
    ['after', 'renameSync', /draft/],
  ])('removes an import that was killed %s %s', async (...moment) => {
    const { id, names, killed, files } = await filledStore()
    await killed(moment, 'import', ratings, '--name', 'second')
    expect([await names(), files()]).toEqual([[NAME], [`${id}.sqlite`]])
  })

  it('keeps an import that was killed once it was listed', async () => {
    const { cli, killed, files } = await filledStore()
    await killed(['before', 'rmSync', /\.lock$/], 'import', ratings, '--name', 'second')
    expect(await cli.json('inspect', 'second')).toMatchObject({ skipped: 0 })
    expect(files()).toHaveLength(2)
  })

  it('keeps ratings that a store put back from an older copy does not list', async () => {
    const { home, service, cli, names, files } = await filledStore()
    await service.close()
    const older = join(scratchFolder(), 'older.sqlite')
    copyFileSync(storeFile(home), older)
    await cli.json('import', ratings, '--name', 'later')
    copyFileSync(older, storeFile(home))
    expect(await names()).toEqual([NAME])
    expect(files()).toHaveLength(2)
  })

  it.each(['its own folder', 'a chosen folder'])('removes a killed backup from %s', async (where) => {
    const { home, names, killed, markers } = await filledStore()
    const chosen = where === 'a chosen folder' ? [scratchFolder()] : []
    const folder = chosen[0] ?? backupsFolder(home)
    await killed(['before', 'renameSync', /draft/], 'backup', ...chosen)
    expect(readdirSync(folder)).not.toEqual([])
    writeFileSync(join(folder, 'thesis.draft-0123456789abcdef'), '')
    await names()
    expect([readdirSync(folder), markers()]).toEqual([['thesis.draft-0123456789abcdef'], []])
  })
})

describe('a backup', () => {
  it.each<[string, (path: string) => void]>([
    ['cut short', (path) => truncateSync(path, 50_000)],
    [
      'changed',
      (path) =>
        writeFileSync(path, readFileSync(path, 'latin1').replaceAll('neutral":', 'neutrax":'), 'latin1'),
    ],
  ])('names a data set whose file was %s, and saves the rest', async (_, damage) => {
    const { home, id, cli } = await filledStore()
    await cli.json('import', ratings, '--name', 'sound')
    damage(datasetFile(home, id))
    const { code, stdout, stderr } = await cli.run('backup', '--format', 'json')
    expect(code).toBe(1)
    const { path, warnings } = JSON.parse(stdout)
    expect(warnings).toEqual([expect.stringContaining(`"${NAME}" is damaged`)])
    expect(stderr).toContain(warnings[0])
    expect(await commandLine(path).json('inspect', 'sound')).toMatchObject({ skipped: 0 })
  })

  it('gets its own name, though others begin in the same second', async () => {
    const { home, ask } = await filledStore()
    const backups = await Promise.all([1, 2, 3].map(() => ask('store.backup', {})))
    expect(new Set(backups.map(({ path }) => path)).size).toBe(3)
    expect(readdirSync(backupsFolder(home))).toHaveLength(3)
  })
})

describe('in namespaces of its own', () => {
  const needs = [!hasNamespaces, 'it needs the user namespaces of Linux'] as const

  it.for([['import', ratings, '--name', 'second'], ['backup']])(
    'a command that cannot see the process of a live %s leaves its draft',
    async (args, { skip }) => {
      skip(...needs)
      const { home } = await filledStore()
      const moment: Moment =
        args[0] === 'backup' ? ['before', 'renameSync', /draft/] : ['after', 'existsSync', /\.lock$/]
      const { child, outcome } = startInterrupted(home, 'SIGSTOP', moment, ...args)
      onTestFinished(() => void child.kill('SIGKILL'))
      await once(child.stderr!, 'data')
      const drafts = () => readdirSync(home, { recursive: true }).filter((name) => name.includes('draft'))
      const before = drafts()
      const other = startProcess(home, 'unshare', ['-rpf', process.execPath, BUILT_COMMAND, 'datasets'])
      expect(await other.outcome).toMatchObject({ code: 0 })
      expect(before).not.toEqual([])
      expect(drafts()).toEqual(before)
      child.kill('SIGCONT')
      expect(await outcome).toMatchObject({ code: 0 })
    },
  )

  it('a data set is deleted from a full disk, even with no reserve', async ({ skip }) => {
    skip(...needs)
    const { home, service, files, markers, holds } = await filledStore()
    await service.close()
    rmSync(reserveFile(home))
    expect(await runOnFullDisk(home, BUILT_COMMAND, 'delete', NAME)).toMatchObject({ code: 0 })
    expect([files(), markers(), holds(NAME)]).toEqual([[], [], false])
  })

  it.for([
    ['session', 'sessions', 'deleteSession'],
    ['study', 'studies', 'deleteStudy'],
    ['participant', 'studies', 'eraseParticipant'],
  ] as const)('a %s is erased from a full disk', async ([kind, module, erase], { skip }) => {
    skip(...needs)
    const { home, service, ask, markers, holds } = await filledStore()
    const plan = { kind: 'most-rated' } as const
    const session = await ask('sessions.start', { dataset: NAME, name: 'Quentin', plan })
    const study = await ask('studies.create', {
      dataset: NAME,
      name: 'Xanadu',
      conditions: [plan],
      length: 2,
    })
    const [code] = (await ask('studies.enrol', { id: study.id, count: 1 })).codes
    await service.close()
    // A model would be given up for room, and hide the lack of a reserve.
    for (const name of readdirSync(datasetsFolder(home)))
      if (name.includes('.model-')) rmSync(join(datasetsFolder(home), name))
    const [trace, ...ids] = {
      session: ['Quentin', session.id],
      study: ['Xanadu', study.id],
      participant: [code, study.id, code],
    }[kind]
    const load = (name: string) => `require(${JSON.stringify(resolve(__dirname, '../../src/store', name))})`
    const script = `${load(module)}.${erase}(new (${load('store')}.Store)(process.env.ICEBREAKER_HOME), ...${JSON.stringify(ids)})`
    expect(holds(trace)).toBe(true)
    expect(await runOnFullDisk(home, '--require', 'tsx/cjs', '--eval', script)).toMatchObject({
      code: 0,
      stderr: '',
    })
    expect([holds(trace), holds(NAME), markers()]).toEqual([false, true, []])
  })
})
