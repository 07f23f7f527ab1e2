import Papa from 'papaparse'
import { beforeAll, describe, expect, it } from 'vitest'
import type { PlanChoice } from '../../src/contract/sessions'
import { drivers, OUT_OF_TURN, pageOf, screenOf, shownIn } from '../support/interview'
import { smallRatings } from '../support/ratings-files'
import { testService } from '../support/service'

const { home, service, ask } = testService()
const { act, goOn, open, pick, submit, takePart, undo } = drivers(ask)
const dataset = 'small'
const PAGES = { kind: 'adaptive', flow: { favourites: true, pages: 2, pageSize: 4 } } as const
let popular: string[]

beforeAll(async () => {
  await ask('datasets.import', { file: service.grant(smallRatings()), name: dataset })
  const items = await ask('items.search', { data: { dataset }, query: '', limit: 60 })
  popular = items.sort((one, other) => other.ratings - one.ratings).map(({ id }) => id)
})

const create = (name: string, conditions: PlanChoice[], judgements = 2) =>
  ask('studies.create', { dataset, name, conditions, length: 2, judgements })

async function enrolled(name: string, plan: PlanChoice = PAGES, judgements?: number) {
  const { id: study } = await create(name, [plan], judgements)
  const who = { study, code: (await ask('studies.enrol', { id: study })).codes[0] }
  return { who, opened: await open(who) }
}

async function exported(id: string) {
  const { text } = await ask('studies.export', { id })
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true })
}

describe('a participant in a flow', () => {
  it('searches, names and picks without seeing a count or a method', async () => {
    const { who, opened } = await enrolled('Blind')
    expect(opened).toMatchObject({ screen: { kind: 'favourites' }, lastStep: null })
    for (const query of ['', ' ?'])
      expect(await ask('participant.search', { study: who.study, query })).toEqual([])
    const found = await ask('participant.search', { study: who.study, query: `film ${popular[9]}` })
    const named = await act(who, { kind: 'favourite', item: found[0].id })
    expect(screenOf(named, 'favourites').named).toEqual([{ ...found[0], match: undefined }])
    const first = await act(who, { kind: 'favourites-done' })
    expect(first.screen).toMatchObject({ number: 1, of: 2 })
    for (const item of [found[0], ...screenOf(first, 'page').items]) expect(item).not.toHaveProperty('likes')
    expect(JSON.stringify([found, named, first])).not.toMatch(/adaptive|ratings|score|chance/i)
    await expect(act(who, { kind: 'favourite', item: popular[0] })).rejects.toThrow(OUT_OF_TURN)
  })

  it('resumes with their picks, submits once, and undoes back to the favourites', async () => {
    const { who } = await enrolled('Undo')
    await act(who, { kind: 'favourite', item: popular[0] })
    const first = await act(who, { kind: 'favourites-done' })
    const picked = await pick(first, 'like', 'dislike')
    expect(screenOf(picked, 'page').picks).toHaveLength(2)
    expect(await drivers(testService(home).ask).open(who)).toEqual(picked)

    const results = await Promise.allSettled([goOn(picked), goOn(picked)])
    expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(1)
    const second = await open(who)
    expect(await undo(second)).toEqual(picked)
    await expect(undo(second)).rejects.toThrow(OUT_OF_TURN)
    const back = await undo(picked)
    expect(back.screen).toMatchObject({ kind: 'favourites', named: [{ id: popular[0] }] })
    expect((await undo(back)).screen).toEqual({ kind: 'favourites', named: [] })
  })

  it('takes back the last page before any judgement', async () => {
    const { opened } = await enrolled('Last page', { kind: 'most-rated', flow: { pages: 1, pageSize: 4 } })
    expect(pageOf(opened)).toEqual(popular.slice(0, 4))
    const judging = await goOn(await pick(opened, 'like'))
    expect(judging.screen.kind).toBe('judgement')
    expect((await undo(judging)).screen).toMatchObject({ picks: [{ item: popular[0], response: 'like' }] })
  })

  it('is neither shown nor recommended a banned item', async () => {
    const ban = popular.slice(0, 30)
    const { who, opened } = await enrolled(
      'Ban',
      { kind: 'adaptive', flow: { pages: 1 }, limits: { ban } },
      10,
    )
    await submit(opened)
    const met = [...pageOf(opened), ...(await takePart(who)).flatMap(shownIn)]
    expect(met).toHaveLength(30)
    expect(met.filter((item) => ban.includes(item))).toEqual([])
  })
})

describe('a study of flows', () => {
  it('accounts for favourites, picks, passed items and screens', async () => {
    const { who } = await enrolled('Counts')
    for (const item of popular.slice(0, 2)) await act(who, { kind: 'favourite', item })
    await act(who, { kind: 'unfavourite', item: popular[1] })
    const first = await act(who, { kind: 'favourites-done' })
    await undo(await goOn(first))
    await goOn(await pick(await submit(first), 'like'))
    await takePart(who)

    const { results, hasCards } = await ask('studies.get', { id: who.study })
    expect(hasCards).toBe(false)
    const means = { favourites: 1, answered: 3, passed: 5, shown: 8, screens: 3, taps: 4 }
    for (const [measure, mean] of Object.entries(means))
      expect(results[0]).toHaveProperty([measure, 'mean'], mean)

    const { data: rows, meta } = await exported(who.study)
    expect(meta.fields!.slice(13, 16)).toEqual(['undone', 'screen', 'position'])
    const page = (screen: number, undone: boolean, ...picks: string[]) =>
      [0, 1, 2, 3].map((at) => `page ${picks[at] ?? 'passed'} ${undone} ${screen} ${at + 1}`)
    const told = rows.map((row) =>
      [row.event, row.response, row.undone, row.screen, row.position].filter(Boolean).join(' '),
    )
    expect(told).toEqual([
      ...['enrolment', 'start', 'favourite false 1', 'favourite false 1', 'unfavourite false 1'],
      ...['favourites-done false 1', ...page(2, true), 'undo 2'],
      ...[...page(2, false, 'like', 'dislike'), ...page(3, false, 'like')],
      ...['judgement false', 'judgement false'],
    ])
    expect(rows[7]).toMatchObject({
      sequence: '6',
      ms_since_previous: '',
      item_title: `Film ${pageOf(first)[1]}`,
    })
  })

  it('logs a pick whose page never came back with the last page, without a position', async () => {
    const favourite = { kind: 'favourite', item: popular[59] } as const
    const rehearsed = await goOn(await act((await enrolled('Rehearsal')).who, favourite))
    const later = [...pageOf(rehearsed), ...pageOf(await goOn(rehearsed))]
    const { who, opened } = await enrolled('Left behind')
    const left = await goOn(opened)
    const item = pageOf(left).find((id) => !later.includes(id))!
    await undo(await act(who, { kind: 'pick', item, response: 'dislike' }))
    const first = await goOn(await act(who, favourite))
    expect(screenOf(first, 'page').elsewhere).toMatchObject([{ id: item }])
    const second = await goOn(first)
    await goOn(second)
    expect((await takePart(who)).flatMap(shownIn)).not.toContain(item)

    const rows = (await exported(who.study)).data.filter(({ event }) => event === 'page')
    expect(rows.map(({ item_id }) => item_id)).toEqual([...later, item])
    const { sequence } = rows[4]
    expect(rows[8]).toMatchObject({
      sequence,
      screen: '3',
      position: '',
      response: 'dislike',
      undone: 'false',
    })
    expect((await ask('studies.get', { id: who.study })).results[0]).toMatchObject({
      answered: { mean: 1 },
      passed: { mean: 8 },
      shown: { mean: 8 },
    })
  })

  it('logs nothing of the picks on a page that is still open', async () => {
    const { who, opened } = await enrolled('Midway')
    const second = await submit(await goOn(opened))
    const before = await exported(who.study)
    await pick(second, 'like')
    expect(await exported(who.study)).toEqual(before)
  })

  it('names each flow apart', async () => {
    const { conditions } = await create('Names', [
      { kind: 'adaptive' },
      PAGES,
      { kind: 'adaptive', flow: { favourites: true } },
      { kind: 'adaptive', flow: { favourites: true, pages: 0 } },
      { kind: 'adaptive', flow: { adaptivePages: 1 } },
      { kind: 'most-rated', flow: { pages: 2, pageSize: 5 } },
      { kind: 'most-rated', flow: { favourites: true, adaptivePages: 1 } },
      { kind: 'most-rated', limits: { minCandidateRatings: 12 } },
    ])
    expect(conditions).toEqual([
      'Adaptive interview',
      'Favourites, then 2 adaptive pages of 4',
      'Favourites, then adaptive cards',
      'Favourites',
      'Adaptive cards, then 1 adaptive page of 20',
      'Most-rated list on 2 pages of 5',
      'Favourites, then Most-rated list on cards, then 1 adaptive page of 20',
      'Most-rated list (at least 12 ratings)',
    ])
  })

  it('keeps two that differ only in which items they ban, and refuses two that ban the same', async () => {
    const banning = (...ban: string[]): PlanChoice => ({ kind: 'most-rated', limits: { ban } })
    const [first, second] = popular
    expect((await create('Bans', [banning(first), banning(second)])).conditions).toEqual([
      `Most-rated list (1 banned: Film ${first})`,
      `Most-rated list (1 banned: Film ${second})`,
    ])
    await expect(create('Same bans', [banning(first, second), banning(second, first)])).rejects.toThrow(
      /Two conditions/,
    )
  })

  it('refuses pages that the data or the limits cannot fill', async () => {
    await expect(create('Long', [{ kind: 'adaptive', flow: { pages: 3 } }])).rejects.toThrow(
      /"3 adaptive pages of 20" and 2 judgements need 62 items, but "small" has only 61/,
    )
    const { id } = await ask('datasets.demo', {})
    const conditions: PlanChoice[] = [
      { kind: 'adaptive', flow: { pages: 5 }, limits: { fromYear: 1999, toYear: 1999 } },
    ]
    await expect(ask('studies.create', { dataset: id, name: 'Narrow', conditions })).rejects.toThrow(
      /shows 100 items, but its limits leave only/,
    )
    const few = { dataset: id, name: 'Narrow', length: 2, judgements: 98 }
    await expect(
      ask('studies.create', { ...few, conditions: [{ ...conditions[0], flow: {} }] }),
    ).rejects.toThrow(/needs 100 items with its judgements, but its limits leave only/)
  })
})
