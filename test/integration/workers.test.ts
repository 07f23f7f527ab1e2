import { readdirSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { datasetsFolder } from '../../src/store/layout'
import { cardOf, drivers } from '../support/interview'
import { smallRatings } from '../support/ratings-files'
import { scratchFile, scratchFolder } from '../support/scratch'
import { BUILT_WORKER, testService } from '../support/service'

const modelsIn = (home: string) =>
  readdirSync(datasetsFolder(home)).filter((name) => /model-.*\.(bin|sqlite)$/.test(name))

/** The real worker, except that these tasks say that they have begun and then last until they are cancelled. */
function workerStuckOn(isStuck: string): string {
  return scratchFile(
    'worker.js',
    `const { parentPort } = require('node:worker_threads')
    const listen = parentPort.on.bind(parentPort)
    parentPort.on = (event, handle) => listen(event, (request) => {
      const { task, input, cancelFlag } = request
      if (${isStuck}) {
        parentPort.postMessage({ progress: { fraction: 0, stage: 'Stuck' } })
        while (Atomics.wait(cancelFlag, 0, 0, 20) === 'timed-out');
      }
      handle(request)
    })
    require(${JSON.stringify(BUILT_WORKER)})`,
  )
}

it("answers and grows a tree during a selection, a comparison and another data set's training", async () => {
  const stuck = `['chooseList', 'compare'].includes(task) || (task === 'prepare' && input.data.name === 'other')`
  const { service, ask } = testService(scratchFolder(), workerStuckOn(stuck))
  for (const name of ['mine', 'other'])
    await ask('datasets.import', { file: service.grant(smallRatings()), name })
  const data = { dataset: 'mine' }
  const stop = new AbortController()
  const slow = [
    ['lists.select', { data, budget: 4 }],
    ['compare.run', { data }],
    ['adaptive.page', { data: { dataset: 'other' } }],
  ] as const
  const ends: Promise<unknown>[] = []
  for (const [name, input] of slow) {
    await new Promise<void>((begun) =>
      ends.push(
        service.call(name, input, {
          signal: stop.signal,
          onProgress: ({ stage }) => stage === 'Stuck' && begun(),
        }),
      ),
    )
  }

  for (const kind of ['psi-max', 'adaptive'] as const) {
    const session = await ask('sessions.start', {
      ...data,
      plan: { kind },
      length: 1,
      replaceUnseen: true,
    })
    const replaced = await drivers(ask).answer(session, 'unseen')
    expect(cardOf(replaced)).not.toBe(cardOf(session))
    expect((await ask('sessions.recommend', { id: session.id })).items).toHaveLength(10)
  }
  expect(JSON.parse((await ask('adaptive.tree', { data, depth: 1 })).text)).toMatchObject({ depth: 1 })
  stop.abort()
  expect(await Promise.all(ends)).toMatchObject(slow.map(() => ({ error: { kind: 'cancelled' } })))
})

it('loads each of two data sets once, however calls alternate between them', async () => {
  const { service, ask } = testService()
  for (const name of ['a', 'b']) await ask('datasets.import', { file: service.grant(smallRatings()), name })
  const loaded: string[] = []
  for (const dataset of 'ababab')
    await ask(
      'items.search',
      { data: { dataset }, query: 'film' },
      { onProgress: () => loaded.push(dataset) },
    )
  expect(loaded).toEqual(['a', 'b'])
})

it('does not count a model of another version or setting as prepared', async () => {
  const { home, service, ask } = testService()
  const { id } = await ask('datasets.import', { file: service.grant(smallRatings()) })
  await ask('adaptive.page', { data: { dataset: id, minRatings: 2 } })
  await ask('sessions.prepare', { dataset: id })
  await expect.poll(() => modelsIn(home), { timeout: 120_000 }).toHaveLength(2)

  const current = modelsIn(home).find((name) => name.endsWith('_11.bin'))!
  renameSync(join(datasetsFolder(home), current), join(datasetsFolder(home), `${id}.model-6_11_3.sqlite`))
  await testService(home).ask('sessions.prepare', { dataset: id })
  await expect.poll(() => modelsIn(home), { timeout: 120_000 }).toContain(current)
  expect(modelsIn(home)).toHaveLength(2)
})
