import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import type { Response } from '../../src/contract/data'
import type { Session } from '../../src/contract/sessions'
import { ratingRows, ratingsFolder, SMALL, smallRatings } from '../support/ratings-files'
import { scratchFile } from '../support/scratch'
import { testService } from '../support/service'

const { home, service, ask } = testService()
const dataset = 'small'
const data = { dataset }

beforeAll(() => ask('datasets.import', { file: service.grant(smallRatings()), name: dataset }))

async function answer(session: Session, ...responses: Response[]): Promise<Session> {
  for (const response of responses) {
    session = await ask('sessions.answer', { id: session.id, item: session.question!.id, response })
  }
  return session
}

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
    expect(session).toMatchObject({ finished: true, question: null, done: 3, likes: 1, dislikes: 1 })
  })

  it('adapts as the stateless operation does, undoes, and resumes after a restart', async () => {
    const first = await answer(await ask('sessions.start', { dataset, plan: { kind: 'adaptive' } }), 'like')
    expect(first.question!.id).toBe((await ask('adaptive.page', { data, like: asked(first) }))[0].id)
    await answer(first, 'dislike')
    const undone = await ask('sessions.undo', { id: first.id })
    expect(undone).toEqual({ ...first, updatedAt: undone.updatedAt })
    expect(await testService(home).ask('sessions.get', { id: first.id })).toEqual(undone)
  })

  it('takes one of two answers sent at once to the same question', async () => {
    const { id, question } = await ask('sessions.start', { dataset, plan: { kind: 'adaptive' } })
    const input = { id, item: question!.id, response: 'like' } as const
    const results = await Promise.all([
      service.call('sessions.answer', input),
      service.call('sessions.answer', input),
    ])
    expect(results.filter(({ ok }) => ok)).toHaveLength(1)
    expect((await ask('sessions.get', { id })).done).toBe(1)
  })

  it('replaces "not seen" with the item that adds most to the real answers', async () => {
    const started = await ask('sessions.start', {
      dataset,
      plan: { kind: 'psi-max' },
      length: 3,
      replaceUnseen: true,
    })
    const session = await answer(started, 'like', 'unseen', 'dislike')
    expect(session.done).toBe(2)
    const [liked, , disliked] = asked(session)
    const psiWith = async (id: string) =>
      (await ask('lists.score', { data, list: { ids: [liked, disliked, id] } })).psi.value!
    const others = Array.from({ length: 60 }, (_, at) => String(at + 1)).filter(
      (id) => !asked(session).includes(id),
    )
    expect(others).toContain(session.question!.id)
    expect(await psiWith(session.question!.id)).toBe(Math.max(...(await Promise.all(others.map(psiWith)))))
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
    await ask('lists.delete', { id: listId })
    const session = await answer(started, 'unseen', 'unseen', 'unseen')
    expect(asked(session).sort()).toEqual(['1', '2', '3'])
    expect(session).toMatchObject({ planLabel: 'Early', length: 2, finished: true })
  })

  it('can be ended early and lengthened, and is not reopened by a changed answer', async () => {
    const { id, answers } = await answer(
      await ask('sessions.start', { dataset, plan: { kind: 'psi-max' }, length: 1 }),
      'like',
    )
    expect(await ask('sessions.rate', { id, item: answers[0].item.id, response: null })).toMatchObject({
      finished: true,
      answers: [],
    })
    expect((await ask('sessions.update', { id, length: 5 })).question?.id).toMatch(
      new RegExp(`^(?!${answers[0].item.id}$)\\d+`),
    )
    expect((await ask('sessions.update', { id, length: 0 })).finished).toBe(true)
  })
})

describe("a fan's session", () => {
  const start = (name: string) =>
    ask('sessions.start', { dataset, name, plan: { kind: 'adaptive' }, length: 0 })

  it('never recommends what is rated or dismissed, may recommend the unseen, and leaves others alone', async () => {
    const [{ id }, other] = [await start('One'), await start('Other')]
    await ask('sessions.rate', { id, item: '1', response: 'like' })
    await ask('sessions.rate', { id, item: '2', response: 'dislike' })
    await ask('sessions.rate', { id, item: '3', response: 'unseen' })
    await ask('sessions.mark', { id, item: '4', mark: 'dismissed' })
    expect((await recommended(id)).filter((item) => Number(item) <= 5).sort()).toEqual(['3', '5'])
    expect((await recommended(id, { genres: ['Horror'], toYear: 1958, fromYear: 1951 })).sort()).toEqual([
      '5',
      '8',
    ])
    expect(await recommended(other.id)).toHaveLength(60)
  })

  it('rates an item with too few ratings and says that it has no effect, but refuses an unknown one', async () => {
    const { id } = await start('Rare')
    await ask('sessions.rate', { id, item: '61', response: 'like' })
    await expect(ask('sessions.rate', { id, item: 'none', response: 'like' })).rejects.toThrow(/Unknown id/)
    expect(asked(await ask('sessions.get', { id }))).toEqual(['61'])
    expect((await ask('sessions.recommend', { id })).warnings).toEqual([
      expect.stringMatching(/Film 61.*too few/),
    ])
  })

  it('exports its watchlist for Letterboxd', async () => {
    const { id } = await start('Film/fan')
    for (const item of ['7', '9']) await ask('sessions.mark', { id, item, mark: 'watchlist' })
    await ask('sessions.mark', { id, item: '7', mark: null })
    expect(await ask('sessions.export', { id, what: 'watchlist' })).toMatchObject({
      name: 'Film-fan-watchlist.csv',
      text: 'Title,Year,imdbID,tmdbID\nFilm 9,1959,,\n',
    })
  })

  it('undoes answers and marks from one history, and only the step that is named', async () => {
    const { id } = await start('Undo')
    const states = [await ask('sessions.rate', { id, item: '1', response: 'like' })]
    states.push(await ask('sessions.mark', { id, item: '2', mark: 'watchlist' }))
    states.push(await ask('sessions.mark', { id, item: '2', mark: 'dismissed' }))
    const undone = (await ask('sessions.rate', { id, item: '1', response: 'dislike' })).lastStep!.id
    await expect(ask('sessions.undo', { id, step: states[0].lastStep!.id })).rejects.toThrow(
      /nothing was taken back/,
    )
    let step = undone
    for (const before of states.reverse()) {
      const after = await ask('sessions.undo', { id, step })
      expect(after).toEqual({ ...before, updatedAt: after.updatedAt })
      step = after.lastStep!.id
    }
    const later = await ask('sessions.rate', { id, item: '3', response: 'like' })
    expect(later.lastStep!.id).toBeGreaterThan(undone)
  })

  it('passes over marks in an undo that names no step', async () => {
    const { id } = await start('Unnamed undo')
    await ask('sessions.rate', { id, item: '1', response: 'like' })
    await ask('sessions.mark', { id, item: '2', mark: 'watchlist' })
    expect(await ask('sessions.undo', { id })).toMatchObject({
      answers: [],
      watchlist: [{ id: '2' }],
      canUndo: false,
    })
  })

  it('keeps a bookmark through a dismissal', async () => {
    const { id } = await start('Bookmark')
    await ask('sessions.mark', { id, item: '2', mark: 'watchlist' })
    const kept = { watchlist: [{ id: '2' }] }
    expect(await ask('sessions.mark', { id, item: '2', mark: 'dismissed' })).toMatchObject({
      ...kept,
      dismissed: [{ id: '2' }],
    })
    expect(await ask('sessions.mark', { id, item: '2', mark: null })).toMatchObject({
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
    expect(session).toMatchObject({ canUndo: false, history: { unmatched: [{ line: 4, title: 'Other' }] } })
    expect(await recommended(session.id)).toHaveLength(58)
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
      await ask('sessions.rate', { id, item, response })
    for (const item of ['8', '9']) await ask('sessions.mark', { id, item, mark: 'watchlist' })

    const copy = await ask('sessions.start', { dataset: 'other', plan, length: 0, answersOf: id })
    expect(copy.answers).toMatchObject([{ item: { id: '1', title: 'Film 5' }, response: 'like' }])
    expect(copy.history).toMatchObject({
      fromSession: 'Before',
      ambiguous: [{ title: 'Film 6', response: 'dislike', candidates: [{ id: '2' }] }],
      unmatched: [{ title: 'Film 7' }, { title: 'Film 9', reason: expect.stringMatching(/watchlist/) }],
    })
    expect(copy).toMatchObject({ watchlist: [{ id: '3', title: 'Film 8' }], lastStep: null })

    const row = { id: copy.id, historyLine: copy.history!.ambiguous[0].line }
    const refused = await ask('sessions.noMatch', row)
    expect(refused.history).toMatchObject({
      matched: 1,
      ambiguous: [],
      unmatched: [{ title: 'Film 6' }, {}, {}],
    })
    const settle = () => ask('sessions.rate', { ...row, item: '2', response: 'dislike' })
    await expect(settle()).rejects.toThrow(/settled already/)
    await ask('sessions.undo', { id: copy.id, step: refused.lastStep!.id })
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
    const { question } = await ask('sessions.start', { dataset: awaited.id, plan })
    expect(question!.id).toBe((await ask('adaptive.page', { data }))[0].id)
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
