import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { Attribute, Where } from '../../../../src/contract/attributes'
import type { Item } from '../../../../src/contract/data'
import { whereOf } from '../../../../src/common/clauses'
import { matcherOf } from '../../../../src/model/catalogue/where'
import { openDatabase } from '../../../../src/store/sqlite'

const words = fc.constantFrom('a', 'A', 'ab', 'b', 'é')
const numbers = fc.constantFrom(-1, 0, 2, 2.5, 10)
/** With names that every object seems to have. */
const KINDS = Object.fromEntries([
  ['genres', 'list'],
  ['year', 'number'],
  ['constructor', 'name'],
  ['__proto__', 'list'],
  ['price', 'number'],
  ['new', 'flag'],
]) as Record<string, Attribute['kind']>
const ATTRIBUTES = Object.entries(KINDS).map(([name, kind]): Attribute => ({ name, kind, use: 'public' }))
const OPERANDS = { list: words, name: words, text: words, number: numbers, flag: fc.boolean() }

const cells = fc.tuple(
  ...ATTRIBUTES.map(({ kind }) => fc.array<unknown>(OPERANDS[kind], { maxLength: kind === 'list' ? 3 : 1 })),
)
const rows = fc.sample(cells, { seed: 1, numRuns: 60 })
const items = rows.map((row, id) => {
  const values = ATTRIBUTES.flatMap(({ name, kind }, at) =>
    row[at].length === 0 ? [] : [[name, kind === 'list' ? row[at] : row[at][0]]],
  )
  const { genres = [], year, ...attributes } = Object.fromEntries(values)
  return { id: String(id), title: '', genres, year, attributes } as Item
})

// The oracle is SQL, on a table with one row for each value of each item.
const database = openDatabase(':memory:').exec(
  'CREATE TABLE item (id); CREATE TABLE fact (item, name, value)',
)
const literal = (value: unknown) => (typeof value === 'string' ? `'${value}'` : String(value))
rows.forEach((row, id) => {
  database.exec(`INSERT INTO item VALUES (${id})`)
  ATTRIBUTES.forEach(({ name }, at) =>
    row[at].forEach((value) =>
      database.exec(`INSERT INTO fact VALUES (${id}, '${name}', ${literal(value)})`),
    ),
  )
})

type Pair = [filter: object, sql: string]
const SIGNS = { $eq: '=', $ne: '=', $lt: '<', $lte: '<=', $gt: '>', $gte: '>=', $in: 'IN', $nin: 'IN' }
const joined = (parts: Pair[], word: string) => `(${parts.map(([, sql]) => sql).join(` ${word} `) || 'true'})`
const keyOf = ([part]: Pair) => Object.keys(part)[0]
const merged = (parts: Pair[]) => Object.fromEntries(parts.flatMap(([part]) => Object.entries(part)))

function clauseOn({ name, kind }: Attribute): fc.Arbitrary<Pair> {
  const operand: fc.Arbitrary<unknown> = OPERANDS[kind]
  const conditions = Object.entries(SIGNS)
    .filter(([, sign]) => kind !== 'flag' || !/[<>]/.test(sign))
    .map(([operator, sign]) =>
      (sign === 'IN' ? fc.array(operand, { maxLength: 3 }) : operand).map((given): Pair => {
        const holds = `value ${sign} (${[given].flat().map(literal)})`
        const not = operator.startsWith('$n') ? 'NOT' : ''
        return [
          { [operator]: given },
          `id ${not} IN (SELECT item FROM fact WHERE name = '${name}' AND ${holds})`,
        ]
      }),
    )
  return fc.oneof(
    conditions[0].map(([part, sql]): Pair => [{ [name]: Object.values(part)[0] }, sql]),
    fc
      .uniqueArray(fc.oneof(...conditions), { selector: keyOf, minLength: 1, maxLength: 2 })
      .map((parts): Pair => [{ [name]: merged(parts) }, joined(parts, 'AND')]),
  )
}

function filters(depth: number): fc.Arbitrary<Pair> {
  const groups = ['and', 'or']
    .slice(0, depth > 0 ? 2 : 0)
    .map((word) =>
      fc
        .array(filters(depth - 1), { minLength: 1, maxLength: 3 })
        .map((parts): Pair => [{ [`$${word}`]: parts.map(([part]) => part) }, joined(parts, word)]),
    )
  return fc
    .uniqueArray(fc.oneof(...ATTRIBUTES.map(clauseOn), ...groups, ...groups), {
      selector: keyOf,
      maxLength: 2,
    })
    .map((parts) => [merged(parts), joined(parts, 'AND')])
}

const passing = (where: object) => items.filter(matcherOf(where as Where, ATTRIBUTES)).map(({ id }) => +id)

test('a filter passes the items that the same query finds in SQLite', () => {
  const samples = fc.sample(filters(2), { seed: 2, numRuns: 1500 })
  const counts = samples.map(([where, sql]) => {
    const expected = database.prepare(`SELECT id FROM item WHERE ${sql} ORDER BY id`).pluck().all()
    expect(passing(where), JSON.stringify(where)).toEqual(expected)
    return expected.length
  })
  expect(counts.filter((count) => count > 0 && count < items.length).length).toBeGreaterThan(500)
})

test('genres and years narrow a filter, also one that names them', () => {
  for (const [where] of fc.sample(filters(1), { seed: 3, numRuns: 200 })) {
    const expected = passing(where).filter((id) => items[id].genres.includes('a') && items[id].year! >= 0)
    expect(passing(whereOf({ where: where as Where, genres: ['a'], fromYear: 0 })!)).toEqual(expected)
  }
})

test('an accent matches however it is composed', () => {
  expect(passing({ genres: 'e\u0301' })).toEqual(passing({ genres: 'é' }))
  expect(passing({ genres: 'é' })).not.toEqual([])
})

test.each<[object, RegExp]>([
  [{ prize: 1 }, /unknown attribute "prize". There are: genres, year/],
  [{ toString: 'a' }, /unknown attribute "toString"/],
  [{ $nor: [{}] }, /"\$nor"/],
  [{ $or: [{}, { prize: 1 }] }, /unknown attribute "prize"/],
  [{ $or: [] }, /needs a list/],
  [{ $and: {} }, /needs a list/],
  [{ $and: [null] }, /where it takes an object/],
  [{ price: '2' }, /"price" with "2", where it takes a number/],
  [{ price: NaN }, /takes a number/],
  [{ price: null }, /takes a number/],
  [{ price: { $lt: undefined } }, /takes a number/],
  [{ price: { $in: [1, '2'] } }, /takes a number/],
  [{ price: { $in: 1 } }, /takes a list/],
  [{ price: {} }, /no condition/],
  [{ price: { lt: 2 } }, /unknown operator "lt"/],
  [{ price: { constructor: 2 } }, /unknown operator "constructor"/],
  [{ genres: ['a'] }, /use \$in/],
  [{ genres: /a/ }, /takes text/],
  [{ genres: { $gte: '01/02/2025' } }, /Write a date as 2024-01-31/],
  [{ new: 1 }, /takes true or false/],
  [{ new: { $gt: false } }, /is true or false/],
  [{ $or: Array(60).fill({ price: 1, year: 1 }) }, /more than 100 clauses/],
])('%j is refused', (where, message) => {
  expect(() => matcherOf(where as Where, ATTRIBUTES)).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(message),
      code: 'invalid-option',
      setting: 'where',
    }),
  )
})
