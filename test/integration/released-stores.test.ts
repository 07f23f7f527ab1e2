import { cpSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { MIGRATIONS } from '../../src/io/store/migrations'
import { Store } from '../../src/io/store/store'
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
    expect(contents).toMatchObject(JSON.parse(readFileSync(join(home, 'contents.json'), 'utf8')))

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
