import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { DEFAULT_PLAN, type PlanChoice, type Session } from '../../src/contract/sessions'
import { fileWith, folderWith, zipOf } from '../support/import-files'
import { cardOf, drivers, OUT_OF_TURN, screenOf } from '../support/interview'
import { ratingRows, ratingsFolder, SMALL, smallRatings } from '../support/ratings-files'
import { scratchFile } from '../support/scratch'
import { testService } from '../support/service'

const { home, service, ask } = testService()
const { act, answer, rate, undo } = drivers(ask)
const dataset = 'small'
const data = { dataset }

beforeAll(() => ask('datasets.import', { file: service.grant(smallRatings()), name: dataset }))

const asked = ({ answers }: Session): string[] => answers.map(({ item }) => item.id)
const recommended = async (id: string, settings = {}): Promise<string[]> =>
  (await ask('sessions.recommend', { id, top: 100, ...settings })).items.map((item) => item.id)

describe('an interview', () => {
  it.each(['psi-max', 'most-rated'] as const)('asks the %s list in its order', async (kind) => {
    const session = await answer(
      await ask('sessions.start', { dataset, plan: { kind }, length: 3 }),
      'like',
      'unseen',
      'dislike',
    )
    const { items } = await ask('lists.select', { data, method: kind, budget: 3 })
    expect(asked(session)).toEqual(items.map(({ id }) => id))
    expect(session).toMatchObject({ finished: true, screen: null, likes: 1, dislikes: 1 })
  })

  it('adapts as the stateless operation does, undoes, and resumes after a restart', async () => {
    const first = await answer(await ask('sessions.start', { dataset, plan: { kind: 'adaptive' } }), 'like')
    expect(cardOf(first)).toBe((await ask('adaptive.page', { data, like: asked(first) }))[0].id)
    const undone = await undo(await answer(first, 'dislike'))
    expect(undone).toEqual({ ...first, updatedAt: undone.updatedAt })
    expect(await testService(home).ask('sessions.get', { id: first.id })).toEqual(undone)
  })

  it('takes one of two answers sent at once to the same question', async () => {
    const session = await ask('sessions.start', { dataset, plan: { kind: 'adaptive' } })
    const results = await Promise.allSettled([answer(session, 'like'), answer(session, 'like')])
    expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(1)
    expect((await ask('sessions.get', { id: session.id })).screen).toMatchObject({ done: 1 })
  })

  it('replaces "not seen" with the item that adds most to the real answers', async () => {
    const started = await ask('sessions.start', {
      dataset,
      plan: { kind: 'psi-max' },
      length: 3,
      replaceUnseen: true,
    })
    const session = await answer(started, 'like', 'unseen', 'dislike')
    expect(screenOf(session, 'card').done).toBe(2)
    const [liked, , disliked] = asked(session)
    const psiWith = async (id: string) =>
      (await ask('lists.score', { data, list: { ids: [liked, disliked, id] } })).psi.value!
    const others = Array.from({ length: 60 }, (_, at) => String(at + 1)).filter(
      (id) => !asked(session).includes(id),
    )
    expect(others).toContain(cardOf(session))
    expect(await psiWith(cardOf(session))).toBe(Math.max(...(await Promise.all(others.map(psiWith)))))
    expect((await answer(session, 'like')).finished).toBe(true)
  })

  it("keeps to a saved list's limits, outlives the list, and ends when nothing is left to ask", async () => {
    const list = await ask('lists.select', { data, budget: 2, fromYear: 1951, toYear: 1953 })
    const { id: listId } = await ask('lists.save', { dataset, name: 'Early', list })
    const started = await ask('sessions.start', {
      dataset,
      plan: { kind: 'list', listId },
      replaceUnseen: true,
    })
    expect(started.screen).toMatchObject({ total: 2 })
    await ask('lists.delete', { id: listId })
    const session = await answer(started, 'unseen', 'unseen', 'unseen')
    expect(asked(session).sort()).toEqual(['1', '2', '3'])
    expect(session).toMatchObject({ planLabel: 'Early', finished: true })
  })

  it('can be ended early and lengthened, and is not reopened by a changed answer', async () => {
    const { id, answers } = await answer(
      await ask('sessions.start', { dataset, plan: { kind: 'psi-max' }, length: 1 }),
      'like',
    )
    expect(await rate({ id }, answers[0].item.id, null)).toMatchObject({
      finished: true,
      answers: [],
    })
    const more = await act({ id }, { kind: 'more-questions' })
    expect(more.screen).toMatchObject({ done: 1, total: 6 })
    expect(cardOf(more)).not.toBe(answers[0].item.id)
    expect((await act({ id }, { kind: 'skip' })).finished).toBe(true)
  })

  it('is back at its card when a skip is undone, and asks the rest when more is wanted', async () => {
    const started = await ask('sessions.start', { dataset, plan: { kind: 'adaptive' }, length: 3 })
    const second = await answer(started, 'like')
    const skipped = await act(second, { kind: 'skip' })
    expect(skipped).toMatchObject({ finished: true, likes: 1, lastStep: { action: { kind: 'skip' } } })
    expect((await act(second, { kind: 'skip' })).lastStep).toEqual(skipped.lastStep)
    expect(await undo(skipped)).toEqual({ ...second, updatedAt: expect.any(String) })
    await act(second, { kind: 'skip' })
    expect((await act(second, { kind: 'more-questions' })).screen).toEqual(second.screen)
  })
})

describe("a fan's session", () => {
  const start = (name: string) =>
    ask('sessions.start', { dataset, name, plan: { kind: 'adaptive' }, length: 0 })

  it('never recommends what is rated or dismissed, may recommend the unseen, and leaves others alone', async () => {
    const [{ id }, other] = [await start('One'), await start('Other')]
    await rate({ id }, '1', 'like')
    await rate({ id }, '2', 'dislike')
    await rate({ id }, '3', 'unseen')
    await act({ id }, { kind: 'mark', item: '4', mark: 'dismissed' })
    expect((await recommended(id)).filter((item) => Number(item) <= 5).sort()).toEqual(['3', '5'])
    expect((await recommended(id, { genres: ['Horror'], toYear: 1958, fromYear: 1951 })).sort()).toEqual([
      '5',
      '8',
    ])
    expect(await recommended(other.id)).toHaveLength(61)
  })

  it('rates an item with few ratings, but refuses an unknown one', async () => {
    const { id } = await start('Rare')
    await rate({ id }, '61', 'like')
    await expect(rate({ id }, 'none', 'like')).rejects.toThrow(/Unknown id/)
    expect(asked(await ask('sessions.get', { id }))).toEqual(['61'])
    expect((await ask('sessions.recommend', { id })).warnings).toEqual([])
  })

  it('exports its watchlist for Letterboxd', async () => {
    const { id } = await start('Film/fan')
    for (const item of ['7', '9']) await act({ id }, { kind: 'mark', item, mark: 'watchlist' })
    await act({ id }, { kind: 'unmark', item: '7', mark: 'watchlist' })
    expect(await ask('sessions.export', { id, what: 'watchlist' })).toMatchObject({
      name: 'Film-fan-watchlist.csv',
      text: 'Title,Year,imdbID,tmdbID\nFilm 9,1959,,\n',
    })
  })

  it('undoes answers and marks from one history, and only the step that is named', async () => {
    const { id } = await start('Undo')
    const states = [await rate({ id }, '1', 'like')]
    states.push(await act({ id }, { kind: 'mark', item: '2', mark: 'watchlist' }))
    states.push(await act({ id }, { kind: 'mark', item: '2', mark: 'dismissed' }))
    const undone = (await rate({ id }, '1', 'dislike')).lastStep!.step
    await expect(undo(states[0])).rejects.toThrow(OUT_OF_TURN)
    let step = undone
    for (const before of states.reverse()) {
      const after = await act({ id }, { kind: 'undo', step })
      expect(after).toEqual({ ...before, updatedAt: after.updatedAt })
      step = after.lastStep!.step
    }
    const later = await rate({ id }, '3', 'like')
    expect(later.lastStep!.step).toBeGreaterThan(undone)
  })

  it('keeps a bookmark through a dismissal', async () => {
    const { id } = await start('Bookmark')
    await act({ id }, { kind: 'mark', item: '2', mark: 'watchlist' })
    const kept = { watchlist: [{ id: '2' }] }
    expect(await act({ id }, { kind: 'mark', item: '2', mark: 'dismissed' })).toMatchObject({
      ...kept,
      dismissed: [{ id: '2' }],
    })
    expect(await act({ id }, { kind: 'unmark', item: '2', mark: 'dismissed' })).toMatchObject({
      ...kept,
      dismissed: [],
    })
  })

  it('starts from a history, which undo leaves whole', async () => {
    const rows = [
      'Date,Name,Year,Letterboxd URI,Rating',
      '2020-01-01,Film 5,1955,,4.5',
      '2020-01-01,Film 6,1956,,3',
      '2020-01-01,Other,1999,,1',
    ]
    const history = service.grant(scratchFile('ratings.csv', rows.join('\n')))
    const session = await ask('sessions.start', { dataset, plan: { kind: 'adaptive' }, length: 0, history })
    expect(session.answers.map(({ item, response }) => [item.id, response])).toEqual([
      ['5', 'like'],
      ['6', 'neutral'],
    ])
    expect(session).toMatchObject({ lastStep: null, history: { unmatched: [{ line: 4, title: 'Other' }] } })
    expect(await recommended(session.id)).toHaveLength(59)
  })

  it('takes over the watchlist of a whole export, and names what is not in the data', async () => {
    const zip = zipOf({
      'ratings.csv': 'Name,Year,Letterboxd URI,Rating\nFilm 5,1955,,4.5',
      'watchlist.csv': 'Name,Year,Letterboxd URI\nFilm 6,1956,\nOther,1999,',
    })
    const history = service.grant(fileWith(zip, 'letterboxd.zip'))
    expect(
      await ask('sessions.start', { dataset, plan: { kind: 'adaptive' }, length: 0, history }),
    ).toMatchObject({
      answers: [{ item: { id: '5' } }],
      watchlist: [{ id: '6' }],
      history: {
        unmatched: [{ title: 'Other', reason: 'It was on your watchlist, and is not in the data.' }],
      },
    })
  })
})

describe('a session on other data', () => {
  it('takes ratings along by title and year, never by id, and asks where it is unsure', async () => {
    const folder = ratingsFolder(ratingRows(SMALL), 60)
    const shared = ['Film 5 (1955)', 'Film 6 (1957)', 'Film 8 (1958)']
    const titles = Array.from({ length: 60 }, (_, at) => `${at + 1},${shared[at] ?? `Other ${at} (1955)`}`)
    writeFileSync(join(folder, 'movies.csv'), ['movieId,title', ...titles].join('\n'))
    await ask('datasets.import', { file: service.grant(folder), name: 'other' })
    const plan = { kind: 'adaptive' } as const
    const { id } = await ask('sessions.start', { dataset, plan, name: 'Before', length: 0 })
    for (const [item, response] of Object.entries({
      5: 'like',
      6: 'dislike',
      7: 'like',
      8: 'unseen',
    } as const))
      await act({ id }, { kind: 'rate', item, response })
    for (const item of ['8', '9']) await act({ id }, { kind: 'mark', item, mark: 'watchlist' })

    const copy = await ask('sessions.start', { dataset: 'other', plan, length: 0, answersOf: id })
    expect(copy.answers).toMatchObject([{ item: { id: '1', title: 'Film 5' }, response: 'like' }])
    expect(copy.history).toMatchObject({
      fromSession: 'Before',
      ambiguous: [{ title: 'Film 6', response: 'dislike', candidates: [{ id: '2' }] }],
      unmatched: [{ title: 'Film 7' }, { title: 'Film 9', reason: expect.stringMatching(/watchlist/) }],
    })
    expect(copy).toMatchObject({ watchlist: [{ id: '3', title: 'Film 8' }], lastStep: null })

    const row = { historyLine: copy.history!.ambiguous[0].line }
    const refused = await act(copy, { kind: 'no-match', ...row })
    expect(refused.history).toMatchObject({
      matched: 1,
      ambiguous: [],
      unmatched: [{ title: 'Film 6' }, {}, {}],
    })
    const settle = () => act(copy, { kind: 'rate', ...row, item: '2', response: 'dislike' })
    await expect(settle()).rejects.toThrow(/settled already/)
    await undo(refused)
    expect((await settle()).history).toMatchObject({ matched: 2, ambiguous: [] })
    expect((await ask('sessions.get', { id })).answers).toHaveLength(4)
  })
})

describe('preparing ahead', () => {
  it('changes no question', async () => {
    const plan = { kind: 'adaptive' } as const
    const add = (name: string) => ask('datasets.import', { file: service.grant(smallRatings()), name })
    const awaited = await add('awaited')
    await ask('sessions.prepare', { dataset: awaited.id })
    const session = await ask('sessions.start', { dataset: awaited.id, plan })
    expect(cardOf(session)).toBe((await ask('adaptive.page', { data }))[0].id)
  })
})

describe('search', () => {
  it('ignores accents, case, punctuation and the order of words, and finds ids', async () => {
    const { id } = await ask('datasets.demo', {})
    const first = async (query: string) => (await ask('items.search', { data: { dataset: id }, query }))[0]
    expect((await first('AMELIE')).title).toBe('Amélie')
    expect((await first('spiderman')).title).toMatch(/^Spider-Man/)
    const matrix = await first('matrix, the 1999')
    expect(matrix.title).toBe('The Matrix')
    expect(await first(matrix.id)).toEqual(matrix)
    expect(await first('%')).toBeUndefined()
  })
})

describe('a catalogue with attributes', () => {
  const authorOf = (id: number) =>
    ({ 7: 'Anne Brontë', 8: 'Joanne Ash', 9: 'Anne' })[id] ?? `Writer ${id % 20}`
  function shop(column: string) {
    const books = Array.from({ length: 70 }, (_, at) => [
      at + 1,
      `Book ${at + 1}`,
      authorOf(at + 1),
      (at + 1) % 5,
    ])
    const items = [`id,title,author,${column}`, ...books].join('\n')
    const ratings = ['user,item,rating', ...ratingRows(SMALL)].join('\n')
    return service.grant(folderWith({ 'ratings.csv': ratings, 'items.csv': items }))
  }
  const books = { dataset: 'books' }
  beforeAll(() => ask('datasets.import', { file: shop('age'), name: 'books' }))

  it('finds the values of an attribute, the closest first', async () => {
    const find = (attribute: string, query: string) => ask('items.values', { data: books, attribute, query })
    expect(await find('author', 'anne')).toEqual(['Anne', 'Anne Brontë', 'Joanne Ash'])
    expect(await find('author', 'BRONTE an')).toEqual(['Anne Brontë'])
    expect(await find('author', '?')).toEqual([])
    await expect(find('autor', 'a')).rejects.toThrow(/no attribute "autor".*author/)
  })

  it('shows a participant who made an unrated item, and no other attribute', async () => {
    const { id: study } = await ask('studies.create', {
      ...books,
      name: 'Made',
      conditions: [{ kind: 'adaptive' }],
    })
    const [found] = await ask('participant.search', { study, query: 'Book 70' })
    expect(found).toEqual({ id: '70', title: 'Book 70', genres: [], creators: ['Writer 10'], match: 'sure' })
  })

  it('fills the first page where a filter leaves only unrated items', async () => {
    const plan: PlanChoice = { ...DEFAULT_PLAN, limits: { only: ['69', '70'] } }
    const started = await ask('sessions.start', { ...books, plan })
    const { items } = screenOf(await act(started, { kind: 'favourites-done' }), 'page')
    expect(items.map(({ id }) => id).sort()).toEqual(['69', '70'])
  })

  it('keeps a saved list’s filter in a session, and says so once an attribute has gone', async () => {
    const only = Array.from({ length: 30 }, (_, at) => `${at + 1}`)
    const list = await ask('lists.select', { data: books, budget: 1, where: { age: 0 }, only })
    const { id: listId } = await ask('lists.save', { ...books, name: 'Young', list })
    const plan = { kind: 'list', listId } as const
    let session = await ask('sessions.start', { ...books, plan, length: 6 })
    session = await answer(session, ...Array<'like'>(6).fill('like'))
    expect(asked(session).sort()).toEqual(['10', '15', '20', '25', '30', '5'])

    const limits = { where: { age: { $lte: 1 }, author: 'Writer 10' } }
    const { id, planLabel } = await ask('sessions.start', { ...books, plan: { kind: 'adaptive', limits } })
    expect(planLabel).toContain('age: up to 1, author: Writer 10')
    await ask('datasets.import', { file: shop('shelf'), name: 'books', replace: true })
    expect(await ask('sessions.get', { id })).toMatchObject({ limitsLabel: 'author: Writer 10' })
    const { items, warnings } = await ask('sessions.recommend', { id })
    expect(items.map(({ id }) => id).sort()).toEqual(['10', '30', '50', '70'])
    expect(warnings).toEqual([expect.stringContaining('“age: up to 1” is ignored')])
    expect(cardOf(await ask('sessions.start', { ...books, plan }))).toBeDefined()
  })
})
