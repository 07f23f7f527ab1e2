import Papa from 'papaparse'
import { expect, it } from 'vitest'
import type { Comparison, ComparisonRow } from '../../../../src/contract/comparison'
import { comparisonCsv, comparisonHtml } from '../../../../src/io/export/comparison'
import { rowOf } from '../../../support/comparison'

const NAME = '=1+1,"<b>bold</b>'
const comparisonOf = (results: ComparisonRow[]): Comparison => ({
  results,
  verdict: NAME,
  noQuestions: 0.2,
  split: 'seeded',
  seed: 0,
  trainingUsers: 400,
  newcomers: 100,
  items: 50,
  notes: [NAME],
})
const data = { dataset: NAME, simulated: false }
const comparison = comparisonOf(
  [8, 16].flatMap((budget) => [rowOf('most-rated', 0, budget), rowOf(NAME, -0.125, budget)]),
)

it('tells long names apart in both plots', () => {
  const lists = ['A', 'B'].map((edition) =>
    rowOf(`A very long name for a list, edition ${edition}`, 0.01, 16),
  )
  const html = comparisonHtml(comparisonOf([rowOf('most-rated', 0, 16), ...lists]), data)
  expect(html.match(/(?<=class="name"[^>]*>A very…[^<]*edition )[AB](?=<)/g)?.sort()).toEqual([
    'A',
    'A',
    'B',
    'B',
  ])
})

it('writes a CSV row for each result, with names as text and numbers as numbers', () => {
  const { data: rows, errors } = Papa.parse(comparisonCsv(comparison, data), {
    header: true,
    skipEmptyLines: true,
  })
  expect(errors).toEqual([])
  expect(rows).toHaveLength(4)
  expect(rows[3]).toMatchObject({
    method: `'${NAME}`,
    budget: '16',
    psi: '',
    ndcg: '0.125',
    ndcg_difference: '-0.125',
    ndcg_difference_low: '-0.135',
    accuracy_difference: '',
    answered_difference: '-0.125',
  })
})

it('writes a report that stands alone and keeps names as text', () => {
  const html = comparisonHtml(comparison, data)
  expect(html).not.toMatch(/<b>|<script|src=|href=|url\(/)
  expect(html).toContain('&#60;b&#62;bold')
  expect(html).toContain('▼ −0.125 ± 0.010')
  expect(html.match(/<circle/g)).toHaveLength(5)
})

it('plots a single result', () => {
  expect(comparisonHtml(comparisonOf([rowOf('most-rated', 0)]), data)).not.toMatch(/NaN|Infinity|undefined/)
})

it('gives the cost and the flow of pages, with the new columns last', () => {
  const rows = [0, 40].map((budget) => ({
    ...rowOf('most-rated', 0, budget),
    screens: 3,
    taps: 11.64,
    shown: budget,
  }))
  const flow = { favourites: 3, pageSize: 20, overlook: 0.3, adventure: 0.5, genres: [NAME], ban: ['1', '2'] }
  const settings = { ...data, minRatings: 11, neutral: 3, methods: [], budgets: [0, 40], lists: [], ...flow }
  const paged = { ...comparisonOf(rows), settings }
  const [header, , last] = Papa.parse<string[]>(comparisonCsv(paged, data)).data
  expect(header.slice(-9).join()).toBe(
    'neutral,screens,taps,shown,favourites,page_size,overlook,adventure,limits',
  )
  expect(last.slice(-8)).toEqual([
    '3',
    '11.64',
    '40',
    '3',
    '20',
    '0.3',
    '0.5',
    `only ${NAME}; 2 items banned`,
  ])

  const html = comparisonHtml(paged, data)
  for (const text of [
    '3 favourites and 2 pages of 20',
    '<td>3</td><td>11.6</td><td>40</td>',
    'adventure of 0.5',
  ])
    expect(html).toContain(text)
  expect(html).not.toMatch(/<b>|NaN|Infinity|undefined|not seen/)
})

it('has no columns of cost in the report of a result that lacks them', () => {
  expect(comparisonHtml(comparison, data)).not.toContain('<th scope="col">Screens')
})
