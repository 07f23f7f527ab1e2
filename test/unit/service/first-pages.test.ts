import { expect, it, vi } from 'vitest'
import { Cancelled } from '../../../src/common/errors'
import { type FirstPageRequest, type RunTask, Workers } from '../../../src/service/workers'

function choosingBy(choose: () => Promise<string[]>): Workers {
  const workers = new Workers('no-worker.js')
  vi.spyOn(workers, 'runner').mockReturnValue(choose as RunTask)
  return workers
}

const order: FirstPageRequest = {
  data: { origin: { home: 'home', id: 'films' }, minRatings: 11, name: 'Films', simulated: false },
  method: 'psi-balanced',
  limits: {},
  count: 2,
}

it('chooses a list once for the same ratings and limits', async () => {
  const choose = vi.fn(async () => ['a', 'b'])
  const workers = choosingBy(choose)
  workers.firstPage(order)
  expect(await workers.firstPage({ ...order, data: { ...order.data, name: 'Renamed' } }).wait({})).toEqual([
    'a',
    'b',
  ])
  expect(choose).toHaveBeenCalledTimes(1)
  await workers.firstPage({ ...order, limits: { ban: ['a'] } }).wait({})
  await workers
    .firstPage({ ...order, data: { ...order.data, origin: { home: 'home', id: 'films.0123abcd' } } })
    .wait({})
  expect(choose).toHaveBeenCalledTimes(3)
})

it('goes on after a cancel, for whoever asks next', async () => {
  let finish!: (ids: string[]) => void
  const workers = choosingBy(() => new Promise((resolve) => (finish = resolve)))
  await expect(workers.firstPage(order).wait({ signal: AbortSignal.abort() })).rejects.toThrow(Cancelled)
  finish(['a'])
  expect(await workers.firstPage(order).wait({})).toEqual(['a'])
})

it('keeps no failure', async () => {
  const workers = choosingBy(vi.fn().mockRejectedValueOnce(new Error('crashed')).mockResolvedValue(['a']))
  await expect(workers.firstPage(order).wait({})).rejects.toThrow('crashed')
  expect(await workers.firstPage(order).wait({})).toEqual(['a'])
})
