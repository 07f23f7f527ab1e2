import fc from 'fast-check'
import { expect, test } from 'vitest'
import { idsIn, repeatedKey, whereIn } from '../../../src/common/from-text'

test.each([
  ['', []],
  [' a, b ,,', ['a', 'b']],
  ['e\u0301', ['é']],
  [' ["a,b", "c"]', ['a,b', 'c']],
])('%j has the ids %j', (text, ids) => expect(idsIn(text, 'only')).toEqual(ids))

test.each([
  ['', /must be a JSON object, such as \{"year"/],
  ['null', /must be a JSON object/],
  ['[{"age":1}]', /must be a JSON object/],
  ['{age:1}', /must be a JSON object/],
  ['{"age":{"$gte":3},"age":{"$lte":12}}', /has "age" twice/],
  ['{"age":{"$ne":3,"\\u0024ne" :4}}', /has "\$ne" twice/],
])('%j is no filter', (text, message) => {
  expect(() => whereIn(text)).toThrow(
    expect.objectContaining({ message: expect.stringMatching(message), setting: 'where' }),
  )
})

test('a key is found twice in one object, and never in JSON that a program wrote', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a"\\{}:'), maxLength: 3 })
  fc.assert(
    fc.property(fc.dictionary(text, fc.anything({ key: text, values: [text] }), { minKeys: 1 }), (value) => {
      const [json, [key]] = [JSON.stringify(value), Object.keys(value)]
      expect(repeatedKey(json)).toBeUndefined()
      expect(repeatedKey(`${json.slice(0, -1)},${JSON.stringify(key)}:1}`)).toBe(key)
    }),
    { seed: 1 },
  )
})
