import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import type * as Library from '../../src'
import type { QuestionTree } from '../../src/interview/question-tree'
import { smallRatings } from '../support/ratings-files'
import { commandLine } from '../support/run-command'
import { scratchFile, scratchFolder } from '../support/scratch'

const library: typeof Library = createRequire(__filename)('../../out/main/index.js')
const home = scratchFolder()
const cli = commandLine(home)
const icebreaker = library.openIcebreaker({ home })
const idsOf = (items: { id: string }[]) => items.map(({ id }) => id)

const limits = { genres: ['Horror'], fromYear: 1960, ban: ['11', '14', '20', '26'] }
const limitFlags = ['--genres=Horror', '--from-year=1960', '--ban=11,14,20,26']
const isBarred = (id: string) => Number(id) % 3 !== 2 || Number(id) < 10 || limits.ban.includes(id)

beforeAll(() => icebreaker.importRatings(smallRatings(), { name: 'small' }))
afterAll(() => icebreaker.close())

describe('next', () => {
  it('gives the same page within the limits as the library, without what was named or passed', async () => {
    const items = await icebreaker.nextPage('small', {
      favourites: ['17'],
      passed: ['23'],
      count: 5,
      ...limits,
    })
    expect(new Set([...idsOf(items), '17', '23']).size).toBe(7)
    expect(idsOf(items).filter(isBarred)).toEqual([])
    const flags = ['--favourites=17', '--passed=23', '--count=5', ...limitFlags]
    expect(await cli.json('next', 'small', ...flags)).toEqual({ item: items[0], items })
  })

  it('gives the library a page of 20, or one item', async () => {
    expect(await icebreaker.nextPage('small')).toHaveLength(20)
    expect([await icebreaker.nextQuestion('small', limits)]).toEqual(
      await icebreaker.nextPage('small', { count: 1, ...limits }),
    )
    await expect(icebreaker.nextQuestion('small', { count: 5 } as object)).rejects.toThrow(/nextPage/)
  })

  it('names the filter that leaves too little', async () => {
    const { stdout, stderr } = await cli.run(
      'next',
      'small',
      '--genres=Horror',
      '--from-year=2020',
      '--format=json',
    )
    expect(JSON.parse(stdout)).toEqual({ item: null, items: [] })
    expect(stderr).toContain(
      'No item that is left to ask is of 2020 or later. Change the first year (--from-year).',
    )
    const heard: string[] = []
    const page = await icebreaker.nextPage('small', { toYear: 1951, onWarning: (text) => heard.push(text) })
    expect(heard).toEqual([expect.stringContaining(`only ${page.length} item`)])
  })
})

describe('recommend', () => {
  it.each(['ranking', 'min-cut'] as const)('keeps to the limits with %s', async (predictor) => {
    const { items } = await icebreaker.recommend('small', { favourites: ['1'], predictor, ...limits })
    expect(items).toHaveLength(10)
    expect(idsOf(items).filter(isBarred)).toEqual([])
  })

  it('calls a favourite a like, and may recommend what was passed', async () => {
    const { items, warnings } = await icebreaker.recommend('small', {
      favourites: ['1'],
      passed: ['2', '61'],
      top: 60,
    })
    expect(idsOf(items)).toContain('2')
    expect(idsOf(items)).not.toContain('1')
    const reasons = items.flatMap(({ because }) => because.map(({ id, response }) => `${response} ${id}`))
    expect(new Set(reasons)).toEqual(new Set(['like 1']))
    expect(warnings).toEqual([])
  })

  it('lets the more telling of two answers that agree stand', async () => {
    const plain = { favourites: ['1'], dislike: ['2'] }
    expect(await icebreaker.recommend('small', { ...plain, like: ['1'], passed: ['2'] })).toEqual(
      await icebreaker.recommend('small', plain),
    )
  })

  it('does not let a pass undo a rating in a history', async () => {
    const history = scratchFile(
      'ratings.csv',
      'Date,Name,Year,Letterboxd URI,Rating\n2020-01-01,Film 2,1952,,5',
    )
    const { items } = await icebreaker.recommend('small', { history, passed: ['2'], top: 60 })
    expect(idsOf(items)).not.toContain('2')
  })

  it.each<[Library.Answers & Library.RecommendSettings, string]>([
    [{ like: ['1'], passed: ['1'] }, '"1" is given as both passed and like'],
    [{ favourites: ['1'], passed: ['1'] }, 'both passed and favourite'],
    [{ favourites: ['1'], dislike: ['1'] }, 'both dislike and favourite'],
    [{ ban: ['nope'] }, 'Unknown id "nope"'],
  ])('refuses %j', async (options, cause) => {
    await expect(icebreaker.recommend('small', options)).rejects.toThrow(cause)
  })

  it('shows a table without the chance, which files keep', async () => {
    expect((await cli.run('recommend', 'small', '--like=1')).stdout).toMatch(
      /^ ?# +id +title +year +because you\n[^%]+$/,
    )
    expect((await cli.run('recommend', 'small', '--like=1', '--format=csv')).stdout).toContain(',chance,')
  })
})

describe('tree', () => {
  it('starts after the answers, and keeps its questions and leaves to the limits', async () => {
    const { root, items } = await cli.json<QuestionTree>(
      'tree',
      'small',
      '--depth=1',
      '--favourites=17',
      ...limitFlags,
    )
    const start = { favourites: ['17'], ...limits }
    const { id } = (await icebreaker.nextQuestion('small', start))!
    const picks = await icebreaker.recommend('small', { ...start, dislike: [id] })
    expect(root).toMatchObject({ ask: id, dislike: { recommend: idsOf(picks.items) } })
    expect(idsOf(items).filter((each) => each === '17' || isBarred(each))).toEqual([])
  })

  it('refuses a filter that leaves nothing', async () => {
    expect(await cli.refusal('tree', 'small', '--to-year=1900')).toContain('(--to-year)')
  })
})

describe('replay and compare', () => {
  const newcomers = scratchFile('new.csv', 'user,item,rating\nann,17,5\nann,23,1\nbob,29,1')
  const replay = ['replay', 'small', '--newcomers', newcomers]

  it('replay shows the pages that next does, and recommends what recommend does', async () => {
    const flags = [
      '--method=adaptive',
      '--favourites=3',
      '--page-size=3',
      '--budget=5',
      '--adventure=0.5',
      '--top=3',
    ]
    const [ann] = (await cli.json<Library.Replay>(...replay, ...flags, ...limitFlags)).users
    const start = { favourites: ['17'], ...limits }
    const first = idsOf(await icebreaker.nextPage('small', { ...start, count: 3 }))
    const second = idsOf(await icebreaker.nextPage('small', { ...start, passed: first, count: 2 }))
    const asked = [...first, ...second]
    const { items } = await icebreaker.recommend('small', {
      ...start,
      passed: asked,
      ban: [...limits.ban, '23'],
      top: 3,
    })
    expect(ann).toEqual({ user: 'ann', named: ['17'], asked, recommended: idsOf(items), screens: 3, taps: 1 })
  })

  it('replay takes a history, or favourites alone', async () => {
    const { users } = await cli.json<Library.Replay>(...replay, '--method=history')
    const { items } = await icebreaker.recommend('small', { like: ['17'], dislike: ['23'] })
    expect(users[0].recommended).toEqual(idsOf(items))
    expect((await icebreaker.replay('small', { newcomers, budget: 0, favourites: 3 })).users).toMatchObject([
      { named: ['17'], asked: [] },
      { named: [], asked: [] },
    ])
  })

  it.each([
    [['--method=history', '--budget=4'], 'Drop --budget.'],
    [['--method=helf', '--budget=30', '--genres=Horror'], '(--genres)'],
  ])('replay refuses %j', async (flags, remedy) => {
    expect(await cli.refusal(...replay, ...flags)).toContain(remedy)
  })

  it('compare records its flow and limits, and puts the cost beside each score', async () => {
    const settings = { budgets: [0, 8], favourites: 2, pageSize: 4, overlook: 0.3, adventure: 0.5, ...limits }
    const comparison = await icebreaker.compare('small', { methods: ['most-rated'], ...settings })
    expect(comparison).toMatchObject({ settings, results: [{ screens: 1 }, { screens: 3, shown: 8 }] })

    const flags = ['--budgets=0,8', '--favourites=2', '--page-size=4', '--overlook=0.3', '--adventure=0.5']
    const report = scratchFile('report.html', '')
    const { stdout } = await cli.run(
      'compare',
      'small',
      '--methods=most-rated',
      ...flags,
      ...limitFlags,
      '--report',
      report,
    )
    expect(stdout).toMatch(/^method +budget +screens +taps +shown /)
    expect(stdout).toContain(comparison.verdict)
    expect(readFileSync(report, 'utf8')).toContain('only Horror; from 1960; 4 items banned')
  })
})
