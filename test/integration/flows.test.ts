import { beforeAll, describe, expect, it } from 'vitest'
import type { InputOf } from '../../src/contract/operations'
import { DEFAULT_PLAN, type Session, type PlanChoice } from '../../src/contract/sessions'
import { cardOf, drivers, idsOf, OUT_OF_TURN, pageOf, screenOf } from '../support/interview'
import { smallRatings } from '../support/ratings-files'
import { testService } from '../support/service'

const { home, service, ask } = testService()
const { act, answer, goOn, pick, rate, submit, undo } = drivers(ask)
let dataset: string
let data: { dataset: string }
let popular: string[]

beforeAll(async () => {
  dataset = (await ask('datasets.demo', {})).id
  data = { dataset }
  popular = idsOf((await ask('lists.select', { data, method: 'most-rated', budget: 30 })).items)
})

const start = (plan: PlanChoice, more: Partial<InputOf<'sessions.start'>> = {}) =>
  ask('sessions.start', { dataset, plan, ...more })
const onPages = (pages: number, pageSize = 5) => start({ kind: 'adaptive', flow: { pages, pageSize } })
const recommended = async (id: string) => idsOf((await ask('sessions.recommend', { id, top: 5000 })).items)

describe('the default flow', () => {
  it('goes from favourites over two pages to the predictions', async () => {
    const { id, ...opened } = await start(DEFAULT_PLAN)
    expect(opened).toMatchObject({
      planLabel: 'Favourites, then 2 adaptive pages of 20',
      screen: { kind: 'favourites', named: [] },
      finished: false,
    })
    const named = await act({ id }, { kind: 'favourite', item: popular[0] })
    expect(named).toMatchObject({ likes: 1, answers: [{ response: 'favourite' }] })
    const first = await act({ id }, { kind: 'favourites-done' })
    expect(first.screen).toMatchObject({ kind: 'page', number: 1, of: 2, picks: [] })
    const second = await submit(first)
    expect(second).toMatchObject({
      likes: 2,
      dislikes: 1,
      lastStep: { action: { kind: 'page', items: pageOf(first) } },
    })
    expect(idsOf(second.passed)).toEqual(pageOf(first).slice(2))
    const end = await submit(second)
    expect(end).toMatchObject({ finished: true, screen: null, likes: 3, dislikes: 2 })
    expect(new Set([popular[0], ...pageOf(first), ...pageOf(second)]).size).toBe(41)
    expect(await recommended(id)).toEqual(expect.arrayContaining(idsOf(end.passed)))
  })
})

describe('favourites', () => {
  it('can be removed, which brings back an earlier rating, and naming one twice is one step', async () => {
    const { id } = await start(DEFAULT_PLAN)
    const [rated, fresh] = popular
    await rate({ id }, rated, 'dislike')
    await act({ id }, { kind: 'favourite', item: rated })
    const { lastStep } = await act({ id }, { kind: 'favourite', item: fresh })
    expect((await act({ id }, { kind: 'favourite', item: fresh })).lastStep).toEqual(lastStep)
    await act({ id }, { kind: 'unfavourite', item: fresh })
    const { answers } = await act({ id }, { kind: 'unfavourite', item: rated })
    expect(answers).toEqual([
      { item: expect.objectContaining({ id: rated }), response: 'dislike', origin: 'own' },
    ])
    await expect(act({ id }, { kind: 'favourite', item: 'nothing' })).rejects.toThrow(/nothing/)
  })

  it('are finished once, and come back on an undo with a first page that follows them', async () => {
    const { id } = await start(DEFAULT_PLAN)
    const skipped = await act({ id }, { kind: 'favourites-done' })
    await expect(act({ id }, { kind: 'favourites-done' })).rejects.toThrow(OUT_OF_TURN)
    expect(await undo(skipped)).toMatchObject({ screen: { kind: 'favourites' }, lastStep: null })
    await act({ id }, { kind: 'favourite', item: pageOf(skipped)[0] })
    expect(pageOf(await act({ id }, { kind: 'favourites-done' }))).not.toContain(pageOf(skipped)[0])
  })

  it('can be named amid cards, and count as no card', async () => {
    const { id, screen } = await start({ kind: 'most-rated' }, { length: 3 })
    const named = await act({ id }, { kind: 'favourite', item: popular[20] })
    expect(named).toMatchObject({ screen: { ...screen, done: 0, total: 3 }, likes: 1 })
  })

  it('stay favourites when their open page is submitted, picked or not', async () => {
    const session = await onPages(1)
    const [picked, , unpicked] = pageOf(session)
    for (const item of [picked, unpicked]) await act(session, { kind: 'favourite', item })
    const { answers, passed } = await submit(session)
    expect(answers.flatMap(({ item, response }) => (response === 'favourite' ? item.id : []))).toEqual([
      picked,
      unpicked,
    ])
    expect(idsOf(passed)).toEqual(pageOf(session).slice(3))
  })

  it('come along to a new session, and passed items do not', async () => {
    const { id } = await submit(await onPages(1))
    const { answers } = await act({ id }, { kind: 'favourite', item: popular[29] })
    const carried = await start({ kind: 'adaptive' }, { answersOf: id, length: 0 })
    expect(carried.answers).toEqual(answers.map((answer) => ({ ...answer, origin: 'history' })))
    expect(carried.passed).toEqual([])
  })

  it('reach the pages and the predictor as the stateless operations take them', async () => {
    const { id } = await start(DEFAULT_PLAN)
    const favourites = [popular[29]]
    await act({ id }, { kind: 'favourite', item: favourites[0] })
    const first = await act({ id }, { kind: 'favourites-done' })
    const [liked, disliked, ...passed] = pageOf(first)
    const answers = { data, favourites, like: [liked], dislike: [disliked], passed }
    expect(pageOf(await submit(first))).toEqual(idsOf(await ask('adaptive.page', { ...answers, count: 20 })))
    expect((await ask('sessions.recommend', { id })).items).toEqual(
      (await ask('recommend.once', answers)).items,
    )
  })
})

describe('a page', () => {
  it('is taken once when it is sent twice at once', async () => {
    const session = await pick(await onPages(3), 'like')
    const results = await Promise.allSettled([goOn(session), goOn(session)])
    expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(1)
    expect(await ask('sessions.get', { id: session.id })).toMatchObject({
      likes: 1,
      screen: { number: 2, picks: [] },
    })
  })

  it('refuses picks that are not on it, and answers to cards', async () => {
    const session = await onPages(1)
    const [item] = pageOf(session)
    const stray = popular.find((id) => !pageOf(session).includes(id))!
    await expect(act(session, { kind: 'pick', item: stray, response: 'like' })).rejects.toThrow(OUT_OF_TURN)
    await expect(act(session, { kind: 'pick', item: 'x', response: 'like' })).rejects.toThrow(OUT_OF_TURN)
    await expect(act(session, { kind: 'answer', item, response: 'like' })).rejects.toThrow(OUT_OF_TURN)
    expect(await ask('sessions.get', { id: session.id })).toEqual(session)
  })

  it('has one mark on an item at most, which counts at once and can be taken away', async () => {
    const liked = await pick(await onPages(1), 'like')
    expect(liked).toMatchObject({ likes: 1, lastStep: null })
    expect(await pick(liked, 'like')).toEqual(liked)
    expect(await pick(liked, 'dislike')).toMatchObject({
      likes: 0,
      screen: { picks: [{ response: 'dislike' }] },
    })
    expect(await pick(liked, null)).toMatchObject({ answers: [], screen: { picks: [] } })
  })

  it('keeps its items and picks through other changes and a restart', async () => {
    const session = await onPages(2)
    const { id } = await pick(session, 'like', 'dislike')
    const [rated, marked] = popular.filter((item) => !pageOf(session).includes(item))
    await rate({ id }, rated, 'like')
    await undo(await act({ id }, { kind: 'mark', item: marked, mark: 'watchlist' }))
    await ask('sessions.rename', { id, name: 'Renamed' })
    const [liked, disliked] = pageOf(session)
    const picks = [
      { item: liked, response: 'like' },
      { item: disliked, response: 'dislike' },
    ]
    const resumed = await testService(home).ask('sessions.get', { id })
    expect([resumed.name, resumed.screen]).toEqual(['Renamed', { ...session.screen, picks }])
  })

  it('opens again by one undo, with its picks and those of the page that was left', async () => {
    const first = await pick(await onPages(2), 'like', 'dislike')
    const second = await pick(await goOn(first), 'like', 'dislike')
    const end = await goOn(second)
    expect(await undo(end)).toEqual({ ...second, updatedAt: expect.any(String) })
    await expect(undo(end)).rejects.toThrow(OUT_OF_TURN)
    const back = await undo(second)
    const [one, two] = [screenOf(first, 'page'), screenOf(second, 'page')]
    expect(back).toMatchObject({ likes: 2, dislikes: 2, passed: [], lastStep: null })
    expect(back.screen).toEqual({
      ...one,
      elsewhere: two.items.slice(0, 2),
      picks: [...one.picks, ...two.picks],
    })
    expect((await goOn(back)).screen).toEqual(two)
  })

  it('never shows what was rated, named, shown or dismissed, down to the last item', async () => {
    const small = (await ask('datasets.import', { file: service.grant(smallRatings()) })).id
    const all = idsOf(await ask('items.search', { data: { dataset: small }, query: '', limit: 99 }))
    const { id } = await start(
      { kind: 'most-rated', flow: { favourites: true, pages: 1, adaptivePages: 9 } },
      { dataset: small },
    )
    await act({ id }, { kind: 'favourite', item: all[0] })
    await rate({ id }, all[1], 'unseen')
    await act({ id }, { kind: 'mark', item: all[2], mark: 'dismissed' })
    const seen: string[] = []
    for (
      let session = await act({ id }, { kind: 'favourites-done' });
      session.screen;
      session = await goOn(await pick(session, 'like'))
    )
      seen.push(...pageOf(session))
    expect(seen.sort()).toEqual(all.slice(3).sort())
    await expect(act({ id }, { kind: 'another-page' })).rejects.toMatchObject({
      code: 'nothing-left',
      message: expect.stringMatching(/No item is left/),
    })
  })
})

describe('ending early', () => {
  it('leaves the favourites named, and can go on to the pages', async () => {
    const { id } = await start(DEFAULT_PLAN)
    await act({ id }, { kind: 'favourite', item: popular[0] })
    expect(await act({ id }, { kind: 'skip' })).toMatchObject({ finished: true, likes: 1, canAskMore: true })
    const resumed = await act({ id }, { kind: 'more-questions' })
    expect(resumed.screen).toMatchObject({ kind: 'favourites', named: [{ id: popular[0] }] })
    expect((await goOn(resumed)).screen).toMatchObject({ number: 1, of: 2 })
  })

  it('counts the picks of the open page, passes nothing, and is undone to that page', async () => {
    for (const session of [await pick(await onPages(2), 'like'), await onPages(2)]) {
      const skipped = await act(session, { kind: 'skip' })
      expect(skipped).toMatchObject({ finished: true, answers: session.answers, passed: [] })
      const like = session.answers.map(({ item }) => item.id)
      expect((await ask('sessions.recommend', { id: session.id })).items).toEqual(
        (await ask('recommend.once', { data, like })).items,
      )
      expect(await undo(skipped)).toEqual({ ...session, updatedAt: expect.any(String) })
    }
  })
})

describe('another page', () => {
  it('opens once in a finished card session, and counts as none of its cards', async () => {
    const { id } = await answer(await start({ kind: 'most-rated' }, { length: 1 }), 'like')
    const [opened, twin] = await Promise.all([1, 2].map(() => act({ id }, { kind: 'another-page' })))
    expect(twin.screen).toEqual(opened.screen)
    expect(opened).toMatchObject({ finished: false, screen: { kind: 'page', number: 1, of: null } })
    expect(pageOf(opened)).toHaveLength(20)
    expect(await submit(opened)).toMatchObject({ finished: true, likes: 2 })
    expect((await act({ id }, { kind: 'another-page' })).screen).toMatchObject({ number: 2, of: null })
    expect((await act({ id }, { kind: 'skip' })).finished).toBe(true)
    expect((await act({ id }, { kind: 'more-questions' })).screen).toMatchObject({ kind: 'card', done: 1 })
  })

  it("is as large as its flow's pages", async () => {
    expect(pageOf(await act(await submit(await onPages(1, 4)), { kind: 'another-page' }))).toHaveLength(4)
  })
})

describe('a list', () => {
  async function saved(name: string, settings: Partial<InputOf<'lists.select'>>) {
    const list = await ask('lists.select', { data, method: 'most-rated', ...settings })
    return { kind: 'list', listId: (await ask('lists.save', { dataset, name, list })).id } as const
  }

  it('comes as pages in its order, the last one short, and then adaptive pages', async () => {
    const flow = { pages: 9, pageSize: 5, adaptivePages: 1 }
    const first = await start({ ...(await saved('Seven', { budget: 7 })), flow })
    expect(first).toMatchObject({
      screen: { of: 3 },
      planLabel: 'Seven on 2 pages of up to 5, then 1 adaptive page of 5',
    })
    const second = await submit(first)
    expect([pageOf(first), pageOf(second)]).toEqual([popular.slice(0, 5), popular.slice(5, 7)])
    expect(pageOf(await submit(second))).toHaveLength(5)
  })

  it('comes as cards before adaptive pages, and an undo goes back to the last card', async () => {
    const first = await start({ kind: 'most-rated', flow: { adaptivePages: 1 } }, { length: 1 })
    expect(first.screen).toMatchObject({ kind: 'card', total: 1, item: { id: popular[0] } })
    const next = await answer(first, 'like')
    expect(next.screen).toMatchObject({ kind: 'page', number: 1, of: 1 })
    expect(cardOf(await undo(next))).toBe(popular[0])
  })

  it("hands its limits on to the pages that follow, beside the plan's own", async () => {
    const list = await saved('Dramas', { budget: 4, genres: ['Drama'], ban: [popular[0]] })
    const first = await start({ ...list, flow: { pages: 1, adaptivePages: 1 }, limits: { fromYear: 1990 } })
    const second = await submit(first)
    const extra = await act(await submit(second), { kind: 'another-page' })
    const items = [first, second, extra].flatMap((session) => screenOf(session, 'page').items)
    expect(items.filter(({ genres, year }) => !genres.includes('Drama') || year! < 1990)).toEqual([])
    expect([...idsOf(items), ...(await recommended(first.id))]).not.toContain(popular[0])
  })
})

describe('limits', () => {
  it.each([
    ['adaptive', {}],
    ['adaptive', { pages: 1 }],
    ['most-rated', {}],
    ['most-rated', { pages: 1 }],
  ] as const)('hold for %s with the flow %o, and for the predictions', async (kind, flow) => {
    const asked = (session: Session) =>
      'pages' in flow ? screenOf(session, 'page').items : [screenOf(session, 'card').item]
    const ban = idsOf(asked(await start({ kind, flow, limits: { genres: ['Comedy'] } })))
    const session = await start({ kind, flow, limits: { genres: ['Comedy'], ban } })
    expect(session.planLabel).toContain(`(Comedy, ${ban.length} banned)`)
    expect(asked(session).every(({ genres }) => genres.includes('Comedy'))).toBe(true)
    const met = [...idsOf(asked(session)), ...(await recommended(session.id))]
    expect(met.filter((item) => ban.includes(item))).toEqual([])
    const { items } = await ask('sessions.recommend', { id: session.id, fromYear: 2000 })
    expect(items.length).toBeGreaterThan(0)
    expect(items.filter(({ genres, year }) => !genres.includes('Comedy') || year! < 2000)).toEqual([])
  })

  it.each([
    [{ limits: { ban: ['nothing'] } }, /"nothing"/],
    [{ limits: { fromYear: 3000 } }, /No item .* 3000 or later/],
    [{ flow: { pages: 0 } }, /asks nothing/],
    [{ flow: { pages: 1, pageSize: 0 } }, /page size must be a whole number from 1/i],
  ])('and flows that cannot run are refused: %o', async (plan, cause) => {
    await expect(start({ kind: 'adaptive', ...plan })).rejects.toThrow(cause)
  })
})

it('gives a viewing without a rating as a reason, apart from the likes', async () => {
  const { id } = await start({ kind: 'adaptive', flow: { pages: 1 } })
  await rate({ id }, popular[0], 'neutral')
  const [best] = (await ask('sessions.recommend', { id })).items
  expect(best).toMatchObject({ because: [], becauseWatched: [{ id: popular[0] }] })
  const { text } = await ask('sessions.export', { id, what: 'recommendations' })
  expect(text).toContain(`watched ${best.becauseWatched![0].title}`)
})
