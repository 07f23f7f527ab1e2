import { expect, it } from 'vitest'
import { columnLike, columnNamed, statedColumn } from '../../../../src/data/tables/column-names'
import { idWarnings, lookAlikeWarnings } from '../../../../src/data/tables/id-warnings'
import { ambiguityCheck, toNumber } from '../../../../src/data/tables/numbers'

it.each([
  // The cell, and its value under no stated mark, a decimal point and a decimal comma.
  ['3.5', 3.5, 3.5, 3.5],
  ['−3,5', -3.5, -3.5, -3.5],
  ['1,5e−1', 0.15, 0.15, 0.15],
  ['0,125', 0.125, 0.125, 0.125],
  ['1,234', 1.234, 1234, 1.234],
  ['+1.234', 1.234, 1.234, 1234],
  ['1,234.5', 1234.5, 1234.5, NaN],
  ['1.234,5', 1234.5, NaN, 1234.5],
  ['1 234,5', 1234.5, NaN, 1234.5],
  ["1'234", 1234, 1234, 1234],
  ['1,234,567', 1234567, 1234567, NaN],
  ['192.168.100.200', NaN, NaN, 192168100200],
])('reads the number %s', (cell, ...values) => {
  expect([toNumber(cell), toNumber(cell, '.'), toNumber(cell, ',')]).toEqual(values)
})

it.each(['', '1,2,3', '0x10', '10²', 'Infinity', '1e999'])('takes "%s" for no number', (cell) => {
  expect(toNumber(cell)).toBeNaN()
})

it('trusts 1,200 only beside a number with a clear decimal comma', () => {
  expect(ambiguityCheck(['−0,5'])('1,200')).toBeUndefined()
  expect(ambiguityCheck(['0,5'])('1.200')).toMatch(/could be 1200 or 1.2/)
  expect(ambiguityCheck(['rooms 1,2', '−1,300'])('1,200')).toMatch(/could be 1200 or 1.2/)
})

it('knows a column under the types of either RecBole or Neo4j', () => {
  expect(columnNamed(['user:long', 'Rating (1-5):int'], 'rating')).toBe(1)
  expect(columnLike(['Node (1):token', 'Node (2):token'], /^node2$/)).toBe(1)
})

it.each([
  ['2', 1],
  ['x (mm)', 1],
  ['X_mm', 1],
  ['x', 0],
  ['x (km)', -1],
  ['annee (film)', 2],
  ['y', 4],
  ['#', 5],
  ['?', -1],
])('finds the column stated as "%s"', (stated, column) => {
  expect(statedColumn(['x (cm)', 'x (mm)', 'Année', 'Y', 'y', '#'], stated)).toBe(column)
})

it.each([
  ['Ann', 'ann.'],
  ['12', '12.00'],
])('warns of %s beside %s, in ratings and in graphs', (...ids) => {
  const pair = `"${ids[0]}" and "${ids[1]}"`
  for (const warnings of [idWarnings('user', ids), lookAlikeWarnings(ids, 'nodes')]) {
    expect(warnings).toEqual([expect.stringContaining(pair)])
  }
})
