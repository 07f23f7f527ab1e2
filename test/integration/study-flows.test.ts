import Papa from 'papaparse'
import { beforeAll, describe, expect, it } from 'vitest'
import type { PlanChoice } from '../../src/contract/sessions'
import type { ParticipantView } from '../../src/contract/studies'
import { smallRatings } from '../support/ratings-files'
import { testService } from '../support/service'

const { home, service, ask } = testService()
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
  return { who, opened: await ask('participant.open', who) }
}

/** Likes the first item, and dislikes the second. */
function picksOn({ page }: ParticipantView) {
  const items = page!.items.map(({ id }) => id)
  return { items, likes: items.slice(0, 1), dislikes: items.slice(1, 2) }
}

async function judgeAll(who: { study: string; code: string }): Promise<string[]> {
  const judged: string[] = []
  for (let { item } = await ask('participant.open', who); item;) {
    judged.push(item.id)
    item = (await ask('participant.judge', { ...who, item: item.id, score: 4 })).item
  }
  return judged
}

describe('a participant in a flow', () => {
  it('searches, names and picks without seeing a count or a method', async () => {
    const { who, opened } = await enrolled('Blind')
    expect(opened).toMatchObject({ stage: 'interview', screen: 'favourites', item: null, canUndo: false })
    for (const query of ['', ' ?'])
      expect(await ask('participant.search', { study: who.study, query })).toEqual([])
    const found = await ask('participant.search', { study: who.study, query: `film ${popular[9]}` })
    const named = await ask('participant.favourite', { ...who, item: found[0].id })
    expect(named.favourites).toEqual([found[0]])
    const first = await ask('participant.finishFavourites', who)
    expect(first).toMatchObject({ screen: 'page', page: { number: 1, of: 2 } })
    for (const item of [found[0], ...first.page!.items]) expect(item).not.toHaveProperty('likes')
    expect(JSON.stringify([found, named, first])).not.toMatch(/adaptive|ratings|score|chance/i)
    await expect(ask('participant.favourite', { ...who, item: popular[0] })).rejects.toThrow(/current step/)
  })

  it('resumes with their picks, submits once, and undoes back to the favourites', async () => {
    const { who } = await enrolled('Undo')
    await ask('participant.favourite', { ...who, item: popular[0] })
    const first = await ask('participant.finishFavourites', who)
    const { items, ...picked } = picksOn(first)
    const picks = { ...who, items, ...picked }
    await ask('participant.keepPicks', picks)
    const withPicks = { ...first, page: { ...first.page, ...picked } }
    expect(await testService(home).ask('participant.open', who)).toEqual(withPicks)

    const results = await Promise.all([1, 2].map(() => service.call('participant.submitPage', picks)))
    expect(results.filter(({ ok }) => ok)).toHaveLength(1)
    const { step } = (await ask('participant.open', who)).lastScreen!
    expect(await ask('participant.undo', { ...who, step })).toEqual(withPicks)
    await expect(ask('participant.undo', { ...who, step })).rejects.toThrow(/current step/)
    const back = await ask('participant.undo', who)
    expect(back).toMatchObject({ screen: 'favourites', page: null, favourites: [{ id: popular[0] }] })
    expect((await ask('participant.undo', who)).favourites).toEqual([])
  })

  it('takes back the last page only by naming it', async () => {
    const { who, opened } = await enrolled('Last page', {
      kind: 'most-rated',
      flow: { pages: 1, pageSize: 4 },
    })
    expect(picksOn(opened).items).toEqual(popular.slice(0, 4))
    const judging = await ask('participant.submitPage', { ...who, ...picksOn(opened) })
    expect(judging).toMatchObject({ stage: 'judging', screen: null, page: null, canUndo: false })
    await expect(ask('participant.undo', who)).rejects.toThrow(/current step/)
    const back = await ask('participant.undo', { ...who, step: judging.lastScreen!.step })
    expect(back).toMatchObject({ stage: 'interview', page: { likes: [popular[0]] } })
  })

  it('is neither shown nor recommended a banned item', async () => {
    const ban = popular.slice(0, 30)
    const { who, opened } = await enrolled(
      'Ban',
      { kind: 'adaptive', flow: { pages: 1 }, limits: { ban } },
      10,
    )
    await ask('participant.submitPage', { ...who, ...picksOn(opened) })
    const met = [...picksOn(opened).items, ...(await judgeAll(who))]
    expect(met).toHaveLength(30)
    expect(met.filter((item) => ban.includes(item))).toEqual([])
  })
})

describe('a study of flows', () => {
  it('accounts for favourites, picks, passed items and screens', async () => {
    const { who } = await enrolled('Counts')
    for (const item of popular.slice(0, 2)) await ask('participant.favourite', { ...who, item })
    await ask('participant.favourite', { ...who, item: popular[1], on: false })
    const first = await ask('participant.finishFavourites', who)
    await ask('participant.submitPage', { ...who, ...picksOn(first), likes: [], dislikes: [] })
    await ask('participant.undo', who)
    const second = await ask('participant.submitPage', { ...who, ...picksOn(first) })
    await ask('participant.submitPage', { ...who, ...picksOn(second), dislikes: [] })
    await judgeAll(who)

    const { results, hasCards } = await ask('studies.get', { id: who.study })
    expect(hasCards).toBe(false)
    const means = { favourites: 1, answered: 3, passed: 5, shown: 8, screens: 3, taps: 4 }
    for (const [measure, mean] of Object.entries(means))
      expect(results[0]).toHaveProperty([measure, 'mean'], mean)

    const { text } = await ask('studies.export', { id: who.study })
    const { data: rows, meta } = Papa.parse<Record<string, string>>(text, {
      header: true,
      skipEmptyLines: true,
    })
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
      item_title: `Film ${picksOn(first).items[1]}`,
    })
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
      /"3 adaptive pages of 20" and 2 judgements need 62 items, but "small" has only 60/,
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
