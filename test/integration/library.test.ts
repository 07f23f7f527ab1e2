import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, expect, it, vi } from 'vitest'
import type * as Library from '../../src'
import { smallRatings } from '../support/ratings-files'
import { commandLine, startProcess } from '../support/run-command'
import { scratchFile, scratchFolder } from '../support/scratch'

const BUILT_LIBRARY = resolve(__dirname, '../../out/main/index.js')
const { openIcebreaker, InputError, Cancelled } = createRequire(__filename)(BUILT_LIBRARY) as typeof Library
const home = scratchFolder()
const ratings = smallRatings()
const icebreaker = openIcebreaker({ home })
afterAll(() => icebreaker.close())

it('takes "demo" as data on a fresh store', async () => {
  const fresh = openIcebreaker({ home: scratchFolder() })
  const { settings } = await fresh
    .select('demo', { method: 'most-rated', budget: 2 })
    .finally(() => fresh.close())
  expect(settings).toMatchObject({ dataset: 'Demo', simulated: true })
})

it('does the main job on the store that the command line uses', async () => {
  await icebreaker.importRatings(ratings, { name: 'mine', neutral: 3.5, minRatings: 20 })
  expect(await icebreaker.datasets()).toMatchObject([
    { name: 'mine', minRatings: 20, scale: { neutral: 3.5 } },
  ])
  const list = await icebreaker.select('mine', { budget: 4 })
  expect(await commandLine(home).json('select', 'mine', '--budget', '4')).toEqual(list)
  const like = list.items.map(({ id }) => id)
  expect((await icebreaker.psi(ratings, { items: like, neutral: 3.5, minRatings: 20 })).psi).toEqual(list.psi)
  expect(like).not.toContain((await icebreaker.nextQuestion('mine', { like }))!.id)
  expect((await icebreaker.recommend('mine', { like, top: 2 })).items).toHaveLength(2)
  const { results } = await icebreaker.compare('mine', {
    methods: ['most-rated'],
    budgets: [4],
    lists: [{ name: 'Ours', ids: like }],
  })
  expect(results.map(({ method }) => method).sort()).toEqual(['Ours', 'most-rated'])
  const newcomers = scratchFile('new.csv', 'user,item,rating\nnew,1,5')
  expect(
    (await icebreaker.replay('mine', { newcomers, method: 'psi-max', budget: 4 })).users[0].asked,
  ).toEqual(like)
})

it('throws errors that a program can tell apart', async () => {
  await expect(icebreaker.inspect('absent')).rejects.toBeInstanceOf(InputError)
  await expect(icebreaker.select(ratings, { budgets: 4 } as object)).rejects.toThrow(/budgets/)
  const stop = new AbortController()
  const cancelled = icebreaker.compare(ratings, { signal: stop.signal, onProgress: () => stop.abort() })
  await expect(cancelled).rejects.toBeInstanceOf(Cancelled)
})

it.each<[() => Promise<unknown>, string, string?]>([
  [() => icebreaker.select(ratings, { budget: 0 }), 'invalid-option', 'budget'],
  [() => icebreaker.select(ratings, { budget: 2, minRatings: -1 }), 'invalid-option', 'minRatings'],
  [() => icebreaker.psi(ratings, { items: [1] as never }), 'invalid-option', 'items'],
  [() => icebreaker.inspect('absent'), 'not-found'],
  [() => icebreaker.psi(ratings, { items: ['nope'] }), 'not-found'],
  [() => icebreaker.recommend(ratings, { history: join(home, 'absent.csv') }), 'unreadable-file'],
  [() => icebreaker.inspect(scratchFile('odd.csv', 'a,b,c\n1,10,5')), 'input', 'columns'],
])('gives an error a code and the setting that it concerns (%#)', async (call, code, setting) => {
  await expect(call()).rejects.toMatchObject({ name: 'InputError', code, setting })
})

it('gives each warning a code and the setting that it concerns, once', async () => {
  async function heard(data: string, options: Library.DataOptions = {}) {
    const details: Library.WarningDetail[] = []
    const onWarning = (_: string, detail: Library.WarningDetail) => details.push(detail)
    const { warnings } = await icebreaker.select(data, { budget: 1, minRatings: 1, onWarning, ...options })
    expect(warnings).toEqual(details.map(() => expect.any(String)))
    return details
  }
  const path = scratchFile('doubtful.csv', 'user,item,rating\na,1,1\na,2,2\nb,1,2\nb,2,1\nb,3,?')
  const doubt = { code: 'check-setting', setting: 'neutral' }
  expect(await heard(path)).toEqual(expect.arrayContaining([doubt, { code: 'skipped-rows' }]))
  const onWarning = vi.fn()
  await icebreaker.importRatings(path, { name: 'doubtful', onWarning })
  expect(onWarning).toHaveBeenCalledWith(expect.stringContaining('neutral'), doubt)
  expect(await heard('doubtful', { header: true })).toContainEqual({
    code: 'ignored-option',
    setting: 'header',
  })
})

it.each<[() => Promise<unknown>, RegExp]>([
  [() => icebreaker.select(ratings, undefined as never), /a budget or a psi/],
  [() => icebreaker.psi(ratings, undefined as never), /items/],
  [() => icebreaker.replay(ratings, undefined as never), /newcomers/],
  [() => icebreaker.psi(ratings, { items: [1, 2] as never }), /items\[0\] must be text/],
  [() => icebreaker.psi(ratings, {} as never), /items is missing/],
  [() => icebreaker.recommend(ratings, null as never), /must be an object/],
  [() => icebreaker.importRatings(ratings, 'name' as never), /must be an object/],
  [() => icebreaker.compare(ratings, { lists: 'mine' as never }), /lists/],
  [() => icebreaker.inspect(ratings, { signal: new AbortController() as never }), /AbortSignal/],
  [() => icebreaker.inspect(ratings, { onProgress: true as never }), /onProgress/],
])('names what a caller without types got wrong (%#)', async (call, cause) => {
  await expect(call()).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(cause) })
})

it('warns of reading options that come too late, and deletes what is in use only by force', async () => {
  await icebreaker.importRatings(ratings, { name: 'old' })
  expect((await icebreaker.inspect('old', { notRated: '1' })).warnings).toEqual([
    expect.stringMatching(/already stored, so notRated had no effect/),
  ])
  await commandLine(home).json('psi', 'old', '--items=1', '--save=Kept')
  await expect(icebreaker.deleteDataset('old')).rejects.toThrow(/lists \(Kept\)/)
  await icebreaker.deleteDataset('old', { force: true })
  await expect(icebreaker.inspect('old')).rejects.toThrow(/no data set/)
})

it('tells of skipped rows, where the result has no room for it too', async () => {
  const path = scratchFile('torn.csv', `${readFileSync(join(ratings, 'ratings.csv'), 'utf8').trimEnd()}\nu\n`)
  const heard: string[] = []
  await icebreaker.nextQuestion(path, { onWarning: (warning) => heard.push(warning) })
  expect(heard).toEqual([expect.stringMatching(/^torn.csv has 1 unreadable row/)])
  expect((await icebreaker.select(path, { budget: 1 })).warnings).toEqual(heard)
  expect((await icebreaker.compare(path, { methods: ['random'], budgets: [1] })).notes).toContain(heard[0])
})

it.each([home, { hom: home }, { home: '' }])('opens no other store than was meant (%#)', (settings) => {
  expect(() => openIcebreaker(settings as never)).toThrow(InputError)
})

it('finds an id whose accents were typed apart', async () => {
  const path = scratchFile('accents.csv', 'user,item,rating\nu,Ame\u0301lie,5\nu,b,5')
  const { items } = await icebreaker.psi(path, { items: ['Ame\u0301lie'], minRatings: 1 })
  expect(items[0].id).toBe('Am\u00e9lie')
})

it('runs the example of its page, which ends without closing it', async () => {
  const [, example] = /```js\n([^]*?)```/.exec(
    readFileSync(resolve(__dirname, '../../docs/reference.md'), 'utf8'),
  )!
  const script = example.replace("'icebreaker'", `'${pathToFileURL(BUILT_LIBRARY)}'`)
  const { outcome } = startProcess(scratchFolder(), process.execPath, ['--input-type=module', '-e', script])
  expect(await outcome).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Ψ is \d.* passes \d.*\nAsk about .+ recommend .+\n$/),
  })
})
