import { expect, it } from 'vitest'
import { judgedRows } from '../../../src/compare/rows'
import type { CompareOptions } from '../../../src/compare/request'
import { compareMethods } from '../../support/comparison'
import { splitUsers } from '../../../src/compare/split'
import { comparisonCsv } from '../../../src/compare/report/csv'
import { comparisonHtml } from '../../../src/compare/report/html/page'
import { campGrid, tableOf } from '../../support/tastes'
import { listOf } from '../../support/recommender'

const table = tableOf(campGrid(300, 40))
const { training } = splitUsers(table, { minRatings: 11, seed: 0, split: 'seeded' })
const mostRated = (length: number) =>
  listOf('most-rated', training, length).map((item) => table.items[item].id)
const compare = (options: CompareOptions) =>
  compareMethods(table, { methods: ['most-rated'], budgets: [4, 16], ...options })
const lengths = (rows: { label: string; budget: number }[]) =>
  rows.map(({ label, budget }) => `${label} ${budget}`)

it('judges a short list at its own length, and keeps a result for each length asked for', async () => {
  const comparison = await compare({ lists: [{ name: 'Eight', ids: mostRated(8) }] })
  expect(comparison.verdict).toContain(
    'At its own length of 8 questions, “Eight” shows no clear difference from the most-rated list.',
  )
  const rows = judgedRows(comparison)
  expect(lengths(rows)).toEqual(['Most-rated 4', 'Most-rated 8', 'Most-rated 16', 'Eight 4', 'Eight 8'])
  expect(rows[4].versusMostRated).toEqual({ difference: 0, low: 0, high: 0, clear: false })

  const { results } = comparison
  expect(lengths(results)).toEqual(['Most-rated 4', 'Most-rated 16', 'Eight 4', 'Eight 16'])
  expect(results[3].versusMostRated.difference).toBeCloseTo(results[3].ndcg - results[1].ndcg, 10)

  expect(comparisonCsv(comparison).match(/^Eight,Eight,\d+/gm)).toEqual(['Eight,Eight,4', 'Eight,Eight,8'])
  expect(comparisonHtml(comparison).match(/list at \d+ questions/g)).toEqual(['list at 8 questions'])
})

it('shows once a list whose length was asked for, and speaks of each length apart', async () => {
  const lists = [4, 16].map((length) => ({ name: `Top ${length}`, ids: mostRated(length) }))
  const comparison = await compare({ lists })
  expect(lengths(judgedRows(comparison))).toEqual([
    'Most-rated 4',
    'Most-rated 16',
    'Top 4 4',
    'Top 16 4',
    'Top 16 16',
  ])
  expect(comparison.verdict).toMatch(
    /^With 16 questions, .*\n“Top 16” shows .*\. At its own length of 4 questions, “Top 4”/s,
  )
})

it('tells lists that bear the names of methods from the methods', async () => {
  const lists = ['most-rated', 'Random'].map((name) => ({ name, ids: mostRated(4) }))
  const { results } = await compare({ methods: ['most-rated', 'random'], budgets: [4], lists })
  expect(results.map(({ method, label }) => [method, label])).toEqual([
    ['most-rated', 'Most-rated'],
    ['random', 'Random'],
    ['most-rated (own list)', 'most-rated (own list)'],
    ['Random', 'Random (own list)'],
  ])
})

it('names what it dropped by title', async () => {
  const rare = tableOf(campGrid(300, 8).map((row, user) => [...row, user === 0 ? 5 : 0]))
  Object.assign(rare.items[8], { title: 'Fargo', year: 1996 })
  const lists = [{ name: 'Mine', ids: [rare.items[0].id, rare.items[8].id] }]
  expect((await compareMethods(rare, { methods: [], budgets: [1], lists })).notes).toContain(
    'Dropped from "Mine" for having too few ratings among the training users: “Fargo” (1996).',
  )
})
