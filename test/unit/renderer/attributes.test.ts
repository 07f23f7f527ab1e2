import { expect, it } from 'vitest'
import { controlFor, filterClauses, filterWith } from '../../../renderer/filter/controls'
import { reasonFor } from '../../../renderer/lib/reasons'
import { createSay } from '../../../renderer/messages'
import type { AttributeKind, AttributeUse, AttributeValue } from '../../../src/contract/attributes'
import { summaryOf } from '../../../src/model/catalogue/summary'

const COUNT = 60

function column(
  name: string,
  kind: AttributeKind,
  value: (at: number) => AttributeValue,
  use: AttributeUse = 'learnt',
) {
  const items = Array.from({ length: COUNT }, (_, at) => ({
    ...{ id: `${at}`, title: '', genres: ['Drama'] },
    attributes: { [name]: value(at) },
  }))
  return summaryOf(items, { name, kind, use })
}

it.each([
  [column('regions', 'list', (at) => [`R${at % 3}`]), 'values'],
  [column('author', 'name', (at) => `Author ${at}`, 'creator'), 'values'],
  [column('price', 'number', (at) => at), 'numbers'],
  [column('paid', 'number', (at) => at), 'numbers'],
  [column('added', 'name', (at) => `${1950 + at}-01-31`), 'days'],
  [column('signed', 'flag', (at) => at < 5), 'flag'],
  [column('url', 'name', (at) => `/${at}`), undefined],
  [column('shopId', 'number', (at) => at), undefined],
  [column('review', 'text', (at) => `Good ${at % 2}`), undefined],
  [column('currency', 'name', () => 'EUR'), undefined],
])('$0.name has the control $1', (attribute, control) => expect(controlFor(attribute, COUNT)).toBe(control))

it('writes stored genres and years as a where, and keeps what no control can set', () => {
  const attributes = [column('genres', 'list', () => [])]
  const $or = [{ age: 6 }, { age: 12 }]
  const stored = { genres: ['drama'], fromYear: 1990, where: { year: { $ne: 1999 }, $or }, only: ['1'] }
  expect(filterWith(stored, filterClauses(stored, attributes), attributes)).toEqual({
    where: { genres: { $in: ['Drama'] }, year: { $gte: 1990, $ne: 1999 }, $or },
    only: ['1'],
  })
})

it.each([
  [['authors'], '“A”, by the same author'],
  [['Director', 'Director'], '“A” and “B”, by the same director'],
  [['brand_name', ''], '“A” (by the same brand) and “B”'],
  [['Regie'], '“A”, also by Varda'],
])('a reason by %j reads %s', (attributes, text) => {
  const because = attributes.map((attribute, at) => ({
    ...{ id: `${at}`, title: 'AB'[at], response: 'like' as const },
    same: attribute ? { attribute, value: 'Varda' } : undefined,
  }))
  expect(
    reasonFor(
      { because, likes: 0 },
      createSay(() => ({})),
    ),
  ).toBe(`Because you liked ${text}`)
})
