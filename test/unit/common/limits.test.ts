import fc from 'fast-check'
import { expect, it } from 'vitest'
import { clausesOf, whereWith } from '../../../src/common/clauses'
import { limitsLabel, whereLabel } from '../../../src/common/limits'
import type { Attribute, Where } from '../../../src/contract/attributes'
import { matcherOf } from '../../../src/model/catalogue/where'

it.each<[Where, string]>([
  [{}, ''],
  [{ genres: { $in: ['Drama', 'Crime'] }, year: { $gte: 1990 } }, 'Drama or Crime, from 1990'],
  [{ director: 'Agnès Varda', ageRating: { $lte: 12 } }, 'director: Agnès Varda, age rating: up to 12'],
  [{ $and: [{ price: { $gt: 5 } }, { price: { $lt: 20 } }] }, 'price: over 5, under 20'],
  [{ in_stock: true, adult: { $ne: true } }, 'in stock: yes, adult: no'],
  [{ regions: { $nin: ['DE', 'AT'] } }, 'regions: not DE or AT'],
  [{ $or: [{ age: 0 }, { age: 6, regions: 'DE' }] }, 'either age: 0 or (age: 6, regions: DE)'],
])('%j reads "%s"', (where, label) => expect(whereLabel(where)).toBe(label))

it('words the shorthand as the filter that it stands for', () => {
  expect(
    limitsLabel({ genres: ['Drama'], toYear: 1999, where: { age: 6 }, only: ['1', '2'], ban: ['3'] }),
  ).toBe('Drama, up to 1999, age: 6, only 2 given items, 1 banned')
})

it('a filter that is taken apart and put together passes the same items', () => {
  const names = ['a', '__proto__']
  const attributes = names.map((name): Attribute => ({ name, kind: 'number', use: 'private' }))
  const items = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((at) => ({
    ...{ id: `${at}`, title: '', genres: [] },
    attributes: Object.fromEntries(names.map((name, place) => [name, Math.floor(at / 3 ** place) % 3])),
  }))
  const value = fc.nat(2)
  const condition = fc.dictionary(fc.constantFrom('$eq', '$ne', '$lt', '$gte'), value, { minKeys: 1 })
  const flat = fc.dictionary(fc.constantFrom(...names), fc.oneof(value, condition))
  const joined = (part: fc.Arbitrary<object>) =>
    fc
      .tuple(
        flat,
        fc.dictionary(fc.constantFrom('$and', '$or'), fc.array(part, { minLength: 1, maxLength: 2 })),
      )
      .map(([own, parts]) => ({ ...own, ...parts }) as Where)
  const passed = (where: Where = {}) => items.map(matcherOf(where, attributes))
  fc.assert(
    fc.property(joined(joined(flat)), (where) => {
      expect(passed(whereWith(clausesOf(where)))).toEqual(passed(where))
    }),
    { seed: 1, numRuns: 100 },
  )
})
