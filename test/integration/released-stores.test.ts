import { cpSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import Papa from 'papaparse'
import { expect, it, onTestFinished } from 'vitest'
import { compareIds } from '../../src/common/ids'
import { MIGRATIONS } from '../../src/store/migrations'
import { Store } from '../../src/store/store'
import { scratchFolder } from '../support/scratch'
import { testService } from '../support/service'
import { storeContents } from '../support/store-contents'

// Each folder is a store as that version wrote it, with what `storeContents` gave then.
it.each(MIGRATIONS.map((_, before) => before + 1))(
  'a store of version %i opens whole, and goes on',
  async (version) => {
    const home = scratchFolder()
    cpSync(resolve(__dirname, `../fixtures/stores/${version}`), home, { recursive: true })
    const { ask } = testService(home)
    const contents = await storeContents(ask)
    const stored: typeof contents = JSON.parse(readFileSync(join(home, 'contents.json'), 'utf8'))
    // The order of a search is not stored.
    for (const items of [...contents.items, ...stored.items])
      items.sort((left, right) => compareIds(left.id, right.id))
    expect(contents).toMatchObject(stored)

    const { id, question, done } = contents.sessions.find(({ finished }) => !finished)!
    expect((await ask('sessions.answer', { id, item: question!.id, response: 'like' })).done).toBe(done + 1)
    expect((await ask('sessions.recommend', { id, top: 2 })).items).toHaveLength(2)
    const [study] = contents.studies
    const { code } = study.participants.find(({ stage }) => stage === 'interview')!
    expect(await ask('participant.open', { study: study.id, code })).toMatchObject({
      stage: 'interview',
      done: 1,
    })
    const { page } = await ask('sessions.anotherPage', { id, pageSize: 2 })
    const items = page!.items.map((item) => item.id)
    expect((await ask('sessions.submitPage', { id, items, likes: [] })).passed).toEqual(page!.items)
  },
)

it('the latest fixture has the tables that the migrations make', () => {
  const schemaIn = (home: string) => {
    const store = new Store(home)
    onTestFinished(() => store.close())
    store.open()
    return store.all('SELECT sql FROM sqlite_schema ORDER BY name')
  }
  const home = scratchFolder()
  cpSync(resolve(__dirname, `../fixtures/stores/${MIGRATIONS.length}`), home, { recursive: true })
  expect(schemaIn(home)).toEqual(schemaIn(scratchFolder()))
})

it('a study that an earlier release began says where its model changed', async () => {
  const home = scratchFolder()
  cpSync(resolve(__dirname, '../fixtures/stores/4'), home, { recursive: true })
  const { ask } = testService(home)
  const [{ id }] = await ask('studies.list', {})
  const before = await ask('studies.get', { id })
  expect(before.models).toBeUndefined()
  const midway = before.participants.find(({ stage }) => stage === 'interview')!.code
  const [later] = (await ask('studies.enrol', { id, count: 1 })).codes
  for (const code of [midway, later]) {
    const who = { study: id, code }
    let view = await ask('participant.open', who)
    if (view.stage === 'consent') view = await ask('participant.consent', { ...who, agreed: true })
    if (view.screen === 'favourites') await ask('participant.finishFavourites', who)
    else if (view.page)
      await ask('participant.submitPage', { ...who, items: view.page.items.map(({ id }) => id), likes: [] })
    else await ask('participant.answer', { ...who, item: view.item!.id, response: 'like' })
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
