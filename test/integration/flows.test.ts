import { beforeAll, describe, expect, it } from 'vitest'
import type { InputOf } from '../../src/contract/operations'
import { DEFAULT_PLAN, type Session, type PlanChoice } from '../../src/contract/sessions'
import { smallRatings } from '../support/ratings-files'
import { testService } from '../support/service'

const { home, service, ask } = testService()
let dataset: string
let data: { dataset: string }
let popular: string[]

const idsOf = (items: { id: string }[]): string[] => items.map(({ id }) => id)
const shown = ({ page }: Session): string[] => idsOf(page!.items)

beforeAll(async () => {
  dataset = (await ask('datasets.demo', {})).id
  data = { dataset }
  popular = idsOf((await ask('lists.select', { data, method: 'most-rated', budget: 30 })).items)
})

const start = (plan: PlanChoice, more: Partial<InputOf<'sessions.start'>> = {}) =>
  ask('sessions.start', { dataset, plan, ...more })
const onPages = (pages: number, pageSize = 5) => start({ kind: 'adaptive', flow: { pages, pageSize } })
const recommended = async (id: string) => idsOf((await ask('sessions.recommend', { id, top: 5000 })).items)

/** Likes the first item, and dislikes the second. */
function picksOn(session: Session) {
  const items = shown(session)
  return { id: session.id, items, likes: items.slice(0, 1), dislikes: items.slice(1, 2) }
}
const submit = (session: Session) => ask('sessions.submitPage', picksOn(session))

describe('the default flow', () => {
  it('goes from favourites over two pages to the predictions', async () => {
    const { id, ...opened } = await start(DEFAULT_PLAN)
    expect(opened).toMatchObject({
      planLabel: 'Favourites, then 2 adaptive pages of 20',
      screen: 'favourites',
      finished: false,
      question: null,
      page: null,
      length: 2,
      cards: 0,
    })
    const named = await ask('sessions.favourite', { id, item: popular[0] })
    expect(named).toMatchObject({ likes: 1, answers: [{ response: 'like', favourite: true }] })
    const first = await ask('sessions.finishFavourites', { id })
    expect(first).toMatchObject({ screen: 'page', page: { number: 1, of: 2, likes: [] } })
    const second = await submit(first)
    expect(second.lastStep).toMatchObject({ kind: 'page', shown: 20, likes: 1, dislikes: 1 })
    expect(idsOf(second.passed)).toEqual(shown(first).slice(2))
    const end = await submit(second)
    expect(end).toMatchObject({ finished: true, screen: null, done: 2, likes: 3, dislikes: 2 })
    expect(new Set([popular[0], ...shown(first), ...shown(second)]).size).toBe(41)
    expect(await recommended(id)).toEqual(expect.arrayContaining(idsOf(end.passed)))
  })
})

describe('favourites', () => {
  it('can be removed, which brings back an earlier rating, and naming one twice is one step', async () => {
    const { id } = await start(DEFAULT_PLAN)
    const [rated, fresh] = popular
    await ask('sessions.rate', { id, item: rated, response: 'dislike' })
    await ask('sessions.favourite', { id, item: rated })
    const { lastStep } = await ask('sessions.favourite', { id, item: fresh })
    expect((await ask('sessions.favourite', { id, item: fresh })).lastStep).toEqual(lastStep)
    await ask('sessions.favourite', { id, item: fresh, on: false })
    const { answers } = await ask('sessions.favourite', { id, item: rated, on: false })
    expect(answers).toEqual([
      { item: expect.objectContaining({ id: rated }), response: 'dislike', origin: 'own' },
    ])
    await expect(ask('sessions.favourite', { id, item: 'nothing' })).rejects.toThrow(/nothing/)
  })

  it('are finished once, and come back on an undo with a first page that follows them', async () => {
    const { id } = await start(DEFAULT_PLAN)
    const skipped = await ask('sessions.finishFavourites', { id })
    await expect(ask('sessions.finishFavourites', { id })).rejects.toThrow(/not open/)
    expect(await ask('sessions.undo', { id })).toMatchObject({
      screen: 'favourites',
      page: null,
      canUndo: false,
    })
    await ask('sessions.favourite', { id, item: shown(skipped)[0] })
    expect(shown(await ask('sessions.finishFavourites', { id }))).not.toContain(shown(skipped)[0])
  })

  it('can be named amid cards, and count as no card', async () => {
    const { id, question } = await start({ kind: 'most-rated' }, { length: 3 })
    const named = await ask('sessions.favourite', { id, item: popular[20] })
    expect(named).toMatchObject({ screen: 'card', question, done: 0, cards: 3, likes: 1 })
  })

  it('stay favourites when their open page is submitted, picked or not', async () => {
    const session = await onPages(1)
    const [picked, , unpicked] = shown(session)
    for (const item of [picked, unpicked]) await ask('sessions.favourite', { id: session.id, item })
    const { answers, passed } = await submit(session)
    expect(answers.flatMap(({ item, favourite }) => (favourite ? item.id : []))).toEqual([picked, unpicked])
    expect(idsOf(passed)).toEqual(shown(session).slice(3))
  })

  it('come along to a new session, and passed items do not', async () => {
    const { id } = await submit(await onPages(1))
    const { answers } = await ask('sessions.favourite', { id, item: popular[29] })
    const carried = await start({ kind: 'adaptive' }, { answersOf: id, length: 0 })
    expect(carried.answers).toEqual(answers.map((answer) => ({ ...answer, origin: 'history' })))
    expect(carried.passed).toEqual([])
  })

  it('reach the pages and the predictor as the stateless operations take them', async () => {
    const { id } = await start(DEFAULT_PLAN)
    const favourites = [popular[29]]
    await ask('sessions.favourite', { id, item: favourites[0] })
    const first = await ask('sessions.finishFavourites', { id })
    const { items, likes: like, dislikes: dislike } = picksOn(first)
    const answers = { data, favourites, like, dislike, passed: items.slice(2) }
    expect(shown(await submit(first))).toEqual(idsOf(await ask('adaptive.page', { ...answers, count: 20 })))
    expect((await ask('sessions.recommend', { id })).items).toEqual(
      (await ask('recommend.once', answers)).items,
    )
  })
})

describe('a page', () => {
  it('is taken once when it is sent twice at once', async () => {
    const picks = picksOn(await onPages(3))
    const results = await Promise.all([1, 2].map(() => service.call('sessions.submitPage', picks)))
    expect(results.filter(({ ok }) => ok)).toHaveLength(1)
    await expect(ask('sessions.keepPicks', picks)).rejects.toThrow(/not the open page/)
    expect(await ask('sessions.get', { id: picks.id })).toMatchObject({ done: 1, page: { likes: [] } })
  })

  it('refuses picks that are not on it or contradict each other, and answers to cards', async () => {
    const picks = picksOn(await onPages(1))
    const { id, likes } = picks
    await expect(ask('sessions.submitPage', { ...picks, likes: ['x'] })).rejects.toThrow(
      /"x" is picked, but is not on/,
    )
    await expect(ask('sessions.submitPage', { ...picks, dislikes: likes })).rejects.toThrow(
      /both like and dislike/,
    )
    await expect(ask('sessions.answer', { id, item: likes[0], response: 'like' })).rejects.toThrow(
      /not the open question/,
    )
    expect((await ask('sessions.get', { id })).lastStep).toBeNull()
  })

  it('keeps its items and picks through other changes and a restart', async () => {
    const session = await onPages(2)
    const { id, likes, dislikes } = picksOn(session)
    await ask('sessions.keepPicks', picksOn(session))
    await ask('sessions.rate', { id, item: popular[25], response: 'like' })
    await ask('sessions.mark', { id, item: popular[26], mark: 'watchlist' })
    await ask('sessions.undo', { id })
    await ask('sessions.update', { id, name: 'Renamed' })
    const resumed = await testService(home).ask('sessions.get', { id })
    expect(resumed.page).toEqual({ ...session.page, likes, dislikes })
  })

  it('is taken back whole by one undo, and opens again with its picks', async () => {
    const first = await onPages(2)
    const second = await submit(first)
    const { id, lastStep } = await submit(second)
    const reopened = (session: Session) => {
      const { likes, dislikes } = picksOn(session)
      return { ...session, page: { ...session.page, likes, dislikes }, updatedAt: expect.any(String) }
    }
    expect(await ask('sessions.undo', { id, step: lastStep!.id })).toEqual(reopened(second))
    await expect(ask('sessions.undo', { id, step: lastStep!.id })).rejects.toThrow(/has changed/)
    expect(await ask('sessions.undo', { id })).toEqual(reopened(first))
  })

  it('never shows what was rated, named, shown or dismissed, down to the last item', async () => {
    const small = (await ask('datasets.import', { file: service.grant(smallRatings()) })).id
    const all = idsOf(
      await ask('items.search', { data: { dataset: small }, query: '', limit: 99, askableOnly: true }),
    )
    const { id } = await start(
      { kind: 'most-rated', flow: { favourites: true, pages: 1, adaptivePages: 9 } },
      { dataset: small },
    )
    await ask('sessions.favourite', { id, item: all[0] })
    await ask('sessions.rate', { id, item: all[1], response: 'unseen' })
    await ask('sessions.mark', { id, item: all[2], mark: 'dismissed' })
    const seen: string[] = []
    for (
      let session = await ask('sessions.finishFavourites', { id });
      session.page;
      session = await submit(session)
    )
      seen.push(...shown(session))
    expect(seen.sort()).toEqual(all.slice(3).sort())
    await expect(ask('sessions.anotherPage', { id })).rejects.toMatchObject({
      code: 'nothing-left',
      message: expect.stringMatching(/No item is left/),
    })
  })
})

describe('ending early', () => {
  it('leaves the favourites named, and can go on to the pages', async () => {
    const { id } = await start(DEFAULT_PLAN)
    await ask('sessions.favourite', { id, item: popular[0] })
    const { plannedLength, ...ended } = await ask('sessions.update', { id, length: 0 })
    expect(ended).toMatchObject({ finished: true, likes: 1 })
    expect((await ask('sessions.update', { id, length: plannedLength })).page).toMatchObject({
      number: 1,
      of: 2,
    })
  })

  it('counts the picks of the open page, and passes nothing on an untouched one', async () => {
    const [picked, untouched] = [await onPages(2), await onPages(2)]
    await ask('sessions.keepPicks', picksOn(picked))
    expect(await ask('sessions.update', { id: picked.id, length: 0 })).toMatchObject({
      finished: true,
      likes: 1,
    })
    expect(shown(await ask('sessions.undo', { id: picked.id }))).toEqual(shown(picked))
    expect(await ask('sessions.update', { id: untouched.id, length: 0 })).toMatchObject({
      finished: true,
      passed: [],
    })
  })
})

describe('another page', () => {
  it('opens once in a finished card session, and leaves its length alone', async () => {
    const { id, question } = await start({ kind: 'most-rated' }, { length: 1 })
    await ask('sessions.answer', { id, item: question!.id, response: 'like' })
    const [opened, twin] = await Promise.all([1, 2].map(() => ask('sessions.anotherPage', { id })))
    expect(twin.page).toEqual(opened.page)
    expect(opened).toMatchObject({ finished: false, screen: 'page', page: { number: 1, of: null } })
    expect(shown(opened)).toHaveLength(20)
    expect(await submit(opened)).toMatchObject({ finished: true, done: 1, length: 1, likes: 2 })
    expect(shown(await ask('sessions.anotherPage', { id, pageSize: 4 }))).toHaveLength(4)
    expect(await ask('sessions.update', { id, length: 0 })).toMatchObject({ finished: true, length: 1 })
    expect((await ask('sessions.update', { id, length: 2 })).screen).toBe('card')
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
      length: 3,
      planLabel: 'Seven on 2 pages of up to 5, then 1 adaptive page of 5',
    })
    const second = await submit(first)
    expect([shown(first), shown(second)]).toEqual([popular.slice(0, 5), popular.slice(5, 7)])
    expect(shown(await submit(second))).toHaveLength(5)
  })

  it('comes as cards before adaptive pages, and an undo goes back to the last card', async () => {
    const { id, ...first } = await start({ kind: 'most-rated', flow: { adaptivePages: 1 } }, { length: 1 })
    expect(first).toMatchObject({ screen: 'card', cards: 1, length: 2, question: { id: popular[0] } })
    const next = await ask('sessions.answer', { id, item: popular[0], response: 'like' })
    expect(next).toMatchObject({ question: null, page: { number: 1, of: 1 } })
    expect(await ask('sessions.undo', { id })).toMatchObject({ page: null, question: { id: popular[0] } })
  })

  it("hands its limits on to the pages that follow, beside the plan's own", async () => {
    const list = await saved('Dramas', { budget: 4, genres: ['Drama'], ban: [popular[0]] })
    const first = await start({ ...list, flow: { pages: 1, adaptivePages: 1 }, limits: { fromYear: 1990 } })
    const second = await submit(first)
    const extra = await ask('sessions.anotherPage', { id: (await submit(second)).id })
    const items = [first, second, extra].flatMap(({ page }) => page!.items)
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
    const asked = ({ page, question }: Session) => page?.items ?? [question!]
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
  await ask('sessions.rate', { id, item: popular[0], response: 'neutral' })
  const [best] = (await ask('sessions.recommend', { id })).items
  expect(best).toMatchObject({ because: [], becauseWatched: [{ id: popular[0] }] })
  const { text } = await ask('sessions.export', { id, what: 'recommendations' })
  expect(text).toContain(`watched ${best.becauseWatched![0].title}`)
})
