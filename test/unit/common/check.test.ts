import { expect, test } from 'vitest'
import { checkFields } from '../../../src/common/check'
import { choice, count, defaulted, either, ids, integer, listOf, mapOf } from '../../../src/contract/fields'
import { name, nullable, object, optional, tagged, text, where } from '../../../src/contract/fields'

const FIELDS = {
  name: optional(name),
  top: defaulted(count, 10),
  action: optional(tagged({ pick: { items: ids }, back: {} })),
  source: optional(either(object({ ids }), object({ text: text() }, 'drop'))),
  answers: optional(listOf(nullable(either(integer(), text({ max: 2 }))))),
  events: optional(mapOf(choice(['like', 'undo']))),
  item: optional(object({ id: text() }, 'keep')),
}

test.each([
  [{ name: ' A ', top: undefined }, { name: 'A' }],
  [{ action: { kind: 'back' } }, { action: { kind: 'back' } }],
  [{ action: { kind: 'pick', items: ['e\u0301'] } }, { action: { kind: 'pick', items: ['é'] } }],
  [{ source: { text: 'a', more: 1 } }, { source: { text: 'a' } }],
  [{ answers: [1, '😀😀', null] }, { answers: [1, '😀😀', null] }],
  [{ item: { id: '1', more: 1 } }, { item: { id: '1', more: 1 } }],
])('%j is taken as %j, with the defaults', (given, checked) => {
  expect(checkFields(FIELDS, given)).toStrictEqual({ top: 10, ...checked })
})

test.each([
  [{ name: ' ' }, 'name may not be empty.', 'name'],
  [{ top: null }, 'top must be a whole number of 1 or more.', 'top'],
  [{ top: 1e20 }, 'top must be a whole number from 1 to 9,007,199,254,740,991.', 'top'],
  [{ action: null }, 'action must be an object.', 'action'],
  [{ action: { kind: 'skip', to: 1 } }, 'kind must be "pick" or "back".', 'kind'],
  [{ action: { kind: 'pick' } }, 'items is missing.', 'items'],
  [{ action: { kind: 'back', items: [] } }, 'There is no option "items". There are: kind.', 'items'],
  [{ source: { ids: [7] } }, 'ids[0] must be text, such as "7".', 'ids'],
  [{ source: { text: true } }, 'text must be text.', 'text'],
  [{ answers: ['abc'] }, 'answers[0] must have at most 2 characters.', 'answers'],
  [{ events: new Map([['view', 'like']]) }, 'events must be an object.', 'events'],
  [{ events: { view: 'x' } }, 'events[view] must be "like" or "undo".', 'events'],
])('%j is refused: %s', (given, message, setting) => {
  expect(() => checkFields(FIELDS, given)).toThrow(
    expect.objectContaining({ message, code: 'invalid-option', setting }),
  )
})

test('a filter that holds itself is refused', () => {
  const loop = { $or: [] as object[] }
  loop.$or.push(loop, loop)
  expect(() => checkFields({ where }, { where: loop })).toThrow('where[$or] is nested more than 64 deep.')
})
