import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { datasetFile, datasetsFolder } from '../../src/store/layout'
import { Store } from '../../src/store/store'
import { drivers } from '../support/interview'
import { ratingRows, ratingsFolder, smallRatings } from '../support/ratings-files'
import { scratchFile, scratchFolder } from '../support/scratch'
import { BUILT_WORKER, testService } from '../support/service'

const ratings = smallRatings()

async function withDataset() {
  const opened = testService()
  const { id } = await opened.ask('datasets.import', { file: opened.service.grant(ratings), name: 'small' })
  return { ...opened, id, data: { dataset: id } }
}

describe('data sets', () => {
  it('are named after their file, and never take a name in use', async () => {
    const { service, ask } = testService()
    const file = service.grant(join(ratings, 'ratings.csv'))
    await Promise.all([ask('datasets.import', { file }), ask('datasets.import', { file })])
    await expect(ask('datasets.import', { file, name: 'ratings' })).rejects.toThrow(/already exists/)
    await expect(ask('datasets.rename', { dataset: 'ratings 2', name: 'ratings' })).rejects.toThrow(
      /already exists/,
    )
    await ask('datasets.rename', { dataset: 'ratings', name: '../"; --' })
    await Promise.all([ask('datasets.demo', {}), ask('datasets.demo', {})])
    expect((await ask('datasets.list', {})).map(({ name, simulated }) => [name, simulated])).toEqual([
      ['../"; --', false],
      ['ratings 2', false],
      ['Demo', true],
    ])
  })

  it("keep an earlier version's demo and its sessions beside the new one", async () => {
    const { home, ask } = testService()
    const earlier = await ask('datasets.demo', {})
    const session = await ask('sessions.start', { dataset: earlier.id, plan: { kind: 'most-rated' } })
    const store = new Store(home)
    store.run("UPDATE datasets SET source = 'Simulated people, second edition'")
    store.close()

    const added = await ask('datasets.demo', {})
    expect(await ask('datasets.demo', {})).toEqual(added)
    expect((await ask('datasets.list', {})).map(({ name }) => name)).toEqual(['Demo', 'Demo 2'])
    expect(await ask('sessions.list', {})).toMatchObject([{ id: session.id }])
  })

  it('leave nothing behind when an import fails or is cancelled', async () => {
    const { home, service, ask } = testService()
    const failed = await service.call('datasets.import', {
      file: service.grant(scratchFile('page.csv', '<html>')),
    })
    const stop = new AbortController()
    const file = service.grant(ratingsFolder(ratingRows({ users: 2000, items: 500, ratings: 100_000 }), 500))
    const cancelled = await service.call(
      'datasets.import',
      { file },
      { signal: stop.signal, onProgress: () => stop.abort() },
    )
    expect([failed, cancelled]).toMatchObject([
      { error: { kind: 'input' } },
      { error: { kind: 'cancelled' } },
    ])
    expect([await ask('datasets.list', {}), readdirSync(datasetsFolder(home))]).toEqual([[], []])
  })

  it('can be read with another neutral rating and another minimum', async () => {
    const { ask, data } = await withDataset()
    const [usual, other] = [
      await ask('datasets.inspect', { data }),
      await ask('datasets.inspect', { data: { ...data, neutral: 0, minRatings: 1 } }),
    ]
    expect(usual).toMatchObject({ ratings: 6001, items: 61, hypergraph: { nodes: 60 } })
    expect(other).toMatchObject({
      likes: 6001,
      dislikes: 0,
      hypergraph: { nodes: 61, edges: 300, pins: 6001 },
    })
  })

  it('keep their model for the next run, and make a damaged one again', async () => {
    const { home, ask, data } = await withDataset()
    const input = { data, like: ['1'] }
    const expected = await ask('recommend.once', input)
    const model = join(
      datasetsFolder(home),
      readdirSync(datasetsFolder(home)).find((name) => name.includes('model'))!,
    )
    const { ino } = statSync(model)
    expect(await testService(home).ask('recommend.once', input)).toEqual(expected)
    expect(statSync(model).ino).toBe(ino)
    writeFileSync(model, 'damaged')
    expect(await testService(home).ask('recommend.once', input)).toEqual(expected)
  })

  it('prepare their model while a list is being answered', async () => {
    const { home, ask, data } = await withDataset()
    await ask('sessions.start', { ...data, plan: { kind: 'most-rated' } })
    await expect
      .poll(() => readdirSync(datasetsFolder(home)).join(' '), { timeout: 60_000 })
      .toMatch(/model-\S+\.bin( |$)/)
  })

  it('report their own damage, keep the file, and leave the rest of the store usable', async () => {
    const { home, service, ask, id, data } = await withDataset()
    writeFileSync(datasetFile(home, id), 'damaged')
    expect(await service.call('datasets.inspect', { data })).toMatchObject({
      error: { kind: 'store', code: 'store-damaged', message: expect.stringMatching(/damaged/) },
    })
    expect(readFileSync(datasetFile(home, id), 'utf8')).toBe('damaged')
    expect((await ask('datasets.demo', {})).name).toBe('Demo')
  })

  it('are deleted with what uses them, and come back whole from a backup', async () => {
    const { home, service, ask, data } = await withDataset()
    await ask('lists.save', { ...data, name: 'List', list: await ask('lists.select', { data, budget: 2 }) })
    const session = await ask('sessions.start', { ...data, name: 'Fan', plan: { kind: 'adaptive' } })
    await ask('studies.create', { ...data, name: 'Study', conditions: [{ kind: 'adaptive' }], length: 2 })
    const usage = { lists: ['List'], sessions: ['Fan'], studies: ['Study'], participants: 0 }
    expect(await ask('datasets.usage', data)).toEqual(usage)
    const backup = await ask('store.backup', { folder: service.grant(scratchFolder()) })

    await ask('datasets.delete', data)
    expect([
      await ask('sessions.list', {}),
      await ask('studies.list', {}),
      readdirSync(datasetsFolder(home)),
    ]).toEqual([[], [], []])
    const restored = testService(backup.path)
    expect(await restored.ask('datasets.usage', data)).toEqual(usage)
    expect(await restored.ask('sessions.get', { id: session.id })).toEqual(session)
  })
})

describe('the service', () => {
  it('refuses unknown operations, misspelt fields and files that nobody chose', async () => {
    const { service, data } = await withDataset()
    const call = service.call as (name: string, input: unknown) => Promise<unknown>
    const refusal = (message: RegExp, detail: object = { code: 'input' }) => ({
      ok: false,
      error: { kind: 'input', ...detail, message: expect.stringMatching(message) },
    })
    expect(await call('constructor', {})).toEqual(refusal(/no operation called/))
    expect(await call('lists.select', { data, budjet: 3 })).toEqual(
      refusal(/budjet/, { code: 'invalid-option', setting: 'budjet' }),
    )
    expect(await call('datasets.inspect', { data: { ...data, minRatings: 'ten' } })).toEqual(
      refusal(/“Minimum ratings” must be a whole number/, { code: 'invalid-option', setting: 'minRatings' }),
    )
    expect(await call('datasets.import', { file: { token: ratings, name: 'x' } })).toEqual(
      refusal(/Choose it again/),
    )
  })

  it('reports a crashed worker, keeps the answer that it was working on, and goes on', async () => {
    const trigger = join(scratchFolder(), 'crash')
    const fragileWorker = scratchFile(
      'worker.cjs',
      `require('node:worker_threads').parentPort.on('message', () => {
        if (require('node:fs').existsSync(${JSON.stringify(trigger)})) process.exit(3)
      })
      require(${JSON.stringify(BUILT_WORKER)})`,
    )
    const { home, data } = await withDataset()
    const { ask } = testService(home, fragileWorker)
    const session = await ask('sessions.start', { ...data, plan: { kind: 'adaptive' } })
    writeFileSync(trigger, '')
    await expect(drivers(ask).answer(session, 'like')).rejects.toThrow(/worker crashed/)
    rmSync(trigger)
    expect(await ask('sessions.get', { id: session.id })).toMatchObject({ screen: { done: 1 }, likes: 1 })
  })
})
