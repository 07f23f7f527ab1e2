import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, beforeAll, expect, it, vi } from 'vitest'
import type { Comparison } from '../../src/contract/comparison'
import { commandLine } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import { testService } from '../support/service'
import { campGrid } from '../support/tastes'

const home = scratchFolder()
const { run, json, refusal } = commandLine(home)
const small = ['--methods', 'adaptive,psi-max', '--budgets', '4']

function ratingsFile(name: string, withTimes: boolean, year = 2024): string {
  const rows = campGrid(200, 40).flatMap((row, user) =>
    row.flatMap((rating, item) => {
      const day = new Date(Date.UTC(year, 0, 1 + user)).toISOString().slice(0, 10)
      return rating ? [`u${user}`, `i${item}`, rating, ...(withTimes ? [day] : [])].join() : []
    }),
  )
  const path = join(scratchFolder(), name)
  writeFileSync(path, [`user,item,rating${withTimes ? ',date' : ''}`, ...rows].join('\n'))
  return path
}
const [dated, undated] = [ratingsFile('dated.csv', true), ratingsFile('undated.csv', false)]

beforeAll(async () => void (await json('import', dated, '--name', 'shop')))
afterEach(() => void vi.unstubAllEnvs())

it('gives the same result on any number of threads', async () => {
  const on = async (threads: string) => {
    vi.stubEnv('ICEBREAKER_THREADS', threads)
    return run(
      'compare',
      'shop',
      ...small,
      '--flows',
      'cards,favourites-then-pages',
      '--page-size',
      '5',
      '--format',
      'json',
    )
  }
  const { stdout } = await on('1')
  expect(JSON.parse(stdout).verdict).toMatch(/^Build /)
  expect((await on('3')).stdout).toBe(stdout)
  expect(await on('all')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('ICEBREAKER_THREADS must be'),
  })
})

it('splits a stored data set by time as it splits the file, and says where there are no times', async () => {
  const stored = await json<Comparison>('compare', 'shop', ...small, '--split', 'time')
  expect(stored).toMatchObject({ split: 'time', cutOff: '2024-06-09T00:00:00.000Z', trainingUsers: 160 })
  expect((await json<Comparison>('compare', dated, ...small, '--split', 'time')).results).toEqual(
    stored.results,
  )
  expect(await refusal('compare', undated, ...small, '--split', 'time')).toMatch(/no times?\b/)
})

it('says that a list which was chosen on these ratings has an advantage, unlike a random one', async () => {
  const { ask } = testService(home)
  const data = { dataset: 'shop' }
  for (const method of ['helf', 'random'] as const)
    await ask('lists.save', {
      ...data,
      name: `My ${method}`,
      list: await ask('lists.select', { data, method, budget: 4 }),
    })
  const { results, verdict } = await json<Comparison>(
    'compare',
    'shop',
    ...small,
    '--list',
    'My helf',
    '--list',
    'My random',
  )
  expect(results.filter(({ advantaged }) => advantaged).map(({ method }) => method)).toEqual(['My helf'])
  expect(verdict).toMatch(/“My helf” \([^)]*chosen with the newcomers’ ratings\)/)
})

it('sees no advantage in a list that was saved before the newcomers joined', async () => {
  const { ask } = testService(home)
  const data = { dataset: 'grown' }
  await json('import', dated, '--name', 'grown')
  await ask('lists.save', {
    ...data,
    name: 'Shipped',
    list: await ask('lists.select', { data, method: 'helf', budget: 4 }),
  })
  const isAdvantaged = async (split: 'time' | 'seeded') => {
    const { results } = await json<Comparison>(
      'compare',
      'grown',
      ...small,
      '--list',
      'Shipped',
      '--split',
      split,
    )
    return results.some(({ advantaged }) => advantaged)
  }
  await json('import', dated, '--name', 'grown', '--replace')
  expect(await isAdvantaged('time')).toBe(true)
  await json(
    'import',
    ratingsFile('later.csv', true, new Date().getFullYear() + 1),
    '--name',
    'grown',
    '--replace',
  )
  expect(await isAdvantaged('time')).toBe(false)
  expect(await isAdvantaged('seeded')).toBe(true)
})

it('stops all its threads when it is cancelled, and can be run again', async () => {
  vi.stubEnv('ICEBREAKER_THREADS', '2')
  const { ask } = testService(home)
  const input = { data: { dataset: 'shop' }, budgets: [30] }
  const controller = new AbortController()
  const onProgress = ({ fraction }: { fraction: number }) => fraction > 0 && controller.abort()
  await expect(ask('compare.run', input, { signal: controller.signal, onProgress })).rejects.toThrow(
    /cancel/i,
  )
  expect((await ask('compare.run', { ...input, budgets: [2] })).results).toHaveLength(6)
})
