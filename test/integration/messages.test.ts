import { cpSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import type { Dataset, ReadOptions } from '../../src/contract/data'
import type { SavedList } from '../../src/contract/lists'
import type { InputOf, OperationName } from '../../src/contract/operations'
import type * as Library from '../../src/index'
import { flagOf } from '../../src/common/audience'
import { writeDatasetFile } from '../../src/store/dataset-file-write'
import { datasetFile } from '../../src/store/layout'
import { folderWith, readContent } from '../support/import-files'
import { smallRatings } from '../support/ratings-files'
import { commandLine } from '../support/run-command'
import { scratchFile, scratchFolder } from '../support/scratch'
import { testService } from '../support/service'

const library: typeof Library = createRequire(__filename)('../../out/main/index.js')
const { home, service, ask } = testService()
const cli = commandLine(home)
const icebreaker = library.openIcebreaker({ home })
const data = { dataset: 'small' }
const LONG_NAME = 'x'.repeat(250)
const FLAG = /--[a-z][a-z-]*/g
const ZOD = /expected|received|too (big|small)|unrecognized|invalid (input|option)/i
const LEAK = /\[object|undefined|remedy/

beforeAll(() => icebreaker.importRatings(smallRatings(), { name: 'small' }))
afterAll(() => icebreaker.close())

/** Each host gives all that it said, once that has been found to be in its own words. */
async function inWindow<Name extends OperationName>(name: Name, input: InputOf<Name>): Promise<string> {
  const reply = await service.call(name, input)
  const results = (reply.ok ? [reply.value].flat() : []) as { problem?: string; warnings: string[] }[]
  const said = reply.ok
    ? results.flatMap(({ problem = '', warnings }) => [problem, ...warnings]).join('\n')
    : reply.error.message
  for (const foreign of [FLAG, ZOD, LEAK, /budget|the option |\b[a-z]+[A-Z]/])
    expect(said).not.toMatch(foreign)
  return said
}

const helps = new Map<string, string>()
async function inTerminal(command: string, ...args: string[]): Promise<string> {
  const words = command.split(' ')
  if (!helps.has(command)) helps.set(command, (await cli.run(...words, '--help')).stdout)
  const { stderr } = await cli.run(...words, ...args)
  for (const flag of stderr.match(FLAG) ?? []) expect(helps.get(command)?.match(FLAG)).toContain(flag)
  for (const foreign of [ZOD, LEAK, /“|the option |\b[a-z]+[A-Z][a-z]+:/]) expect(stderr).not.toMatch(foreign)
  return stderr
}

async function inLibrary(work: () => unknown): Promise<string> {
  let said: string
  try {
    said = (((await work()) as { warnings: string[] }).warnings ?? []).join('\n')
  } catch (error) {
    expect(error).toBeInstanceOf(library.InputError)
    said = (error as Error).message
  }
  for (const foreign of [FLAG, ZOD, LEAK, /“/]) expect(said).not.toMatch(foreign)
  return said
}

const flagsOf = (options: object): string[] =>
  Object.entries(options).map(([key, value]) => `${flagOf(key)}=${value}`)
const rated = (...values: number[]) => values.map((value, at) => `u${at % 2},i${at >> 1},${value}`).join('\n')

describe('a doubt about a file', () => {
  it.each<[string, string, string | Buffer, ReadOptions?]>([
    ['columns', 'User column', 'user,rating\n1,5'],
    ['columns', 'User column', '1,10,5,x,y\n1,11,2,x,y'],
    ['delimiter', 'Delimiter', 'alpha\nbeta'],
    ['header', 'First row', '0,1,2\n5,10,4\n5,11,2'],
    ['decimal', 'Decimal mark', 'user;item;rating\n1;10;1,234'],
    ['encoding', 'Encoding', Buffer.from('user,item,rating\nZoë,10,5', 'latin1'), { encoding: 'utf-8' }],
    ['dateOrder', '01/02/2024 is in', 'user,item,rating,date\n1,1,5,01/02/2024\n1,1,1,02/01/2024'],
    ['notRated', 'Value for “not rated”', rated(1, 2, 4, 5, 99)],
    ['notRated', 'Value for “not rated”', 'user,item,rating\n1,10,\n1,20,\n2,10,5'],
    ['neutral', 'Neutral rating', rated(1, 2)],
  ])('names %s in each host (%#)', async (option, label, content, options = {}) => {
    const path = scratchFile('ratings.csv', content)
    const preview = await inWindow('datasets.preview', { file: service.grant(path), ...options })
    expect(preview).toContain(`“${label}”`)
    expect(preview).not.toContain('again')
    expect(await inTerminal('inspect', path, ...flagsOf(options))).toContain(flagOf(option).slice(2))
    expect(await inLibrary(() => icebreaker.inspect(path, options))).toMatch(
      RegExp(`option ${option}|${option}: `),
    )
  })

  it.each(['a,b,c\n1,10,5\n1,11,2', 'user,item,mood\n1,10,5\n1,11,2'])(
    'offers the likeliest reading in each host (%#)',
    async (content) => {
      const path = scratchFile('ratings.csv', content)
      const columns = content.split('\n')[0].split(',')
      expect(await service.call('datasets.preview', { file: service.grant(path) })).toMatchObject({
        value: { suggestion: { columns } },
      })
      expect(await inTerminal('inspect', path)).toContain(` --columns ${columns} `)
      expect(await inLibrary(() => icebreaker.inspect(path))).toContain(
        `columns: ['${columns.join("', '")}']`,
      )
    },
  )

  it("sends one person's history to where it can be used", async () => {
    const path = scratchFile('mine.csv', 'Date,Name,Year,Letterboxd URI,Rating\n2024-01-02,Heat,1995,x,4')
    expect(await inWindow('datasets.import', { file: service.grant(path) })).toContain('Under Rate')
    expect(await inTerminal('import', path)).toContain('icebreaker recommend')
    expect(await inLibrary(() => icebreaker.importRatings(path))).toContain('recommend()')
  })

  it.each([
    ['a b 2\nb a 3', '--repeats sum', "repeats: 'sum'"],
    ['person,friend\nann,bo\nbo,cy', '--header', 'header: true'],
    ['1 2 1700000000', '--columns 1,2', "columns: ['1', '2']"],
    ['label,x1,x2,x3\n1,2,3,4', '--input points', "input: 'points'"],
    ['a b c', '--columns FROM,TO', 'option columns'],
  ])('of the graph %j names %s', async (text, flag, option) => {
    const path = scratchFile('edges.txt', text)
    expect(await inTerminal('graph select', path, '--budget=1')).toContain(flag)
    expect(await inLibrary(() => library.readGraphCut(path))).toContain(option)
  })

  it('names no reading flag to an experiment, which has none', async () => {
    const folder = folderWith({ 'g.edges': 'a b 2\nb a 3\nb c 1', 'g.labels': 'a x\nb x\nc y' })
    const said = await inTerminal('graph experiment', folder, '--budgets=1', '--runs=1', '--no-figure')
    expect(said).toContain('The largest counts.\n')
  })
})

describe('a list that cannot be made', () => {
  it.each([
    [{ budget: 61 }, 'budget', 'Number of movies', /length of 61/],
    [{ budget: 1, pin: ['1', '2'], method: 'helf' as const }, 'budget', 'Number of movies', /2 pinned/],
    [{ psi: 9999 }, 'psi', 'Target Ψ', /cannot be reached/],
    [{ budget: 2, pin: ['61'] }, 'minRatings', 'Minimum ratings', /"Film 61"/],
    [
      { budget: 2, genres: ['Drama'], fromYear: 2020 },
      'fromYear',
      'the filters',
      /ratings is of 2020 or later\./,
    ],
    [{ psi: 1, minCandidateRatings: 9999 }, 'minCandidateRatings', 'Rated at least this many times', /9,999/],
    [
      { budget: 2, genres: ['Drama'], toYear: 1951 },
      'genres',
      'the filters',
      /only 1 item is listed under Drama and of 1951/,
    ],
  ])('for %j names %s', async (settings, option, label, cause) => {
    const said = [
      await inWindow('lists.select', { data, ...settings }),
      await inTerminal('select', 'small', ...flagsOf(settings)),
      await inLibrary(() => icebreaker.select('small', settings)),
    ]
    expect(said).toEqual(
      [label === 'the filters' ? label : `“${label}”`, flagOf(option), `option ${option}`].map((name) =>
        expect.stringContaining(name),
      ),
    )
    for (const text of said) expect(text).toMatch(cause)
  })
})

it('names the filter that leaves nothing to recommend', async () => {
  const settings = { like: ['1', '61'], genres: ['Drama'], toYear: 1951 }
  expect(await inWindow('recommend.once', { data, ...settings })).toMatch(
    /listed under Drama and of 1951.*the filters/,
  )
  expect(await inTerminal('recommend', 'small', '--genres=Drama', '--from-year=2020')).toMatch(
    /is of 2020 or later\. Change the first year \(--from-year\)\.$/m,
  )
})

it('names the filter that leaves nothing for a curve', async () => {
  expect(await inTerminal('curve', 'small', '--to-year=1900')).toMatch(/of 1900 or earlier.*--to-year/)
})

it('refuses a bad input in plain words', async () => {
  const tooLong = 'must have at most 200 characters.'
  expect(await inWindow('datasets.rename', { ...data, name: LONG_NAME })).toBe(`The name ${tooLong}`)
  expect(await inTerminal('rename', 'small', LONG_NAME)).toContain(`The name ${tooLong}`)
  expect(await inTerminal('import', smallRatings(), '--name', LONG_NAME)).toContain(`--name ${tooLong}`)
  expect(await inTerminal('inspect', smallRatings(), '--delimiter=')).toContain(
    '--delimiter may not be empty',
  )
  expect(await inWindow('lists.select', { data, minCandidateRatings: 1e20 })).toMatch(
    /^“Rated at least.*from 0 to 9,007/,
  )
  expect(await inWindow('lists.select', { data, budget: 1.5 })).toMatch(/length.* must be a whole number/)
  expect(await inWindow('compare.run', { data, budgets: [] })).toBe('The lengths may not be empty.')
  for (const [options, refusal] of [
    [{ budget: '3' }, 'budget must be a whole number of 1 or more.'],
    [{ budget: 3, edgeWeights: 'x' }, 'edgeWeights must be "equal" or "strength".'],
    [{ budget: 3, minRatings: -1 }, 'minRatings must be a whole number of 0 or more.'],
    [{ bugdet: 3 }, 'There is no option "bugdet".'],
  ] as const) {
    expect(await inLibrary(() => icebreaker.select('small', options as never))).toBe(refusal)
  }
})

it('speaks of the one other item', async () => {
  const path = scratchFile('two.csv', rated(5, 5, 5, 1))
  expect((await cli.run('select', path, '--budget=1', '--min-ratings=1')).stdout).toContain(
    'the one other item',
  )
})

it('tells a comparison how its pasted list was read', async () => {
  const lists = [{ name: 'Ours', list: { text: 'Film II\nFilm 61' } }]
  const { notes } = await ask('compare.run', { data, methods: [], budgets: [2], lists })
  expect(notes.join('\n')).toMatch(/"Film II" was read as Film 2.*Dropped from "Ours".*Film 61/s)
})

describe('what is stored', () => {
  it('is worded for the host that opens it, whichever stored it', async () => {
    const file = scratchFile('numbered.csv', '0,1,2\n5,10,4\n5,11,2')
    expect(await inTerminal('import', file, '--min-ratings=1')).toContain('again and set --no-header')
    expect(await inWindow('datasets.list', {})).toContain('again under Data and set “First row” to “Data”')
    expect(await inWindow('datasets.inspect', { data: { dataset: 'numbered' } })).toContain(
      'again under Data',
    )
    expect(await inLibrary(() => icebreaker.inspect('numbered'))).toContain('again and set header: false')
    const { datasets } = await cli.json<{ datasets: Dataset[] }>('datasets')
    expect(datasets[1].warnings).toEqual(
      expect.arrayContaining([expect.stringMatching(/run "icebreaker import" again and set the header/)]),
    )
  })

  it('has the way back to the import in the result of one, which the window shows after its dialog', async () => {
    const folder = folderWith({ 'ratings.csv': rated(1, 5, 4, 2, 5, 1), 'movies.csv': 'id,title\ni0,A' })
    const said = await inWindow('datasets.import', { file: service.grant(folder), name: 'titled' })
    expect(said).toContain('again under Data and set it with “Choose a file of titles…”')
    expect(await inTerminal('inspect', 'titled')).toContain('set it as the titles file (--titles)')
  })

  it('leaves a rare title out of a pasted list, and words that for each host once saved', async () => {
    const list = await ask('lists.score', { data, list: { text: 'Film 1\nFilm 61\nFilm 2' } })
    expect(list.items.map(({ id }) => id)).toEqual(['1', '2'])
    expect(list.warnings).toEqual([expect.stringMatching(/"Film 61".*lower “Minimum ratings” under Data/)])
    expect((await ask('lists.save', { ...data, name: 'Ours', list })).warnings).toEqual(list.warnings)
    const { warnings } = await cli.json<SavedList>('lists', 'small', 'Ours')
    expect(warnings).toEqual([
      expect.stringMatching(/"Film 61".*run "icebreaker import" again and lower the minimum/),
    ])
    expect(await inWindow('lists.score', { data, list: { text: 'Film 61' } })).toMatch(
      /only items with.*Film 61/,
    )

    const study = await ask('studies.create', {
      ...data,
      name: 'Trial',
      conditions: [{ kind: 'most-rated' }],
      length: 2,
    })
    await ask('studies.enrol', { id: study.id, count: 2 })
    expect(await inTerminal('delete', 'small')).toMatch(/\(Trial\), with 2 participants\..*set --force/)
    expect(await inLibrary(() => icebreaker.deleteDataset('small'))).toContain('set force: true')
  })

  it('keeps a warning as the sentence that it is, where an earlier release wrote it', async () => {
    const old = testService(scratchFolder())
    cpSync(resolve(__dirname, '../fixtures/stores/1'), old.home, { recursive: true })
    const [{ id }] = await old.ask('datasets.list', {})
    const table = await readContent(rated(1, 2))
    table.report.warnings = ['Nothing is liked. To change that, set the neutral rating (--neutral).']
    const written = join(scratchFolder(), 'old.sqlite')
    await writeDatasetFile(written, table)
    cpSync(written, datasetFile(old.home, id))

    const source = { dataset: id, minRatings: 1 }
    expect((await old.ask('datasets.inspect', { data: source })).warnings).toEqual(table.report.warnings)
  })
})

it.each([
  ['user,item,rating', 1],
  ['user,item,rating,', 0],
  ['"user",item,rating,', 0],
])(
  '--columns %s lets the time decide a repeat only where it leaves the time open',
  async (columns, likes) => {
    const path = scratchFile('dated.csv', 'user,item,rating,date\n1,1,5,2024-06-01\n1,1,2,2024-01-01')
    expect(await cli.json('inspect', path, '--columns', columns)).toMatchObject({ likes })
  },
)
