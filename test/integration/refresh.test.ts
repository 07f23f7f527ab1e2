import { cpSync, readdirSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, it } from 'vitest'
import type { InputOf } from '../../src/contract/operations'
import { datasetsFolder } from '../../src/store/layout'
import { drivers, idsOf, pageOf, screenOf, shownIn } from '../support/interview'
import { exportOf, FEBRUARY, JANUARY } from '../support/months'
import { scratchFile, scratchFolder } from '../support/scratch'
import { type TestService, testService } from '../support/service'

const [january, february] = [exportOf(JANUARY), exportOf(FEBRUARY)]
const dataset = 'Shop'
const data = { dataset }
const isHorror = (id: string) => Number(id) % 3 === 2

type Settings = Partial<InputOf<'datasets.import'>>

async function shop(settings: Settings = {}) {
  const { home, service, ask } = testService()
  const replace = (path: string, given: Settings = {}) =>
    ask('datasets.import', { file: service.grant(path), name: dataset, replace: true, ...given })
  const first = await replace(january, settings)
  const ratingsFiles = () => readdirSync(datasetsFolder(home)).filter((name) => !name.includes('.model-'))
  async function saveList(ids: string[], name = 'Ours') {
    return ask('lists.save', { dataset, name, list: await ask('lists.score', { data, list: { ids } }) })
  }
  return { home, service, ask, replace, first, ratingsFiles, saveList, ...drivers(ask) }
}

async function newStudy(ask: TestService['ask'], name = 'Trial') {
  const design = { dataset, name, conditions: [{ kind: 'adaptive' as const }], length: 4, judgements: 3 }
  const { id } = await ask('studies.create', design)
  return { id, ...(await ask('studies.enrol', { id, count: 4 })) }
}

/** What a participant who likes everything is asked, and then recommended. */
async function shownTo(ask: TestService['ask'], study: string, code: string): Promise<string[]> {
  return (await drivers(ask).takePart({ study, code })).flatMap(shownIn).sort()
}

describe('replacing ratings', () => {
  it('gives what a fresh import gives, here and in a process that had the old ones loaded', async () => {
    const { home, service, ask, replace, first } = await shop()
    const other = testService(home)
    const results = async (asking: typeof ask, name: string) => {
      const data = { dataset: name }
      const plan = { kind: 'adaptive', flow: { favourites: true, pages: 1, pageSize: 5 } } as const
      const { id } = await asking('sessions.start', { dataset: name, plan })
      return [
        await asking('datasets.inspect', { data }),
        await asking('items.search', { data, query: '', limit: 100 }),
        (await asking('lists.select', { data, budget: 4 })).items,
        await asking('recommend.once', { data, like: ['1'] }),
        (await drivers(asking).act({ id }, { kind: 'favourites-done' })).screen,
      ]
    }
    const before = await results(other.ask, dataset)
    const second = await replace(february)
    expect(first.changes).toBeUndefined()
    expect(second).toMatchObject({ id: first.id, revision: 1, ratings: FEBRUARY.length })
    expect(readdirSync(datasetsFolder(home)).sort()).toEqual([first.file, second.file].sort())

    await ask('datasets.import', { file: service.grant(february), name: 'Fresh' })
    const fresh = await results(ask, 'Fresh')
    expect(await results(other.ask, dataset)).toEqual(fresh)
    fresh.forEach((result, at) => expect(result).not.toEqual(before[at]))
    await expect(ask('recommend.once', { data, like: ['2'] })).rejects.toThrow(/"Film 2".*no longer in/)
  })

  it('says what changed, and scores each list again without losing its items', async () => {
    const { ask, replace, saveList } = await shop()
    const saved = await saveList(['1', '2', '3', '4'])
    const lost = await saveList(['2', '5'], 'Horror')
    const { changes } = await replace(february)
    const { psi } = await ask('lists.score', { data, list: { ids: ['1', '3', '4'] } })
    expect(idsOf(changes!.added!.items).sort()).toEqual(['61', '63', '64', '66'])
    expect(changes!.gone!.count).toBe(20)
    expect(idsOf(changes!.gone!.items).every(isHorror)).toBe(true)
    expect(changes!.lists).toMatchObject([
      { name: 'Horror', before: lost.psi, after: { value: 0 } },
      { name: 'Ours', before: saved.psi, after: psi, leftOut: [{ id: '2', title: 'Film 2' }] },
    ])
    const [, list] = await ask('lists.saved', { dataset })
    expect(list).toMatchObject({ psi, warnings: [expect.stringMatching(/no longer in the data: "Film 2"/)] })
    expect(list.items[1]).toMatchObject({ title: 'Film 2', gone: true, ratings: 0 })
    const lastColumn = async (exported: typeof list) =>
      (await ask('lists.export', { list: exported, format: 'csv' })).text.match(/[^,\n]+$/gm)
    expect(await lastColumn(list)).toEqual(['gone', 'false', 'true', 'false', 'false'])
    for (const format of ['csv', 'json'] as const) {
      const { text } = await ask('lists.export', { list, format })
      expect(await ask('lists.score', { data, list: { text } })).toMatchObject({
        psi,
        warnings: [expect.stringMatching(/^Left out for being no longer in the data: "Film 2"/)],
      })
    }
    await expect(ask('lists.score', { data, list: { text: '2\n5' } })).rejects.toThrow(
      /only items that are no/,
    )
    expect(await lastColumn(saved)).not.toContain('gone')
    const start = (listId: string) => ask('sessions.start', { dataset, plan: { kind: 'list', listId } })
    expect((await start(list.id)).screen).toMatchObject({ total: 3 })
    await expect(start(lost.id)).rejects.toThrow(/No item of the list "Horror"/)
    const lists = [{ name: 'Ours', list: { ids: idsOf(list.items) } }]
    await ask('compare.run', { data, lists, methods: ['most-rated'], budgets: [3] })

    // One that was on screen all the while is not saved with its old Ψ.
    expect((await ask('lists.save', { dataset, name: 'Late', list: saved })).psi).toEqual(psi)

    await replace(january)
    expect((await ask('lists.saved', { dataset })).at(-1)).toEqual(saved)
  })

  it('lets a session go on whose items and genre have gone, however many replacements ago', async () => {
    const { act, goOn, pick, ask, replace, saveList } = await shop()
    const { id: listId } = await saveList(['2', '1', '5', '3'])
    const { id } = await ask('sessions.start', { dataset, plan: { kind: 'list', listId } })
    await act({ id }, { kind: 'answer', item: '2', response: 'like' })
    await act({ id }, { kind: 'mark', item: '8', mark: 'watchlist' })
    await act({ id }, { kind: 'mark', item: '11', mark: 'dismissed' })
    const limits = { genres: ['Horror', 'Drama'], ban: ['14'] }
    const paged = await ask('sessions.start', {
      dataset,
      plan: { kind: 'adaptive', limits, flow: { pages: 2, pageSize: 8 } },
    })
    const items = pageOf(paged)
    expect(items.some(isHorror)).toBe(true)
    const scary = await ask('sessions.start', {
      dataset,
      plan: { kind: 'adaptive', limits: { genres: ['Horror'] } },
    })
    await replace(february)
    await replace(february)
    expect((await ask('sessions.recommend', { id: scary.id })).warnings).toContainEqual(
      expect.stringMatching(/“Horror” is ignored/),
    )

    expect(await act({ id }, { kind: 'answer', item: '1', response: 'like' })).toMatchObject({
      answers: expect.arrayContaining([
        expect.objectContaining({ item: expect.objectContaining({ title: 'Film 2', gone: true }) }),
      ]),
      watchlist: [{ title: 'Film 8', year: 1958 }],
      dismissed: [{ title: 'Film 11' }],
      screen: { item: { id: '3' } },
    })
    const { items: recommended, warnings } = await ask('sessions.recommend', { id, top: 100 })
    expect(recommended).toHaveLength(43)
    expect(warnings).toEqual([expect.stringMatching(/"Film 2".*gone from this data/)])
    expect((await ask('sessions.export', { id, what: 'watchlist' })).text).toContain('Film 8')
    expect((await act({ id }, { kind: 'unmark', item: '8', mark: 'watchlist' })).watchlist).toEqual([])

    const next = await goOn(await pick(paged, 'like', 'like', 'like', 'like'))
    expect(new Set(screenOf(next, 'page').items.flatMap(({ genres }) => genres))).toEqual(new Set(['Drama']))
    expect((await ask('sessions.recommend', { id: paged.id })).items).not.toEqual([])
  })

  it('keeps the minimum, the words, a chosen neutral rating and the titles, unless they are given', async () => {
    const { ask, replace } = await shop({ minRatings: 40, neutral: 4, noun: 'artists', verb: 'heard' })
    const bare = scratchFile('next.csv', ['user,item,rating,timestamp', ...FEBRUARY].join('\n'))
    expect(await replace(bare)).toMatchObject({
      minRatings: 40,
      scale: { neutral: 4 },
      words: { plural: 'artists', verb: 'heard' },
      source: 'next.csv',
      warnings: [expect.stringMatching(/leaves 4 items with only an id/)],
    })
    expect(await ask('items.get', { data, ids: ['1'] })).toMatchObject([
      { title: 'Film 1', genres: ['Drama'] },
    ])
    expect(await replace(bare, { minRatings: 5, neutral: 2, verb: 'played' })).toMatchObject({
      minRatings: 5,
      scale: { neutral: 2 },
      words: { plural: 'artists', verb: 'played' },
    })
  })

  it('warns where some ids now name other items', async () => {
    const { service, replace } = await shop()
    const titles = Array.from({ length: 66 }, (_, at) => `${at + 1},Film ${at + (at < 20 ? 2 : 1)}`)
    const file = scratchFile('movies.csv', ['movieId,title', ...titles].join('\n'))
    const { warnings } = await replace(february, { titles: service.grant(file) })
    expect(warnings).toContainEqual(expect.stringMatching(/"1" was "Film 1" and is now "Film 2"/))
  })

  it('changes nothing when it is refused, cancelled or overtaken', async () => {
    const { service, ask, replace, first, ratingsFiles, saveList } = await shop()
    const saved = await saveList(['1', '2'])
    await expect(replace(scratchFile('empty.csv', 'user,item,rating'))).rejects.toThrow(/no ratings/)
    await expect(replace(exportOf(FEBRUARY.slice(0, 50)), { force: true })).rejects.toThrow(
      /No item would have 11 ratings/,
    )
    await expect(replace(february, { name: undefined })).rejects.toThrow(/which data set/)
    const stop = new AbortController()
    const input = { file: service.grant(february), name: dataset, replace: true }
    const cancelled = ask('datasets.import', input, { signal: stop.signal })
    stop.abort()
    await expect(cancelled).rejects.toThrow('Cancelled')
    expect(await ask('datasets.list', {})).toEqual([first])
    expect([await ask('lists.saved', { dataset }), ratingsFiles()]).toEqual([[saved], [first.file]])

    const both = await Promise.allSettled([replace(february), replace(february)])
    expect(both).toMatchObject([
      { status: 'fulfilled' },
      { reason: { message: expect.stringMatching(/meanwhile/) } },
    ])
    expect(ratingsFiles()).toHaveLength(2)
  })

  it('mends a data set whose file is lost', async () => {
    const { act, home, ask, replace, first, saveList } = await shop()
    await saveList(['1', '2'])
    const { id } = await ask('sessions.start', { dataset, plan: { kind: 'most-rated' }, length: 2 })
    for (const item of ['2', '5']) await act({ id }, { kind: 'rate', item, response: 'like' })
    rmSync(join(datasetsFolder(home), first.file))
    await expect(replace(exportOf(FEBRUARY.slice(0, 3000)))).rejects.toThrow(/3,000 ratings.*has 6,000/)
    const { warnings, earlier } = await replace(february)
    expect([warnings, earlier]).toEqual([[expect.stringMatching(/could not be read/)], undefined])
    const { answers } = await ask('sessions.get', { id })
    expect(answers.map(({ item }) => item.title).sort()).toEqual(['5', 'Film 2'])
  })

  it('gives times to a data set that was stored without them, and leaves its study as it was', async () => {
    const home = scratchFolder()
    cpSync(resolve(__dirname, '../fixtures/stores/3'), home, { recursive: true })
    const { service, ask } = testService(home)
    const [{ name }] = await ask('datasets.list', {})
    const [{ id }] = await ask('studies.list', {})
    const log = await ask('studies.export', { id })
    const inspect = () => ask('datasets.inspect', { data: { dataset: name, since: '2024-07' } })
    await expect(inspect()).rejects.toThrow(/stored before Icebreaker kept.*“Replace ratings…”/)
    await ask('datasets.import', { file: service.grant(february), name, replace: true, force: true })
    expect((await inspect()).period).toEqual({ from: '2024-07-01', to: '2024-12-31' })
    expect(await ask('studies.export', { id })).toEqual(log)
    for (const session of await ask('sessions.list', {})) await ask('sessions.get', { id: session.id })
  })
})

describe('a study', () => {
  it('keeps its ratings, minimum and model, also in a backup, and its file goes with it', async () => {
    const { home, ask, replace, first, ratingsFiles } = await shop()
    const { id, codes } = await newStudy(ask)
    const shown = await shownTo(ask, id, codes[0])
    expect(shown.some(isHorror)).toBe(true)
    await ask('datasets.update', { dataset, minRatings: 150 })
    expect((await ask('studies.get', { id })).earlierData).toEqual({ minRatings: 11, wasReplaced: false })
    expect(await shownTo(ask, id, codes[1])).toEqual(shown)
    await replace(february)
    const last = await replace(february, { minRatings: 11 })
    await ask('datasets.update', { dataset, dropEarlier: true })
    expect(ratingsFiles().sort()).toEqual([first.file, last.file].sort())
    expect(await shownTo(testService(home).ask, id, codes[2])).toEqual(shown)
    expect(await ask('participant.search', { study: id, query: 'Film 2' })).toContainEqual(
      expect.objectContaining({ id: '2' }),
    )

    const backup = await ask('store.backup', {})
    expect(backup.warnings).toEqual([])
    expect(await shownTo(testService(backup.path).ask, id, codes[3])).toEqual(shown)

    const later = await newStudy(ask, 'Later')
    expect((await shownTo(ask, later.id, later.codes[0])).some(isHorror)).toBe(false)
    await ask('studies.erase', { id, code: codes[0] })
    expect(ratingsFiles()).toHaveLength(2)
    await ask('studies.delete', { id })
    expect(
      readdirSync(datasetsFolder(home)).filter((name) => !name.startsWith(last.file.slice(0, -6))),
    ).toEqual([])
    await replace(january)
    await ask('datasets.delete', { dataset })
    expect(readdirSync(datasetsFolder(home))).toEqual([])
  })
})

describe('a new minimum', () => {
  it('holds from then on, and keeps the Ψ of lists true', async () => {
    const { home, ask, first, saveList } = await shop()
    const all = await ask('items.search', { data, query: '', limit: 100 })
    const [kept, rare] = [idsOf(all.slice(0, 3)), all.at(-1)!]
    const saved = await saveList([...kept, rare.id])
    const minRatings = all[30].ratings
    const expected = await ask('lists.score', { data: { dataset, minRatings }, list: { ids: kept } })
    await ask('recommend.once', { data })
    const changed = await ask('datasets.update', { dataset, minRatings })
    expect(readdirSync(datasetsFolder(home))).toEqual([first.file])
    expect(changed).toMatchObject({ minRatings, file: first.file })
    expect(changed.hypergraph).toEqual((await ask('datasets.inspect', { data })).hypergraph)
    expect(changed.hypergraph.nodes).toBe(all.filter(({ ratings }) => ratings >= minRatings).length)
    expect(changed.changes!.lists).toMatchObject([
      { before: saved.psi, after: expected.psi, leftOut: [{ id: rare.id }] },
    ])

    await expect(ask('datasets.update', { dataset, minRatings: 9999 })).rejects.toThrow(/left as it was/)
    expect((await ask('datasets.update', { dataset, minRatings })).revision).toBe(changed.revision)
    await ask('datasets.update', { dataset, minRatings: first.minRatings })
    expect(await ask('lists.saved', { dataset })).toEqual([saved])
  })
})
