/** Checks a request against its fields. The service's zod would be most of the runtime's size. */
import { invalidOption } from '../common/errors'
import { grouped, quoted } from '../common/wording'
import type { Checked, Field, Fields } from '../contract/fields'

function rangeText({ min = 0, max }: Field): string {
  return max === undefined ? `of ${grouped(min)} or more` : `from ${grouped(min)} to ${grouped(max)}`
}

/** Ids come back composed, as the readers compose a file's. */
export function checkValue<Value>(field: Field<Value>, value: unknown, name: string, place = ''): Value {
  const { kind, min = -Infinity, max = Infinity, entry } = field
  const must = (holds: boolean, kindText: string) => {
    if (!holds) throw invalidOption(`${name}${place} must be ${kindText}.`, name)
  }
  if (entry) {
    must(Array.isArray(value), 'an array')
    return Array.from(value as unknown[], (each, at) => checkValue(entry, each, name, `[${at}]`)) as Value
  }
  if (kind === 'boolean') must(typeof value === 'boolean', 'true or false')
  else if (kind === 'integer' || kind === 'number') {
    const isNumber = kind === 'integer' ? Number.isSafeInteger(value) : Number.isFinite(value)
    const isWithin = isNumber && (value as number) >= min && (value as number) <= max
    must(isWithin, `a ${kind === 'integer' ? 'whole ' : ''}number ${rangeText(field)}`)
  } else must(typeof value === 'string', typeof value === 'number' ? `text, such as "${value}"` : 'text')
  return (kind === 'id' ? (value as string).normalize() : value) as Value
}

/** With its defaults. A misspelt option is refused, since it would otherwise lose a person's answers in silence. */
export function checkRequest<Of extends Fields>(fields: Of, request: unknown): Checked<Of> {
  if (typeof request !== 'object' || request === null || Array.isArray(request))
    throw invalidOption('The request must be an object.')
  const given = request as Record<string, unknown>
  const names = Object.keys(fields)
  const stray = Object.keys(given).find((name) => !names.includes(name) && given[name] !== undefined)
  if (stray !== undefined)
    throw invalidOption(`There is no option ${quoted(stray)}. There are: ${names.join(', ')}.`, stray)
  const entries = Object.entries(fields).map(([name, field]) => [
    name,
    // Many languages write a missing value as null.
    given[name] === undefined || given[name] === null ? field.default : checkValue(field, given[name], name),
  ])
  return Object.fromEntries(entries)
}
