import { expect, it } from 'vitest'
import type { Attribute } from '../../../src/contract/attributes'
import { fittedLimits, ignoredLimitsWarning } from '../../../src/model/catalogue/fitted-limits'
import { summaryOf } from '../../../src/model/catalogue/summary'

const attributes: Attribute[] = [
  { name: 'genres', kind: 'list', use: 'public', column: 'category' },
  { name: 'age', kind: 'name', use: 'learnt' },
]
const dataset = { attributes: attributes.map((each) => summaryOf([], each)), genres: ['Drama'], revision: 1 }

it('leaves out what is gone or of another kind, keeps the rest, and says so', () => {
  const where = { age: { $lte: 12 }, category: 'Drama', $or: [{ region: 'DE' }, { age: 'PG' }] }
  const limits = { genres: ['drama', 'Horror'], fromYear: 1990, where, only: ['1'] }
  expect(fittedLimits(limits, dataset)).toEqual({
    genres: ['drama'],
    where: { category: 'Drama' },
    only: ['1'],
  })
  expect(ignoredLimitsWarning([limits, undefined, limits], dataset)).toContain(
    '“Horror, from 1990, age: up to 12, either region: DE or age: PG” is ignored',
  )
})

it('changes nothing of limits that still hold', () => {
  const limits = { where: { $and: [{ age: 'PG' }, { genres: { $ne: 'Horror' } }] } }
  expect(fittedLimits(limits, dataset)).toEqual(limits)
  expect(ignoredLimitsWarning([limits], dataset)).toBeUndefined()
})
