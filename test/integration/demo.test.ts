import { describe, expect, it } from 'vitest'
import type { InputOf } from '../../src/contract/operations'
import { testService } from '../support/service'

const { ask } = testService()

async function compared(settings: Omit<InputOf<'compare.run'>, 'data'>) {
  const { id } = await ask('datasets.demo', {})
  return (await ask('compare.run', { data: { dataset: id }, ...settings })).results
}

describe('a comparison on the demo', () => {
  it.each([0, 1, 2])(
    'finds a random list clearly worse than the most-rated one, at seed %i',
    async (seed) => {
      const rows = await compared({ methods: ['random'], budgets: [8, 16], seed })
      expect(rows.map(({ versusMostRated }) => versusMostRated.high < 0)).toEqual([true, true])
    },
  )

  it('puts favourites and pages above adaptive cards, and those above the most-rated list', async () => {
    const [cards] = await compared({ methods: ['adaptive'], budgets: [16] })
    const [pages] = await compared({ methods: ['adaptive'], budgets: [40], pageSize: 20, favourites: 3 })
    expect(cards.versusMostRated.difference).toBeGreaterThan(0)
    expect(pages.ndcgInterval.low).toBeGreaterThan(cards.ndcg)
  })
})
