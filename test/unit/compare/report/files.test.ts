import Papa from 'papaparse'
import { expect, it } from 'vitest'
import type { Comparison } from '../../../../src/contract/comparison'
import { comparisonCsv } from '../../../../src/compare/report/csv'
import { commandOf } from '../../../../src/compare/report/explanations'
import { comparisonHtml } from '../../../../src/compare/report/html/page'
import { comparisonOf, flowComparison, rowOf } from '../../../support/comparison'

const NAME = '=1+1,"<b>bold</b>'
const rows = [8, 16].flatMap((budget) => [rowOf('most-rated', 0, budget), rowOf(NAME, -0.125, budget)])
const comparison = { ...comparisonOf(rows, { dataset: NAME }), verdict: NAME, notes: [NAME] }

it('tells long names apart in the plot of differences', () => {
  const lists = ['A', 'B'].map((edition) =>
    rowOf(`A very long name for a list, edition ${edition}`, 0.01, 16),
  )
  const html = comparisonHtml(comparisonOf([rowOf('most-rated', 0, 16), ...lists]))
  expect(html.match(/(?<=paint-order="stroke">A very…[^<]*edition )[AB](?=<)/g)).toEqual([...'ABAB'])
})

it('writes a CSV row for each result, with names as text and numbers as numbers', () => {
  const { data: rows, errors } = Papa.parse(comparisonCsv(comparison), {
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
  const html = comparisonHtml(comparison)
  expect(html).not.toMatch(/Repeats|<b>|<script|src=|href=|url\(/)
  expect(html).toContain('&#60;b&#62;bold')
  expect(html).toContain('▼ −0.125 ± 0.010')
  expect(html.match(/class="point"/g)).toHaveLength(2 * 5)
})

it('plots a single result', () => {
  expect(comparisonHtml(comparisonOf([rowOf('most-rated', 0)]))).not.toMatch(/NaN|Infinity|undefined/)
})

it('gives the cost and the flow of pages, after the released columns', () => {
  const rows = [0, 40].map((budget) => ({
    ...rowOf('most-rated', 0, budget),
    screens: 3,
    taps: 11.64,
    shown: budget,
    repeats: 2.46,
  }))
  const flow = { favourites: 3, pageSize: 20, overlook: 0.3, adventure: 0.5, genres: [NAME], ban: ['1', '2'] }
  const paged = comparisonOf(rows, { budgets: [0, 40], ...flow })
  const [header, , last] = Papa.parse<string[]>(comparisonCsv(paged)).data
  expect(header.slice(30, 39).join()).toBe(
    'neutral,screens,taps,shown,favourites,page_size,overlook,adventure,limits',
  )
  expect(last.slice(31, 39)).toEqual([
    '3',
    '11.64',
    '40',
    '3',
    '20',
    '0.3',
    '0.5',
    `only ${NAME}; 2 items banned`,
  ])

  expect(last[header.indexOf('repeats')]).toBe('2.46')

  const html = comparisonHtml(paged)
  for (const text of [
    '3 favourites and 2 pages of 20',
    '<td>2.5</td><td>3</td><td>11.6</td><td>40</td>',
    '<dt>Repeats</dt>',
    'adventure of 0.5',
  ])
    expect(html).toContain(text)
  expect(html).not.toMatch(/<b>|NaN|Infinity|undefined|not seen/)
})

const csvOf = (compared: Comparison) =>
  Papa.parse<Record<string, string>>(comparisonCsv(compared), { header: true, skipEmptyLines: true }).data

it('marks only clear differences, though an interval misses 0', () => {
  const flows = flowComparison()
  const html = comparisonHtml(flows)
  expect(html).toContain('▲ +0.050')
  expect(html).toContain('"unclear">+0.015 ± 0.010')
  expect(html).toContain('Holm’s correction')
  expect(
    csvOf(flows).map((row) => [row.flow, row.method, row.best, row.advantaged, row.ndcg_clear].join()),
  ).toEqual([
    'cards,most-rated,false,false,false',
    'cards,adaptive,false,false,false',
    'favourites,most-rated,false,false,false',
    'favourites-then-pages,most-rated,false,false,false',
    'favourites-then-pages,adaptive,true,false,true',
    'favourites-then-pages,Ours,false,true,false',
  ])
})

it('says who is badly served, beside asking nothing', () => {
  const html = comparisonHtml(flowComparison())
  expect(html).toContain(
    'No questions</th><td>100%</td><td>45%</td><td>0.110</td><td>0.050</td><td>0.040</td><td>0.200</td>',
  )
  expect(html).toContain('<mark>Best</mark></th><td>&#60;1%</td><td>30%</td><td>0.210</td><td>0.120</td>')
  expect(html).toContain(
    'New items</dt><dd>Not scored, since only 3 newcomers have a hidden like among the 7',
  )
  expect(html).toMatch(/Ours<small>Has an advantage/)
  expect(csvOf(flowComparison())[0]).toMatchObject({
    no_like: '0.002',
    no_hit: '0.3',
    no_questions_niche_tastes: '0.05',
    rare_favourites: '0.09',
    rare_favourites_newcomers: '12',
    no_questions_rare_favourites: '0.04',
    new_items: '',
    new_items_newcomers: '3',
  })
})

it('describes the split and the recommender that were used', () => {
  const usual = comparisonHtml(flowComparison())
  expect(usual).toMatch(/drawn at random, are set aside[^]*“Ranking”, at an adventure of 0.5/)
  const own = {
    ...flowComparison({ predictorCommand: NAME }),
    split: 'time',
    cutOff: '2020-03-04T05:06:07Z',
  } as const
  const html = comparisonHtml(own)
  expect(html).toMatch(
    /before the first of them joined, on 2020-03-04[^]*your own program[^]*own default model/,
  )
  expect(html).not.toMatch(/<b>|are set aside|at an adventure of|Ranking|NaN|undefined/)
  expect(csvOf(own)[0]).toMatchObject({ predictor: '', predictor_command: `'${NAME}`, cut_off: own.cutOff })
})

it('shows a filter, a shelf and the first day, in words and in the command', () => {
  const limited = comparisonOf(rows, {
    where: { director: { $in: ["O'Neil <b>"] } },
    only: ['1', 'a,b'],
    since: '2020-01-31',
  })
  expect(csvOf(limited)[0].limits).toBe("director: O'Neil <b>; a shelf of 2 items")
  expect(comparisonHtml(limited)).toMatch(/ratings since 2020-01-31;.*director: O.*a shelf of 2 items/)
  expect(comparisonHtml(limited)).not.toContain('<b>')
  for (const flag of [
    String.raw`--where '{"director":{"$in":["O'\''Neil <b>"]}}'`,
    `--only '1,"a,b"'`,
    '--since 2020-01-31',
  ])
    expect(commandOf(limited)).toContain(flag)
})
