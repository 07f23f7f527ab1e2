import { describe, expect, it } from 'vitest'
import { InputError } from '../../../src/common/errors'
import { INTERVIEW_METHODS } from '../../../src/interview/methods/registry'
import type { CompareOptions } from '../../../src/compare/request'
import { notesOn } from '../../../src/compare/folds'
import { rankingQuality } from '../../../src/compare/metrics'
import { replay } from '../../../src/compare/replay'
import { splitUsers } from '../../../src/compare/split'
import { mean } from '../../../src/math/statistics'
import { seededRandom } from '../../../src/common/random'
import { compareMethods, sparseTable } from '../../support/comparison'
import { campGrid, type Grid, tableOf } from '../../support/tastes'

const grid = campGrid(300, 60)
const table = tableOf(grid)
const isNewcomer = (user: number) => (user + 1) % 5 === 0
const isHidden = (user: number, item: number) =>
  isNewcomer(user) && (31 * (user + 1) + 17 * (item + 1) + (((user + 1) * (item + 1)) % 7)) % 4 === 0
const rewrite = (change: (value: number, user: number, item: number) => number): Grid =>
  grid.map((row, user) => row.map((value, item) => change(value, user, item)))

describe('the comparison', () => {
  it('tests six methods at four lengths by default, and reports rising progress', async () => {
    const fractions: number[] = []
    const { results, noQuestions } = await compareMethods(table, {}, (fraction) => fractions.push(fraction))
    expect(results.map(({ method, budget }) => `${method} ${budget}`)).toEqual(
      ['psi-max', 'most-rated', 'random', 'helf', 'least-squares', 'adaptive'].flatMap((method) =>
        [4, 8, 16, 32].map((budget) => `${method} ${budget}`),
      ),
    )
    for (const row of results) {
      const baseline = results.find(({ method, budget }) => method === 'most-rated' && budget === row.budget)!
      expect(row.versusMostRated.difference).toBeCloseTo(row.ndcg - baseline.ndcg, 10)
      expect(row.psi === null).toBe(row.method === 'adaptive')
      expect(row.ndcg).toBeGreaterThan(noQuestions)
    }
    expect(
      fractions.every((fraction, at) => fraction <= 1 && fraction >= (fractions[at - 1] ?? 0) - 1e-9),
    ).toBe(true)
  })

  it('says that no way of asking can differ under a predictor that ignores the answers', async () => {
    const under = (predictor: CompareOptions['predictor']) =>
      compareMethods(table, { methods: ['random'], budgets: [4], predictor })
    const { results, noQuestions, notes } = await under('popularity')
    expect(results[0].ndcg).toBe(noQuestions)
    expect(notes.join()).toContain('ignores the answers')
    expect((await under('ease')).notes.join()).not.toContain('ignores the answers')
  })

  it('gives a method the same result alone as among others, and another for another seed', async () => {
    const helf = async (options: CompareOptions) =>
      (await compareMethods(table, options)).results.find(
        ({ method, budget }) => method === 'helf' && budget === 4,
      )
    const alone = await helf({ methods: ['helf'], budgets: [4] })
    expect(await helf({ methods: ['random', 'helf', 'most-rated'], budgets: [8, 4] })).toEqual(alone)
    expect(await helf({ methods: ['helf'], budgets: [4], seed: 1 })).not.toEqual(alone)
  })

  it('tests own lists, with a note on what it dropped', async () => {
    const lists = [{ name: 'Today', ids: ['3', 'gone', '1', '3', '2'] }]
    const { results, notes, verdict } = await compareMethods(table, { methods: [], budgets: [2, 16], lists })
    expect(results.map(({ method, asked }) => [method, asked])).toEqual([
      ['Today', 2],
      ['Today', 3],
    ])
    expect(notes.join()).toMatch(/Dropped from "Today".*: the id "gone"\./)
    expect(verdict).toContain('“Today”')
  })

  it('says when questions do not help', async () => {
    const { notes } = await compareMethods(tableOf(Array(60).fill([5, 5, 5, 5])), { budgets: [2] })
    expect(notes.join()).toContain('Nothing tested did better than asking no questions')
  })

  it('asks no more than there is, and has no accuracy without dislikes', async () => {
    const likesOnly = tableOf(campGrid(100, 8).map((row) => row.map((value) => value && 5)))
    for (const row of (await compareMethods(likesOnly, { budgets: [16] })).results)
      expect(row).toMatchObject({ asked: 8, accuracy: null, accuracyVersusMostRated: null })
  })

  it.each<[string, Grid, CompareOptions, RegExp]>([
    ['rarely rated items', campGrid(8, 8), {}, /Too little data.*11 ratings/],
    [
      'too few newcomers',
      campGrid(6, 20),
      { minRatings: 1, split: 'reference' },
      /Too little data.*newcomers/,
    ],
    ['no lengths', grid, { budgets: [] }, /at least one number/],
    ['a length of zero', grid, { budgets: [0] }, /needs favourites/],
    ['a negative length', grid, { budgets: [-1] }, /whole number/],
    ['overlooking on cards', grid, { overlook: 0.3 }, /only on pages/],
    ['nothing to test', grid, { methods: [] }, /at least one method/],
    ['two lists of one name', grid, { lists: Array(2).fill({ name: 'Twin', ids: ['1'] }) }, /Rename/],
    ['a list of unknown items', grid, { lists: [{ name: 'Old', ids: ['x'] }] }, /"Old" holds no item/],
  ])('refuses %s', async (_, ratings, options, message) => {
    await expect(compareMethods(tableOf(ratings), options)).rejects.toThrow(InputError)
    await expect(compareMethods(tableOf(ratings), options)).rejects.toThrow(message)
  })
})

describe('the split', () => {
  const seeded = { minRatings: 11, seed: 3, split: 'seeded' } as const

  it('hides a quarter of a fifth of the users’ ratings, whatever their order', () => {
    const { newcomers, training } = splitUsers(table, seeded)
    expect(Math.abs(training.userCount - 240)).toBeLessThan(20)
    for (const { known, hidden } of newcomers)
      expect(Math.abs(hidden.size - (known.size + hidden.size) / 4)).toBeLessThan(1)
    const reversed = tableOf([...grid].reverse(), [...table.userIds].reverse())
    expect(splitUsers(reversed, seeded).newcomers.reverse()).toEqual(newcomers)
  })

  it('keeps the catalogue of sparse data, samples its newcomers, and says so', () => {
    // Each item has 30 raters, of whom 20,000 users would leave about seven.
    const sparse = sparseTable(90_000, 9000)
    const split = splitUsers(sparse, seeded)
    const { training, newcomers } = split
    expect(training.itemCount).toBe(9000)
    expect(training.userCount).toBeGreaterThan(71_000)
    expect(newcomers.length).toBeLessThanOrEqual(1500)
    expect(notesOn([split]).join()).toMatch(/a random 1,500 of the 1\d,\d+ newcomers/)
  })

  it('draws more newcomers where few have a hidden like', () => {
    const sparse = sparseTable(90_000, 9000)
    const withLikes = (every: number) => {
      const value = sparse.matrix.value.map((_, entry) => (entry % every === 0 ? 1 : -1))
      return splitUsers({ ...sparse, matrix: { ...sparse.matrix, value } }, seeded)
    }
    expect(withLikes(4).newcomers).toHaveLength(1000)
    // Of the first 1,500, hardly anyone has one.
    const split = withLikes(1000)
    expect(split.newcomers.length).toBeGreaterThan(5)
    expect(notesOn([split]).join()).not.toContain('a random')
  })

  it('needs numbers for the reference split', () => {
    expect(() => splitUsers(tableOf([[5]], ['ann']), { ...seeded, split: 'reference' })).toThrow(
      /user id "ann"/,
    )
  })
})

describe('what a newcomer hides', async () => {
  const options: CompareOptions = { split: 'reference', methods: [...INTERVIEW_METHODS], budgets: [6] }
  const { results } = await compareMethods(table, options)

  it('reaches no list, no question and no score, so long as the likes to find are the same', async () => {
    const random = seededRandom('leak')
    const changed = rewrite((value, user, item) =>
      isHidden(user, item) && value <= 3 ? [0, 1, 3][Math.floor(3 * random())] : value,
    )
    const blind = (rows: typeof results) =>
      rows.map(({ psi, ndcg, recall, answered }) => ({ psi, ndcg, recall, answered }))
    const other = (await compareMethods(tableOf(changed), options)).results
    expect(blind(other)).toEqual(blind(results))
    expect(other[0].accuracy).not.toBe(results[0].accuracy)
  })

  it.each(INTERVIEW_METHODS)('is scored for %s as in a replay that was never given it', (method) => {
    const users = [...grid.keys()].filter(isNewcomer)
    const known = rewrite((value, user, item) => (isHidden(user, item) ? 0 : value))
    const others = [...grid.keys()].filter((user) => !isNewcomer(user))
    const training = tableOf(
      others.map((user) => grid[user]),
      others.map((user) => table.userIds[user]),
    )
    const newcomers = tableOf(
      users.map((user) => known[user]),
      users.map((user) => `new ${user}`),
    )
    const replayed = replay(training, newcomers, { method, budget: 6 })

    const ndcgs = replayed.users.flatMap(({ recommended }, at) => {
      const likes = [...grid[0].keys()].filter(
        (item) => isHidden(users[at], item) && grid[users[at]][item] > 3,
      )
      const hidden = new Map(likes.map((item) => [item, 'like' as const]))
      return likes.length
        ? rankingQuality(
            recommended.map((id) => Number(id) - 1),
            hidden,
          ).ndcg
        : []
    })
    expect(mean(ndcgs)).toBeCloseTo(results.find((row) => row.method === method)!.ndcg, 12)
    expect(replayed.warnings).toEqual([])
  })
})

describe('replay', () => {
  it('recommends all that a newcomer did not rate, and warns of shared users and unknown items', () => {
    const newcomers = tableOf([[...grid[0], 5]])
    const { users, warnings } = replay(table, newcomers, { method: 'adaptive', budget: 8, top: 100 })
    expect(new Set(users[0].asked).size).toBe(8)
    expect(new Set(users[0].recommended)).toEqual(
      new Set(table.items.filter((_, item) => !grid[0][item]).map(({ id }) => id)),
    )
    expect(warnings).toEqual([
      expect.stringMatching(/training data: 1 of 1/),
      expect.stringMatching(/1 of 61, such as "61"/),
    ])
  })

  it('refuses more questions than there are items', () => {
    expect(() => replay(table, table, { method: 'adaptive', budget: 61 })).toThrow(InputError)
  })
})
