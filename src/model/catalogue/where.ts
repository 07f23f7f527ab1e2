import { invalidOption } from '../../common/errors'
import { excerpt, listed, quoted } from '../../common/wording'
import type { Attribute, Where } from '../../contract/attributes'
import type { Item } from '../../contract/data'
import { valueOf } from './attributes'

type Operand = string | number | boolean
type Test<Subject> = (subject: Subject) => boolean

/** Each is tried on every item, and a public server takes them from anyone. */
const MOST_CLAUSES = 100

const COMPARISONS: Record<string, (value: Operand, operand: Operand) => boolean> = {
  $eq: (value, operand) => value === operand,
  $lt: (value, operand) => value < operand,
  $lte: (value, operand) => value <= operand,
  $gt: (value, operand) => value > operand,
  $gte: (value, operand) => value >= operand,
}
const ISO_DATE = /^\d{4}(-\d\d(-\d\d([T ].*)?)?)?$/
const OPPOSITES: Record<string, string> = { $ne: '$eq', $nin: '$in' }
const OPERATORS = ['$eq', '$ne', '$lt', '$lte', '$gt', '$gte', '$in', '$nin']

const TYPES = {
  number: ['number', 'a number'],
  flag: ['boolean', 'true or false'],
  other: ['string', 'text'],
}

function refuse(fault: string): never {
  throw invalidOption(`The filter ${fault}.`, 'where')
}

const isPlain = (value: unknown): value is Where =>
  Object.prototype.toString.call(value) === '[object Object]'
const shown = (value: unknown) =>
  excerpt(
    typeof value === 'object'
      ? JSON.stringify(value)
      : typeof value === 'string'
        ? `"${value}"`
        : String(value),
  )
const every = (tests: Test<Item>[]) =>
  tests.length === 1 ? tests[0] : (item: Item) => tests.every((test) => test(item))

/** The attribute that a filter or an option names. */
export function attributeNamed(attributes: readonly Attribute[], given: string): Attribute | undefined {
  const name = given.normalize()
  return attributes.find((each) => each.name === name) ?? attributes.find(({ column }) => column === name)
}

export const knownAttributes = (attributes: readonly Attribute[]): string =>
  attributes.length === 0
    ? 'There are none'
    : `There are: ${listed(
        attributes.map(({ name }) => excerpt(name)),
        40,
      )}`

function operandFor({ name, kind }: Attribute, given: unknown): Operand {
  const [type, wanted] = TYPES[kind === 'number' || kind === 'flag' ? kind : 'other']
  if (typeof given === type && (type !== 'number' || Number.isFinite(given)))
    return typeof given === 'string' ? given.normalize() : (given as Operand)
  const hint = Array.isArray(given) ? '. For any of several, use $in' : ''
  return refuse(`compares ${quoted(name)} with ${shown(given)}, where it takes ${wanted}${hint}`)
}

function condition(attribute: Attribute, operator: string, given: unknown): Test<Item> {
  const { name, kind } = attribute
  if (!OPERATORS.includes(operator))
    refuse(`has the unknown operator ${quoted(operator)}. There are: ${OPERATORS.join(', ')}`)
  const [positive, isNegated] = [OPPOSITES[operator] ?? operator, operator in OPPOSITES]
  let holds: Test<Operand>
  if (positive === '$in') {
    if (!Array.isArray(given)) refuse(`gives ${operator} ${shown(given)}, where it takes a list`)
    const wanted = new Set(Array.from(given, (each) => operandFor(attribute, each)))
    holds = (value) => wanted.has(value)
  } else {
    if (kind === 'flag' && positive !== '$eq')
      refuse(`has ${operator} for ${quoted(name)}, which is true or false`)
    const [compare, operand] = [COMPARISONS[positive], operandFor(attribute, given)]
    // As text, "6+" is above "12+", and 01/02/2025 is before 2011-01-01.
    if (positive !== '$eq' && typeof operand === 'string' && /^\d/.test(operand) && !ISO_DATE.test(operand))
      refuse(
        `orders the text ${quoted(name)} by ${shown(operand)}. Write a date as 2024-01-31, and correct an attribute of numbers to that kind`,
      )
    holds = (value) => compare(value, operand)
  }
  return (item) => {
    const value = valueOf(item, name)
    return isNegated !== (Array.isArray(value) ? value.some(holds) : value !== undefined && holds(value))
  }
}

/**
 * The test of a filter. A list passes by any member, and a missing value fails all but `$ne` and `$nin`. Whatever is
 * not understood is refused, `undefined` too, since a filter that is ignored shows what it was to keep out.
 */
export function matcherOf(where: Where, attributes: readonly Attribute[]): Test<Item> {
  let clauses = 0
  function compile(filter: unknown): Test<Item> {
    if (!isPlain(filter)) refuse(`has ${shown(filter)} where it takes an object`)
    const tests = Object.entries(filter).flatMap(([key, given]) => {
      if (++clauses > MOST_CLAUSES)
        refuse(`has more than ${MOST_CLAUSES} clauses. One $in takes any number of values`)
      if (key === '$and' || key === '$or') {
        if (!Array.isArray(given) || given.length === 0 || given.length > MOST_CLAUSES)
          refuse(`needs a list of 1 to ${MOST_CLAUSES} filters for ${key}`)
        const parts = Array.from(given, compile)
        return key === '$and' ? parts : (item: Item) => parts.some((part) => part(item))
      }
      const attribute =
        attributeNamed(attributes, key) ??
        refuse(`names the unknown attribute ${quoted(key)}. ${knownAttributes(attributes)}`)
      const conditions = Object.entries(isPlain(given) ? given : { $eq: given })
      if (conditions.length === 0) refuse(`has no condition for ${quoted(key)}`)
      return conditions.map(([operator, operand]) => condition(attribute, operator, operand))
    })
    return every(tests)
  }
  return compile(where)
}
