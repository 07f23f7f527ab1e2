import { expect, it } from 'vitest'
import { seededRandom } from '../../../src/common/random'
import { compareMethods } from '../../support/comparison'
import { splitUsers } from '../../../src/compare/split'
import { campGrid, type Grid, matrixOf, tableOf } from '../../support/tastes'

const DAY = 86_400
const grid = campGrid(200, 30)
const byTime = { minRatings: 1, seed: 0, split: 'time' } as const
const random = seededRandom('times')
/** Users join a day apart in a shuffled order, and each goes on rating for up to 100 days. */
const joinDay = (user: number) => 1 + ((user * 37) % 200)
const days = grid.map((row, user) => {
  const first = row.findIndex(Boolean)
  return row.map((_, item) => joinDay(user) + (item === first ? 0 : Math.floor(100 * random())))
})

function timed(ratings: Grid, dayOf = (user: number, item: number) => days[user][item]) {
  const times = ratings.flatMap((row, user) =>
    row.flatMap((value, item) => (value ? DAY * dayOf(user, item) : [])),
  )
  return { ...tableOf(ratings), times: Uint32Array.from(times) }
}

it('tests the last fifth to join, and trains on what came before the first of them', () => {
  const { newcomers, training, cutOff, notes } = splitUsers(timed(grid), byTime)
  expect(cutOff).toBe('1970-06-11T00:00:00.000Z')
  expect(notes[0]).toContain('joined from 1970-06-11 on')
  expect(newcomers.length).toBeGreaterThan(30)
  for (const { id } of newcomers) expect(joinDay(Number(id) - 1)).toBeGreaterThan(160)
  const earlier = grid.map((row, user) => row.map((value, item) => (days[user][item] < 161 ? value : 0)))
  expect(training).toEqual(matrixOf(earlier.filter((_, user) => joinDay(user) < 161)))
})

it('gives the same result whatever the others rated later', async () => {
  const changed = grid.map((row, user) =>
    row.map((value, item) => (value && joinDay(user) < 161 && days[user][item] >= 161 ? 6 - value : value)),
  )
  const compare = (ratings: Grid, split: 'time' | 'seeded') =>
    compareMethods(timed(ratings), { split, budgets: [4], methods: ['adaptive'] })
  expect(await compare(changed, 'time')).toEqual(await compare(grid, 'time'))
  expect(await compare(changed, 'seeded')).not.toEqual(await compare(grid, 'seeded'))
})

it('keeps those who joined together on one side, and ratings without a time out of training', () => {
  const migrated = timed(grid, (user) => (user === 0 ? 0 : user < 190 ? 1 : 2))
  const { userIds, newcomers, notes } = splitUsers(migrated, byTime)
  expect([userIds.length, userIds[0]]).toEqual([189, '2'])
  expect(newcomers.every(({ id }) => Number(id) > 190)).toBe(true)
  expect(notes[1]).toBe(`Kept out of training for having no time: ${grid[0].filter(Boolean).length} ratings.`)
})

it('refuses ratings without times, or all of one time', () => {
  expect(() => splitUsers(tableOf(grid), byTime)).toThrow(/these have none/)
  expect(() =>
    splitUsers(
      timed(grid, () => 5),
      byTime,
    ),
  ).toThrow(/joined later than others/)
})
