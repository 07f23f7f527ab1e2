import { expect, it, vi } from 'vitest'
import { Cancelled } from '../../../src/common/errors'
import { type FirstPageOrder, FirstPages } from '../../../src/service/first-pages'

const order: FirstPageOrder = {
  data: { origin: { home: 'home', id: 'films' }, minRatings: 11, name: 'Films', simulated: false },
  method: 'psi-balanced',
  limits: {},
  count: 2,
}

it('chooses a list once for the same ratings and limits', async () => {
  const choose = vi.fn(async () => ['a', 'b'])
  const pages = new FirstPages(choose)
  pages.prepare(order)
  expect(await pages.get({ ...order, data: { ...order.data, name: 'Renamed' } }, {})).toEqual(['a', 'b'])
  expect(choose).toHaveBeenCalledTimes(1)
  await pages.get({ ...order, limits: { ban: ['a'] } }, {})
  await pages.get({ ...order, data: { ...order.data, origin: { home: 'home', id: 'films.0123abcd' } } }, {})
  expect(choose).toHaveBeenCalledTimes(3)
})

it('goes on after a cancel, for whoever asks next', async () => {
  let finish!: (ids: string[]) => void
  const pages = new FirstPages(() => new Promise((resolve) => (finish = resolve)))
  await expect(pages.get(order, { signal: AbortSignal.abort() })).rejects.toThrow(Cancelled)
  finish(['a'])
  expect(await pages.get(order, {})).toEqual(['a'])
})

it('keeps no failure', async () => {
  const pages = new FirstPages(vi.fn().mockRejectedValueOnce(new Error('crashed')).mockResolvedValue(['a']))
  await expect(pages.get(order, {})).rejects.toThrow('crashed')
  expect(await pages.get(order, {})).toEqual(['a'])
})
