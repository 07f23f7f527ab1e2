import { cpSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import Papa from 'papaparse'
import { describe, expect, it, onTestFinished } from 'vitest'
import { compareIds } from '../../src/common/ids'
import type { Session, SessionAnswer } from '../../src/contract/sessions'
import { MIGRATIONS } from '../../src/store/migrations'
import { Store } from '../../src/store/store'
import { drivers, idsOf, pageOf, screenOf } from '../support/interview'
import { scratchFolder } from '../support/scratch'
import { testService } from '../support/service'
import { storeContents } from '../support/store-contents'

type Item = SessionAnswer['item']

/** A session as `sessions.get` gave it up to store 4. What is optional came after store 1. */
interface EarlierSession extends Pick<Session, 'id' | 'likes' | 'dislikes' | 'finished'> {
  question: Item | null
  page?: { items: Item[]; likes: string[]; dislikes: string[]; number: number; of: number } | null
  done: number
  length: number
  cards?: number
  plannedLength?: number
  hasPages?: boolean
  canUndo: boolean
  lastStep?: { kind: string; item?: Item; title?: string; mark?: string; shown?: number }
  answers: (SessionAnswer & { favourite?: true })[]
}

/** The picks of an open page count among the answers. */
function translated(session: EarlierSession) {
  const { question, page, done, length, cards, plannedLength, hasPages, canUndo, lastStep, ...rest } = session
  const { likes = [], dislikes = [], ...open } = page ?? {}
  const picks = [
    ...likes.map((item) => ({ item, response: 'like' })),
    ...dislikes.map((item) => ({ item, response: 'dislike' })),
  ]
  const card = question && { kind: 'card', item: question, done, total: cards ?? length }
  const { kind, item, title = item?.title, mark, shown } = lastStep ?? {}
  const action = {
    kind,
    ...(item && { item: item.id, mark }),
    ...(shown && { items: Array(shown).fill(expect.any(String)) }),
  }
  return {
    ...rest,
    screen: page ? { kind: 'page', ...open, elsewhere: [], picks } : card,
    likes: rest.likes + likes.length,
    dislikes: rest.dislikes + dislikes.length,
    answers: [
      ...rest.answers.map(({ favourite, ...answer }) =>
        favourite ? { ...answer, response: 'favourite' } : answer,
      ),
      ...picks.map(({ item, response }) => ({ item: { id: item }, response, origin: 'interview' })),
    ],
    canAskMore: length < (plannedLength ?? 0) || !(hasPages ?? page),
    // Store 1 says only whether there is an answer to take back.
    lastStep: lastStep ? { action, title } : canUndo ? { action: { kind: 'answer' } } : null,
  }
}

function fixture(version: number): string {
  const home = scratchFolder()
  cpSync(resolve(__dirname, `../fixtures/stores/${version}`), home, { recursive: true })
  return home
}

// Each folder is a store as that version wrote it, with what `storeContents` gave then.
it.each(MIGRATIONS.map((_, before) => before + 1))(
  'a store of version %i opens whole, and goes on',
  async (version) => {
    const home = fixture(version)
    const { ask } = testService(home)
    const { act, answer, goOn, open } = drivers(ask)
    const contents = await storeContents(ask)
    const stored: Omit<typeof contents, 'sessions'> & { sessions: (Session | EarlierSession)[] } = JSON.parse(
      readFileSync(join(home, 'contents.json'), 'utf8'),
    )
    // The order of a search is not stored.
    for (const items of [...contents.items, ...stored.items])
      items.sort((left, right) => compareIds(left.id, right.id))
    const sessions = stored.sessions.map((session) => ('question' in session ? translated(session) : session))
    expect(contents).toMatchObject({ ...stored, sessions })

    const session = contents.sessions.find(({ screen }) => screen?.kind === 'card')!
    expect((await answer(session, 'like')).screen).toMatchObject({ done: screenOf(session, 'card').done + 1 })
    expect((await ask('sessions.recommend', { id: session.id, top: 2 })).items).toHaveLength(2)
    const [study] = contents.studies
    const { code } = study.participants.find(({ stage }) => stage === 'interview')!
    expect(await open({ study: study.id, code })).toMatchObject({
      screen: version === 3 ? { kind: 'page', number: 1 } : { kind: 'card', done: 1 },
      lastStep: { action: { kind: 'answer' } },
    })
    await act(session, { kind: 'skip' })
    const extra = await act(session, { kind: 'another-page' })
    expect(idsOf((await goOn(extra)).passed)).toEqual(pageOf(extra))
    for (const skipped of stored.sessions)
      if ('question' in skipped && skipped.length === 0)
        expect((await act(skipped, { kind: 'more-questions' })).screen).toMatchObject({
          total: skipped.plannedLength,
        })
  },
)

describe('a store of version 4', () => {
  function changedBy(sql: string) {
    const home = fixture(4)
    const store = new Store(home, MIGRATIONS.slice(0, 4))
    for (const statement of sql.split(';')) store.run(statement)
    store.close()
    return testService(home)
  }

  it('lists a session as finished that had no item left to ask', async () => {
    const { ask } = changedBy("UPDATE sessions SET question = NULL WHERE name = 'Fan'")
    expect((await ask('sessions.list', {})).find(({ name }) => name === 'Fan')!.finished).toBe(true)
  })

  it('keeps the favourites open that an undo came back to after a skip', async () => {
    const { ask } = changedBy(`
      UPDATE sessions SET length = 0, open_page = NULL WHERE name = 'On pages';
      INSERT INTO session_log (session_id, at, kind, origin)
        SELECT session_id, at, 'undo', 'own' FROM session_log WHERE kind IN ('favourites-done', 'page')`)
    const { id } = (await ask('sessions.list', {})).find(({ name }) => name === 'On pages')!
    expect((await ask('sessions.get', { id })).screen).toMatchObject({
      kind: 'favourites',
      named: [{ id: '02' }],
    })
  })

  it('keeps closing answers that were taken back in the log, and asks them again', async () => {
    const { ask } = changedBy(`INSERT INTO participant_events (study_id, code, at, kind)
      SELECT study_id, code, at, 'undo' FROM participant_events WHERE kind = 'closing'`)
    const { id } = (await ask('studies.list', {})).find(({ name }) => name === 'With consent')!
    const { act, open } = drivers(ask)
    const person = await open({ study: id, code: 'GRT848' })
    await act(person, { kind: 'closing', answers: [5, null] })
    const rows = (await storeContents(ask)).studyLogs.flat().filter(({ event }) => event === 'closing')
    expect(rows.map(({ answer, undone }) => [answer, undone])).toEqual([
      ['2', 'true'],
      ['Fine.', 'true'],
      ['5', 'false'],
      ['', 'false'],
    ])
  })
})

it('the latest fixture has the tables that the migrations make', () => {
  const schemaIn = (home: string) => {
    const store = new Store(home)
    onTestFinished(() => store.close())
    store.open()
    return store.all('SELECT sql FROM sqlite_schema ORDER BY name')
  }
  expect(schemaIn(fixture(MIGRATIONS.length))).toEqual(schemaIn(scratchFolder()))
})

it('a study that an earlier release began says where its model changed', async () => {
  const { ask } = testService(fixture(4))
  const { act, answer, goOn, open } = drivers(ask)
  const [{ id }] = await ask('studies.list', {})
  const before = await ask('studies.get', { id })
  expect(before.models).toBeUndefined()
  const midway = before.participants.find(({ stage }) => stage === 'interview')!.code
  const [later] = (await ask('studies.enrol', { id, count: 1 })).codes
  for (const code of [midway, later]) {
    let view = await open({ study: id, code })
    if (view.screen.kind === 'consent') view = await act(view, { kind: 'consent' })
    await (view.screen.kind === 'card' ? answer(view, 'like') : goOn(view))
  }

  const table = async (what: 'events' | 'participants' | 'results') =>
    Papa.parse<Record<string, string>>((await ask('studies.export', { id, what })).text.trim(), {
      header: true,
    }).data
  const modelsIn = (rows: Record<string, string>[], code: string) =>
    rows.filter(({ participant, model }) => participant === code && model).map(({ model }) => model)
  expect(modelsIn(await table('events'), midway)).toEqual(['1', '2'])
  const participants = await table('participants')
  expect([modelsIn(participants, midway), modelsIn(participants, later)]).toEqual([['1 2'], ['2']])
  expect([...new Set((await table('results')).map(({ sample }) => sample))].slice(2)).toEqual([
    'model-1',
    'model-2',
  ])
  const { models } = await ask('studies.get', { id })
  expect(models!.map(({ completed }) => completed)).toEqual([before.completed, 0])
})
