import { resolve } from 'node:path'
import { afterEach, describe, expect, it } from 'vitest'
import { Cancelled, InputError } from '../../../../src/common/errors'
import { JobQueue } from '../../../../src/service/worker/job-queue'
import { scratchFile } from '../../../support/scratch'

const source = (path: string): string => JSON.stringify(resolve(__dirname, '../../../..', path))

const workerPath = scratchFile(
  'worker.cjs',
  `require('node:module').createRequire(${source('package.json')})('tsx/cjs')
  const { parentPort, threadId } = require('node:worker_threads')
  const { InputError } = require(${source('src/common/errors.ts')})
  require(${source('src/service/worker/serve.ts')}).serveTasks(parentPort, {
    thread: () => threadId,
    refuse: (message) => { throw new InputError(message) },
    exit: () => process.exit(7),
    throwLater: () => new Promise(() => setTimeout(() => { throw new Error('stray') })),
    spin: (cleanedUp, monitor) => { try { for (;;) monitor(0.5, 'Spinning') } finally { cleanedUp[0] = 1 } },
  })`,
)

describe('a queue', () => {
  let queue = new JobQueue(workerPath, 60_000)
  afterEach(async () => {
    await queue.close()
    queue = new JobQueue(workerPath, 60_000)
  })
  const flag = () => new Int32Array(new SharedArrayBuffer(4))

  it("keeps its worker between jobs, and carries an error's kind across", async () => {
    const thread = await queue.run('thread', null)
    await expect(queue.run('refuse', 'No.')).rejects.toEqual(new InputError('No.'))
    expect(await queue.run('thread', null)).toBe(thread)
  })

  it('stops a job whose progress callback throws, and goes on', async () => {
    const onProgress = () => {
      throw new Error('Enough.')
    }
    await expect(queue.run('spin', flag(), { onProgress })).rejects.toThrow('Enough.')
    expect(await queue.run('thread', null)).toEqual(expect.any(Number))
  })

  it('reports progress, and settles a cancelled job only after it has cleaned up', async () => {
    const stop = new AbortController()
    const cleanedUp = flag()
    const job = queue.run('spin', cleanedUp, {
      signal: stop.signal,
      onProgress: (progress) => stop.abort(progress),
    })
    await expect(job).rejects.toBeInstanceOf(Cancelled)
    expect(stop.signal.reason).toEqual({ fraction: 0.5, stage: 'Spinning' })
    expect(cleanedUp[0]).toBe(1)
  })

  it('drops a waiting job at once, and cancels the running one when it closes', async () => {
    const stop = new AbortController()
    const running = queue.run('spin', flag()).catch((error) => error)
    const waiting = queue.run('thread', null, { signal: stop.signal })
    stop.abort()
    await expect(waiting).rejects.toBeInstanceOf(Cancelled)
    await queue.close()
    expect(await running).toBeInstanceOf(Cancelled)
  })

  it.each([
    ['exit', /crashed \(exit code 7\)/],
    ['throwLater', /crashed \(stray\)/],
  ])('reports a crash by %s, and runs the next job on a new worker', async (task, message) => {
    const thread = await queue.run('thread', null)
    const [crashed, next] = [queue.run(task, null), queue.run('thread', null)]
    await expect(crashed).rejects.toThrow(message)
    expect(await next).toBeGreaterThan(thread as number)
  })
})
