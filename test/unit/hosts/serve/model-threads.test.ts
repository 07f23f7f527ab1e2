import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { ModelThreads } from '../../../../src/hosts/serve/model-threads'
import { scratchFile } from '../../../support/scratch'

/** Stands in for the runtime. A call can hold its thread until a gate opens, or end as many threads as it has lives. */
const script = scratchFile(
  'thread.cjs',
  `const { parentPort, threadId } = require('node:worker_threads')
  let model
  parentPort.on('message', ({ name, input }) => {
    if (name === 'use') return void (model = input[0])
    if (input.gate) Atomics.wait(input.gate, 0, 0)
    if (input.lives && Atomics.sub(input.lives, 0, 1) > 0) throw new Error('out of order')
    parentPort.postMessage({ ok: true, value: JSON.stringify({ model, threadId }) })
  })`,
)

const shared = (value = 0) => new Int32Array(new SharedArrayBuffer(4)).fill(value)
const open = (gate: Int32Array) => Atomics.notify(gate.fill(1), 0)

let threads: ModelThreads
let log: string[]
// So that no call waits too long for a thread, however slowly those start.
beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }))
afterEach(() => (vi.useRealTimers(), threads.close()))

async function start(count: number): Promise<void> {
  log = []
  threads = new ModelThreads(script, count, (text) => log.push(text))
  await threads.load(Uint8Array.of(7))
}

const call = async (input = {}, isWanted = () => true) =>
  JSON.parse(await threads.call({ name: 'next', input }, 'callClass', isWanted))

it('answers other calls while one is slow, and lets that one end on the model that it began with', async () => {
  await start(2)
  const gate = shared()
  const slow = call({ gate })
  expect(await threads.load(Uint8Array.of(8))).toBe(true)
  expect(await threads.load(Uint8Array.of(8))).toBe(false)
  const quick = await call()
  open(gate)
  expect([(await slow).model, quick.model]).toEqual([7, 8])
  expect((await slow).threadId).not.toBe(quick.threadId)
})

it('replaces a thread that dies, with the model in use, and still answers its call', async () => {
  await start(1)
  await threads.load(Uint8Array.of(8))
  const before = await call()
  const [after, behind] = await Promise.all([call({ lives: shared(1) }), call()])
  expect([after.model, behind.model]).toEqual([8, 8])
  expect(after.threadId).not.toBe(before.threadId)
  expect(log).toEqual([expect.stringContaining('A thread stopped (out of order)')])
})

it('gives up on a call that ends two threads, and goes on', async () => {
  await start(2)
  await expect(call({ lives: shared(99) })).rejects.toThrow('Two threads stopped')
  expect((await call()).model).toBe(7)
  expect(log).toHaveLength(2)
})

it('fails, and does not start threads without end, when none can start', async () => {
  threads = new ModelThreads(scratchFile('broken.cjs', 'throw new Error("no code")'), 2, () => {})
  await expect(threads.load(Uint8Array.of(7))).rejects.toThrow('no code')
})

it('skips the calls whose caller has left', async () => {
  await start(1)
  const [gate, lives] = [shared(), shared()]
  let isWanted = true
  const first = call({ gate })
  const waiting = Promise.allSettled(Array.from({ length: 5 }, () => call({ lives }, () => isWanted)))
  isWanted = false
  open(gate)
  await Promise.all([first, waiting])
  expect((await call()).model).toBe(7)
  expect(lives[0]).toBe(0)
})
