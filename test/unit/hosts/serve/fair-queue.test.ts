import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { FairQueue } from '../../../../src/hosts/serve/fair-queue'
import { classOf, LIMITS } from '../../../../src/hosts/serve/requests'

const WAITING_MS = 1000 * LIMITS.waitingSeconds
beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const lasting = (ms: number) => () => new Promise((done) => setTimeout(done, ms))

/** Gives how a call ended, and how long after it was made. Its cost is its class. */
async function call(queue: FairQueue, costMs: number, isWanted = () => true) {
  const start = performance.now()
  const end = await queue.run(String(costMs), lasting(costMs), isWanted).then(
    () => 'answered',
    ({ code }) => code,
  )
  return { end, ms: performance.now() - start }
}

const flood = (queue: FairQueue, count: number, costMs: number) =>
  Promise.all(Array.from({ length: count }, () => call(queue, costMs)))

async function played<Value>(calls: Promise<Value>): Promise<Value> {
  await vi.runAllTimersAsync()
  return calls
}

it.each([1, 2])(
  'lets a cheap call wait for at most one of a flood of costly ones, on %i threads',
  async (places) => {
    const queue = new FairQueue(places)
    void flood(queue, 40, 300)
    async function cards() {
      const waits = []
      for (let card = 0; card < 10; card++) waits.push((await call(queue, 2)).ms)
      return waits
    }
    expect(Math.max(...(await played(cards())))).toBeLessThanOrEqual(302)
  },
)

it('gives costly calls half the time beside a flood of cheap ones, and all of it alone', async () => {
  const queue = new FairQueue(1)
  const [, beside] = await played(Promise.all([flood(queue, 1000, 3), flood(queue, 5, 300)]))
  expect(beside.map(({ end }) => end)).toEqual(Array(5).fill('answered'))
  expect(beside[4].ms).toBeLessThan(2 * 5 * 300)
  expect((await played(flood(queue, 10, 300)))[9]).toEqual({ end: 'answered', ms: 3000 })
})

it('refuses what would wait too long: soon in a first flood, and at once when it knows the cost', async () => {
  const queue = new FairQueue(2)
  for (const knownAfterMs of [1000, 0]) {
    const calls = await played(flood(queue, 200, 500))
    expect(calls.filter(({ end }) => end === 'answered').length).toBeGreaterThanOrEqual(
      (2 * WAITING_MS) / 500,
    )
    expect(calls.filter(({ end, ms }) => end === 'busy' && ms <= knownAfterMs).length).toBeGreaterThan(175)
    expect(Math.max(...calls.map(({ ms }) => ms))).toBeLessThanOrEqual(WAITING_MS + 500)
  }
  expect([queue.waiting, queue.working]).toEqual([0, 0])
})

it('refuses a call in time behind one that hangs, but never a new model', async () => {
  const queue = new FairQueue(1)
  void call(queue, 60_000)
  const model = queue.run('inspect', async () => 'loaded')
  expect(await played(Promise.all([call(queue, 1), model]))).toEqual([
    { end: 'busy', ms: WAITING_MS },
    'loaded',
  ])
})

it('turns nobody away for one stall', async () => {
  const queue = new FairQueue(1)
  await played(queue.run('1', lasting(60_000)))
  expect((await played(flood(queue, 100, 1))).filter(({ end }) => end !== 'answered')).toEqual([])
})

it('bounds the number that wait too, without those whose callers have left', async () => {
  const queue = new FairQueue(1)
  let isWanted = true
  for (let made = 0; made <= LIMITS.waiting; made++) void call(queue, 1, () => isWanted)
  expect(await call(queue, 1)).toEqual({ end: 'busy', ms: 0 })
  isWanted = false
  expect(await played(call(queue, 1))).toEqual({ end: 'answered', ms: 2 })
})

it('keeps a card apart from a long page and from many answers, in few classes', () => {
  const callClass = (request: object) => classOf('next', JSON.stringify(request, null, 1))
  const like = ['1', '2']
  expect(callClass({ like, count: 1 })).toBe(callClass({ like: ['3', '4'], count: 2 }))
  expect(callClass({ like, count: 1 })).not.toBe(callClass({ like, count: 200 }))
  expect(callClass({ like })).not.toBe(callClass({ like: Array(1000).fill('1') }))
  expect(classOf('search', '/v1/search?q=a&limit=100')).not.toBe(classOf('search', '/v1/search?q=a&limit=1'))
  expect(
    new Set(Array.from({ length: 60 }, (_, power) => callClass({ count: 2 ** power }))).size,
  ).toBeLessThan(12)
})
