import fc from 'fast-check'
import { expect, it } from 'vitest'
import { blurred, coarse, publicCounts } from '../../../../src/model/ratings/blur'
import { countByItem } from '../../../../src/model/ratings/matrix'
import { campGrid, matrixOf } from '../../../support/tastes'

it('rounds a count down by less than five, or than a twenty-fifth', () => {
  expect([0, 4, 5, 14, 249, 259, 519, 1299, 3428, 1_234_567].map(coarse)).toEqual([
    0, 0, 5, 10, 245, 250, 500, 1250, 3400, 1_220_000,
  ])
})

it('keeps just the public counts of ratings, and makes up none', () => {
  const shapes = fc.tuple(fc.integer({ min: 1, max: 900 }), fc.integer({ min: 1, max: 12 }), fc.nat())
  fc.assert(
    fc.property(shapes, ([users, items, seed]) => {
      const grid = campGrid(users, items, seed)
      const exact = countByItem(matrixOf(grid))
      const cut = blurred(matrixOf(grid), exact)
      const told = countByItem(cut)
      expect(told).toEqual(publicCounts(exact))
      const madeUp = grid.filter((row, user) =>
        cut.itemIndex
          .subarray(cut.userStart[user], cut.userStart[user + 1])
          .some(
            (item, at) => row[item] === 0 || ![row[item], 3].includes(cut.value[cut.userStart[user] + at]),
          ),
      )
      expect(madeUp).toEqual([])
      exact.ratings.forEach((raters, item) => {
        expect(told.ratings[item]).toBeGreaterThanOrEqual(Math.min(raters, 10))
        for (const count of ['ratings', 'likes', 'dislikes'] as const) {
          const lost = exact[count][item] - told[count][item]
          if (raters < 10) expect(lost).toBe(0)
          else expect([told[count][item] % 5, lost >= 0, lost <= 6 + 0.07 * raters]).toEqual([0, true, true])
        }
      })
    }),
    { seed: 21, numRuns: 80 },
  )
})

it("changes other items' counts as readily as those of the one person who was added", () => {
  const grid = campGrid(100, 2000)
  const own = grid[0].map((_, item) => (item % 10 === 0 ? 5 : 0))
  const [before, after] = [grid, [...grid, own]].map(
    (rows) => publicCounts(countByItem(matrixOf(rows))).likes,
  )
  const risen = [...own.keys()].filter((item) => after[item] > before[item])
  expect(risen.filter((item) => own[item]).length).toBeLessThan(risen.length / 3)
})
