import { cpSync, readdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import type { ImportSettings, DataOptions } from '../../src/contract/library'
import type { openIcebreaker } from '../../src/hosts/library'
import { datasetsFolder, storeFile } from '../../src/store/layout'
import { openDatabase } from '../../src/store/sqlite'
import { drivers } from '../support/interview'
import { exportOf, FEBRUARY, JANUARY } from '../support/months'
import { ratingRows } from '../support/ratings-files'
import { commandLine } from '../support/run-command'
import { scratchFile, scratchFolder } from '../support/scratch'
import { testService } from '../support/service'

type Cells = [user: string, item: string, rating: string, time: string]
type Options = ImportSettings & DataOptions

const HEADER = 'user,item,rating,timestamp'
const fileOf = (rows: string[], header = HEADER) =>
  scratchFile('ratings.csv', [header, ...rows].join('\n').trim())
const changed = (change: (...cells: Cells) => unknown[], rows = JANUARY) =>
  rows.map((row) => change(...(row.split(',') as Cells)).join())
const rated = (rate: (rating: number) => number) =>
  changed((user, item, rating, time) => [user, item, rate(Number(rating)), time])

async function shop(path = exportOf(JANUARY), options: Options = {}) {
  const home = scratchFolder()
  const icebreaker = openBuilt(home)
  const replace = (path: string, given: Options = {}) =>
    icebreaker.importRatings(path, { name: 'shop', replace: true, ...given })
  await replace(path, options)
  const [first] = await icebreaker.datasets()
  return { home, icebreaker, replace, first, files: () => readdirSync(datasetsFolder(home)) }
}

function openBuilt(home: string) {
  const built: { openIcebreaker: typeof openIcebreaker } =
    createRequire(__filename)('../../out/main/index.js')
  const icebreaker = built.openIcebreaker({ home })
  onTestFinished(() => icebreaker.close())
  return icebreaker
}

describe('a replacement is refused, unless forced, if the file', () => {
  const others = ratingRows({ users: 300, items: 60, ratings: 7000, seed: 9 }).map((row) => `${row},`)
  it.each<[string, string[], RegExp, Options?]>([
    ['is the first 40%', JANUARY.slice(0, 2400), /cut off. It has 2,400 ratings, and the data set has 6,000/],
    ['loses just a fifth', JANUARY.slice(0, 4800), /4,800 ratings/],
    [
      'shares no ids',
      changed((user, item, ...rest) => [user, `p${item}`, ...rest]),
      /only 0 of the data set's 60 items/,
    ],
    ['has another domain’s numbers', others, /about other items. It shares 60 ids/],
    [
      'has users and items swapped',
      changed((user, item, ...rest) => [item, user, ...rest]),
      /changed places.*60 users/,
    ],
    ['runs to 10', rated((rating) => 2 * rating), /another scale.*to 10, .* to 5, /],
    ['runs to 10 under a chosen neutral', rated((rating) => 2 * rating), /another scale/, { neutral: 3.5 }],
    [
      'has row numbers for users',
      JANUARY.map((row, at) => row.replace(/^\d+/, `${at}`)),
      /1.0 ratings for each user/,
    ],
    ['has lost its ratings', rated(() => 1), /another scale/],
    ['has its scale upside down', rated((rating) => 5.5 - rating), /would change between like|another scale/],
  ])('%s', async (_, rows, cause, options) => {
    const { icebreaker, replace, first, files } = await shop(undefined, options)
    await expect(replace(fileOf(rows), options)).rejects.toMatchObject({
      code: 'needs-force',
      message: expect.stringMatching(cause),
    })
    expect([await icebreaker.datasets(), files()]).toEqual([[first], [first.file]])
    expect(await replace(fileOf(rows), { force: true })).toMatchObject({
      ratings: rows.length,
      warnings: expect.arrayContaining([expect.stringMatching(cause)]),
    })
  })

  it('has other titles, or other numbers under the last import’s titles', async () => {
    const titles = (noun: string) =>
      scratchFile(
        'titles.csv',
        ['id,title', ...Array.from({ length: 60 }, (_, at) => `${at + 1},${noun} ${at}`)].join('\n'),
      )
    const { replace } = await shop(fileOf(JANUARY), { titles: titles('Film') })
    await expect(replace(fileOf(JANUARY), { titles: titles('Band') })).rejects.toThrow(
      /changed for 60 of 60 ids/,
    )
    await expect(replace(fileOf(others))).rejects.toThrow(/about other items/)
  })

  it('has other numbers with titles, where the data set has none to hold them against', async () => {
    const titles = ['id,title', ...Array.from({ length: 60 }, (_, at) => `${at + 1},Band ${at}`)].join('\n')
    const { replace } = await shop(fileOf(JANUARY))
    await expect(replace(fileOf(others), { titles: scratchFile('titles.csv', titles) })).rejects.toThrow(
      /about other items/,
    )
  })

  it('has its events turned, and a meaning for only a new kind', async () => {
    const log = (high: string, low: string) =>
      fileOf(
        changed((user, item, rating) => [user, item, Number(rating) > 3 ? high : low]),
        'user,item,event',
      )
    const events = { buy: 'like', skip: 'dislike' } as const
    const { replace } = await shop(log('buy', 'skip'), { events })
    await expect(replace(log('skip', 'buy'), { events: { ...events, wish: 'ignore' } })).rejects.toThrow(
      /would change between/,
    )
    expect((await replace(log('skip', 'buy'), { events: { buy: 'dislike', skip: 'like' } })).revision).toBe(1)
  })

  it('is cut off while its first day moves', async () => {
    const { replace } = await shop(undefined, { since: '2024-02' })
    await expect(replace(fileOf(JANUARY.slice(0, 3000)), { since: '2024-07' })).rejects.toThrow(
      /since 2024-07-01/,
    )
    await expect(replace(fileOf(JANUARY.slice(0, 4500)), { forget: ['since'] })).rejects.toThrow(
      /since 2024-02-01/,
    )
    expect((await replace(fileOf(JANUARY), { since: '2024-10' })).ratings).toBeLessThan(2000)
  })
})

it.each<[string, string[], Options?]>([
  ['loses under a fifth', JANUARY.slice(0, 4801)],
  ['has its users numbered anew', changed((user, ...rest) => [`u${user}`, ...rest])],
  ['has a few slips', [...JANUARY, '1,61,50,', '2,61,-1,']],
  ['runs to 10, and is given a neutral for that', rated((rating) => 2 * rating), { neutral: 6 }],
])('a replacement goes through if the file %s', async (_, rows, options) => {
  const { replace } = await shop()
  expect((await replace(fileOf(rows), options)).revision).toBe(1)
})

describe('a replacement reads as the last import did:', () => {
  const counts = ({
    users,
    items,
    likes,
    dislikes,
  }: Record<'users' | 'items' | 'likes' | 'dislikes', number>) => [users, items, likes, dislikes]
  const KINDS = ['skip', 'view', 'buy']

  it.each<[string, string, Options]>([
    [
      'columns',
      fileOf(
        changed((user, item, rating) => [item, user, rating]),
        '',
      ),
      { columns: ['2', '1', '3'] },
    ],
    [
      'events',
      fileOf(
        changed((user, item, rating) => [user, item, KINDS[Math.floor(Number(rating) / 2)]]),
        'user,item,event',
      ),
      { events: { skip: 'dislike', view: 'ignore', buy: 'like' } },
    ],
    ['notRated', fileOf(JANUARY), { notRated: '2' }],
    ['since', fileOf(JANUARY), { since: '2024-03-01' }],
    ['neutral', fileOf(JANUARY), { neutral: 4 }],
  ])('%s', async (_, path, options) => {
    const { replace, first } = await shop(path, options)
    for (let night = 0; night < 2; night++) {
      const next = await replace(path)
      expect(counts(next)).toEqual(counts(first))
      expect(next.reading).toMatchObject(options)
    }
    const afresh = await replace(fileOf(JANUARY), { forget: ['all'], force: true })
    expect(counts(afresh)).toEqual(counts((await shop()).first))
    expect(Object.keys(afresh.reading)).toEqual(['columnsRead'])
  })

  it('a column that was given by position is followed by its name', async () => {
    const { replace, first } = await shop(fileOf(JANUARY, 'a,b,c,d'), { columns: ['1', '2', '3'] })
    const moved = fileOf(
      changed((user, item, rating) => [rating, item, user]),
      'c,b,a',
    )
    expect(counts(await replace(moved))).toEqual(counts(first))
    await expect(replace(fileOf(JANUARY))).rejects.toThrow(/no column named "a"/)
  })

  it('a guessed column stays when a likelier one appears, until another is asked for', async () => {
    const { replace, first } = await shop(fileOf(JANUARY, 'user,item,score,timestamp'))
    const wider = fileOf(
      changed((user, item, rating) => [user, item, 5.5 - Number(rating), rating]),
      'user,item,rating,score',
    )
    expect(counts(await replace(wider))).toEqual(counts(first))
    expect((await replace(wider, { columns: ['user', 'item', 'rating'] })).likes).not.toBe(first.likes)
  })

  it('lists of items stay likes when a column of scores appears', async () => {
    const lists = (more: string) =>
      Array.from(
        { length: 40 },
        (_, user) => `${user},"[${user % 7}, ${7 + (user % 5)}]"${more && `,${1 + (user % 5)}`}`,
      )
    const { replace } = await shop(fileOf(lists(''), 'user,items'), { minRatings: 1 })
    expect(await replace(fileOf(lists('score'), 'user,items,score'))).toMatchObject({
      likes: 80,
      dislikes: 0,
    })
  })

  it('a guessed neutral stays when a few stray ratings would move it', async () => {
    const strays = fileOf(
      JANUARY.map((row, at) => (at % 100 === 0 ? row.replace(/,[\d.]+,(\d+)$/, ',7,$1') : row)),
    )
    const { icebreaker, replace } = await shop()
    expect((await icebreaker.inspect(strays)).scale.neutral).toBe(6)
    expect((await replace(strays)).scale.neutral).toBe(3)
  })

  it('the file of titles is read again while it is there', async () => {
    const titles = join(scratchFolder(), 'names.csv')
    const write = (count: number) =>
      writeFileSync(
        titles,
        ['id,title', ...Array.from({ length: count }, (_, at) => `${at + 1},Film ${at + 1}`)].join('\n'),
      )
    write(60)
    const { replace } = await shop(fileOf(JANUARY), { titles })
    write(66)
    expect((await replace(fileOf(FEBRUARY))).changes!.added!.items[0].title).toMatch(/^Film 6/)
    rmSync(titles)
    expect((await replace(fileOf(FEBRUARY))).warnings).toContainEqual(
      expect.stringMatching(/names.csv, is no longer there/),
    )
  })

  it('as far as an earlier release’s report shows', async () => {
    const home = scratchFolder()
    cpSync(resolve(__dirname, '../fixtures/stores/4'), home, { recursive: true })
    const events = [
      { kind: 'Buy', count: 3, meaning: 'like' },
      { kind: 'view', count: 2 },
    ]
    const database = openDatabase(storeFile(home))
    database
      .prepare("UPDATE datasets SET inspection = json_set(inspection, '$.events', json(?))")
      .run(JSON.stringify(events))
    database.close()
    const [{ reading }] = await openBuilt(home).datasets()
    expect(reading).toEqual({ since: '2024-01-02', events: { Buy: 'like' } })
  })
})

describe('an undo', () => {
  it('brings back the data set and its lists, and keeps what was answered in between', async () => {
    const { home, icebreaker, replace, first, files } = await shop(undefined, {
      since: '2024-01-05',
      minRatings: 20,
    })
    const { ask } = testService(home)
    const [dataset, data] = ['shop', { dataset: 'shop' }]
    const list = await ask('lists.score', { data, list: { ids: ['1', '2'] } })
    const saved = await ask('lists.save', { dataset, name: 'Ours', list })
    const recommended = await icebreaker.recommend('shop', { like: ['2'] })
    await replace(exportOf(FEBRUARY), { since: '2024-02', minRatings: 5, neutral: 2, noun: 'plays' })
    const { id } = await ask('sessions.start', { dataset, plan: { kind: 'most-rated' }, length: 2 })
    await drivers(ask).rate({ id }, '61', 'like')

    const { changes, file } = await icebreaker.updateDataset('shop', { undo: true })
    expect(changes).toMatchObject({ added: { count: 20 }, gone: { count: 4 } })
    expect([await icebreaker.datasets(), files()]).toEqual([[{ ...first, file, revision: 2 }], [file]])
    expect(await ask('lists.saved', { dataset })).toEqual([saved])
    expect(await icebreaker.recommend('shop', { like: ['2'] })).toEqual(recommended)
    expect((await ask('sessions.get', { id })).answers[0].item).toMatchObject({
      title: 'Film 61',
      gone: true,
    })
    await expect(icebreaker.updateDataset('shop', { undo: true })).rejects.toThrow(/no earlier ratings/)
  })

  it('reaches one replacement back, in a backup too, until the earlier ratings are dropped', async () => {
    const { home, replace, files } = await shop()
    const cli = commandLine(home)
    await replace(exportOf(FEBRUARY))
    const last = await replace(exportOf(JANUARY))
    expect(files()).toHaveLength(2)
    const { path } = await cli.json<{ path: string }>('backup')
    expect(await commandLine(path).json('update', 'shop', '--undo')).toMatchObject({
      ratings: FEBRUARY.length,
    })
    expect(await cli.refusal('update', 'shop', '--undo', '--noun=plays')).toMatch(/no other change/)
    await cli.json('update', 'shop', '--drop-earlier')
    expect(files()).toEqual([last.file])
    expect(await cli.refusal('update', 'shop', '--undo')).toMatch(/no earlier ratings/)
  })

  it('changes nothing if the earlier file is damaged', async () => {
    const { home, icebreaker, replace, first } = await shop()
    await replace(exportOf(FEBRUARY))
    truncateSync(join(datasetsFolder(home), first.file), 50_000)
    await expect(icebreaker.updateDataset('shop', { undo: true })).rejects.toMatchObject({
      code: 'store-damaged',
    })
    expect((await icebreaker.inspect('shop')).ratings).toBe(FEBRUARY.length)
  })

  it.each([1, 4])('brings back the ratings of a store of version %i', async (version) => {
    const home = scratchFolder()
    cpSync(resolve(__dirname, `../fixtures/stores/${version}`), home, { recursive: true })
    const icebreaker = openBuilt(home)
    const before = await icebreaker.inspect('Tiny')
    await icebreaker.importRatings(exportOf(JANUARY), { name: 'Tiny', replace: true, force: true })
    await icebreaker.updateDataset('Tiny', { undo: true })
    expect(await icebreaker.inspect('Tiny')).toEqual(before)
    expect((await commandLine(home).run('backup')).code).toBe(0)
  })
})

it('a preview tells what a replacement would do, and stores nothing', async () => {
  const { home, icebreaker, replace, first } = await shop()
  const { ask, service } = testService(home)
  const path = fileOf(FEBRUARY.slice(0, 4000))
  const { objections, reading, warnings, ...changes } = await ask('datasets.previewReplacement', {
    dataset: 'shop',
    file: service.grant(path),
  })
  expect([objections, warnings]).toEqual([[expect.stringContaining('cut off')], []])
  expect(await icebreaker.datasets()).toEqual([first])
  expect(await replace(path, { force: true })).toMatchObject({ reading, changes })
})

describe('exporting again', () => {
  it.each(['export-model', 'export-site'])(
    'with %s lifts no ban or filter, unless forced',
    async (command) => {
      const cli = commandLine((await shop()).home)
      const line = [command, 'shop', '--output', join(scratchFolder(), 'out')]
      // The cap leaves the banned items out of the file altogether.
      await cli.json(...line, '--ban=1,2', '--genres=Comedy', '--max-items=10')
      expect(await cli.refusal(...line, '--ban=2', '--genres=Comedy')).toMatch(
        /ban on "Film 1" \(id 1\)\..*--force.*--ban/,
      )
      expect(await cli.refusal(...line, '--ban=1,2')).toMatch(/limit on the genres \(Comedy\)/)
      await cli.json(...line, '--ban=3,2,1', '--genres=Comedy,Drama')
      await cli.json(...line, '--force')
      await cli.json(...line)
    },
  )

  it('goes by the data set’s last export where the destination is not known', async () => {
    const { home, icebreaker } = await shop()
    const { ask } = testService(home)
    const output = join(scratchFolder(), 'shop.model')
    await icebreaker.exportModel('shop', { output, ban: ['1'] })
    await expect(icebreaker.exportModel('shop', { output })).rejects.toMatchObject({ code: 'needs-force' })
    await icebreaker.exportModel('shop')
    const input = { data: { dataset: 'shop' }, followsLast: true }
    for (const name of ['model.export', 'site.zip'] as const)
      await expect(ask(name, input)).rejects.toThrow(/ban on "Film 1"/)
    await ask('site.zip', { ...input, force: true })
    await ask('model.export', input)
  })
})
