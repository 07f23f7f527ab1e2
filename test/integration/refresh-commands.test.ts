import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import type { Dataset, Inspection } from '../../src/contract/data'
import type { ScoredList } from '../../src/contract/lists'
import type { ChangedDataset } from '../../src/contract/refresh'
import type { Recommendations } from '../../src/contract/sessions'
import { datasetsFolder } from '../../src/store/layout'
import { exportOf, FEBRUARY, JANUARY } from '../support/months'
import { lacks } from '../support/platform'
import { smallRatings } from '../support/ratings-files'
import { BUILT_COMMAND, commandLine, startProcess } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import { testService } from '../support/service'
import { hasNamespaces, type Moment, runOnFullDisk, startInterrupted } from '../support/store-faults'

const [january, february] = [exportOf(JANUARY), exportOf(FEBRUARY)]
const dataset = 'Shop'
const REPLACE = ['import', february, '--name', dataset, '--replace']

async function shop() {
  const { home, service, ask } = testService()
  const first = await ask('datasets.import', { file: service.grant(january), name: dataset })
  const list = await ask('lists.score', { data: { dataset }, list: { ids: ['1', '2', '3'] } })
  const saved = await ask('lists.save', { dataset, name: 'Ours', list })

  /** As the next process finds it. */
  async function state() {
    const reopened = testService(home).ask
    const [{ ratings, file, earlier }] = await reopened('datasets.list', {})
    expect((await reopened('datasets.inspect', { data: { dataset } })).ratings).toBe(ratings)
    expect(readdirSync(datasetsFolder(home)).sort()).toEqual(earlier ? [file, first.file].sort() : [file])
    const [{ items }] = await reopened('lists.saved', { dataset })
    return { ratings, isListRescored: items[1].gone === true }
  }
  return { home, ask, first, saved, state, cli: commandLine(home) }
}

const OLD = { ratings: JANUARY.length, isListRescored: false }
const NEW = { ratings: FEBRUARY.length, isListRescored: true }

describe('import --replace', () => {
  it('says what changed, as text and as JSON', async () => {
    const { cli, saved } = await shop()
    const { stdout } = await cli.run(...REPLACE)
    expect(stdout).toMatch(/^4 items added: "Film 6\d \(195\d\)"/m)
    expect(stdout).toMatch(/^20 items gone: .* and 15 more\.$/m)
    expect(stdout).toContain(`The list "Ours": Ψ ${saved.psi.value!.toFixed(3)} → `)
    const { changes } = await cli.json<ChangedDataset>('import', january, '--name', dataset, '--replace')
    expect(changes).toMatchObject({ added: { count: 20 }, gone: { count: 4 }, lists: [{ after: saved.psi }] })
    expect(await cli.json<Dataset>('update', dataset, '--min-ratings', '90')).toMatchObject({
      minRatings: 90,
    })
    expect(await cli.refusal('import', february, '--name', dataset)).toMatch(/already exists.*--replace/)
    expect(await cli.refusal('import', february, '--replace')).toMatch(/--name/)
  })

  it.each<[...Moment, object]>([
    ['before', 'renameSync', /draft/, OLD],
    ['after', 'renameSync', /draft/, OLD],
    ['before', 'rmSync', /\.lock$/, NEW],
  ])('is all or nothing when it is killed %s %s of %s', async (when, call, path, expected) => {
    const { home, state } = await shop()
    const { stderr } = await startInterrupted(home, 'SIGKILL', [when, call, path], ...REPLACE).outcome
    expect(stderr).toContain('Interrupted')
    expect(await state()).toEqual(expected)
  })

  it.each<[...Moment, object]>([
    ['after', 'renameSync', /draft/, NEW],
    ['before', 'rmSync', /\.lock$/, OLD],
    ['before', 'rmSync', /\.sqlite$/, OLD],
    ['after', 'rmSync', /\.sqlite$/, OLD],
  ])('is undone wholly or not at all when that is killed %s %s of %s', async (when, call, path, expected) => {
    const { home, state, cli } = await shop()
    await cli.json(...REPLACE)
    const undo = startInterrupted(home, 'SIGKILL', [when, call, path], 'update', dataset, '--undo')
    expect((await undo.outcome).stderr).toContain('Interrupted')
    expect(await state()).toEqual(expected)
  })

  it.skipIf(lacks('POSIX', 'a limit on file size'))(
    'changes nothing when its file cannot be finished',
    async () => {
      const { home, state } = await shop()
      const limited = ['-c', 'ulimit -f 300 && exec "$@"', 'sh', process.execPath, BUILT_COMMAND, ...REPLACE]
      expect((await startProcess(home, 'sh', limited).outcome).stderr).toMatch(
        /disk is full.*Nothing was changed/,
      )
      expect(await state()).toEqual(OLD)
    },
  )

  it.skipIf(!hasNamespaces)('changes nothing on a full disk', async () => {
    const { home, state } = await shop()
    expect((await runOnFullDisk(home, BUILT_COMMAND, ...REPLACE)).stderr).toMatch(/disk is full|no space/)
    expect(await state()).toEqual(OLD)
  })

  it('does not spoil a backup that is under way', async () => {
    const { home, ask } = await shop()
    const env = { ...process.env, ICEBREAKER_HOME: home }
    const replace = () => spawnSync(process.execPath, [BUILT_COMMAND, ...REPLACE], { env }).status
    let replaced: number | null | undefined
    // The second removes the file that the first kept for an undo.
    const onProgress = () => void (replaced ??= replace() || replace())
    const { path, warnings } = await ask('store.backup', {}, { onProgress })
    expect([replaced, warnings]).toEqual([0, []])
    expect(await commandLine(path).json('inspect', dataset)).toMatchObject({ ratings: FEBRUARY.length })
  })
})

describe('--since', () => {
  const cli = commandLine(scratchFolder())
  const since = ['--since', '2024-07-01']

  it('reads a file or a stored data set as if the older rows were not there', async () => {
    const recent = exportOf(JANUARY.filter((row) => Number(row.split(',')[3]) >= Date.UTC(2024, 6, 1) / 1000))
    await cli.json('import', january, '--name', 'all')
    const results = async (...data: string[]) => {
      const inspection = { ...(await cli.json<Inspection>('inspect', ...data)), since: undefined }
      return [inspection, await cli.json<Recommendations>('recommend', ...data, '--like', '1')]
    }
    const expected = await results(recent)
    // Its model is then there to be mistaken.
    expect(await results('all')).not.toEqual(expected)
    expect(await results('all', ...since)).toEqual(expected)
    expect(await results(january, ...since)).toEqual(expected)
    expect(await cli.json('import', january, '--name', 'recent', ...since)).toMatchObject({
      ...expected[0],
      since: '2024-07-01',
    })
    const list = await cli.json<ScoredList>('select', 'all', '--budget', '2', '--since', '2024-07')
    expect(list.settings.since).toBe('2024-07-01')
    const again = ['import', january, '--name', 'recent', '--replace']
    expect((await cli.run(...again)).stdout).toContain(
      'Read with --since 2024-07-01, as a replacement will be.',
    )
    expect(await cli.json(...again, '--forget', 'since,not-rated')).toMatchObject({ ratings: JANUARY.length })
  })

  it('says why it cannot be done', async () => {
    const timeless = smallRatings()
    await cli.json('import', timeless, '--name', 'timeless')
    expect(await cli.refusal('inspect', 'timeless', ...since)).toMatch(/"timeless" have no times.*--columns/)
    expect(await cli.refusal('inspect', timeless, ...since)).toMatch(/ratings.csv have no times.*--since/)
    expect(await cli.refusal('inspect', january, '--since', '2025')).toMatch(/2024-01-01 to 2024-12-31/)
    for (const date of ['2024-02-30', '01/02/2024'])
      expect(await cli.refusal('inspect', join(january, 'ratings.csv'), '--since', date)).toMatch(
        /is no date/,
      )
  })
})
