import { z } from 'zod'
import { type InputError, invalidOption } from '../common/errors'
import { type Setting, SETTINGS } from '../common/settings'
import { capitalised, flagOf, type Audience } from '../common/audience'
import type { Fields, Given } from '../contract/fields'
import { type OperationName, OPERATIONS } from '../contract/operations'
import { counted, grouped, quoted } from '../common/wording'
import { shapeOf } from './schemas'

type Issue = z.core.$ZodIssue

const KINDS: Record<string, string> = {
  string: 'text',
  int: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  array: 'an array',
  object: 'an object',
}

/** Of a union's branches, the one that came closest says what is wrong. */
function innermost(issue: Issue): Issue {
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return issue
  const depth = (issues: Issue[]) => issues[0].path.length
  const [[closest]] = [...issue.errors].sort(
    (left, right) => depth(right) - depth(left) || left.length - right.length,
  )
  return innermost({ ...closest, path: [...issue.path, ...closest.path] })
}

function limit(origin: string, side: 'least' | 'most', bound: number, inclusive = true): string {
  if (side === 'least' && bound === 1 && (origin === 'string' || origin === 'array'))
    return 'may not be empty'
  if (origin === 'string') return `must have at ${side} ${counted(bound, 'character')}`
  if (origin === 'array') return `must have at ${side} ${counted(bound, 'value')}`
  return `must be ${inclusive ? `at ${side}` : side === 'least' ? 'above' : 'below'} ${grouped(bound)}`
}

function rule(issue: Issue): string {
  switch (issue.code) {
    case 'too_small':
      return limit(issue.origin, 'least', Number(issue.minimum), issue.inclusive)
    case 'too_big':
      return limit(issue.origin, 'most', Number(issue.maximum), issue.inclusive)
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? 'of another kind'}`
    case 'invalid_value':
      return `must be ${issue.values.map((value) => quoted(String(value))).join(' or ')}`
    default:
      return 'is not valid'
  }
}

function subject(key: string, positions: PropertyKey[], { host, flags }: Audience): string {
  if (host === 'library') return key + positions.map((position) => `[${String(position)}]`).join('')
  if (flags?.includes(flagOf(key))) return flagOf(key)
  const control = host === 'window' && Object.hasOwn(SETTINGS, key) && SETTINGS[key as Setting].control
  return capitalised(control || `the ${flagOf(key).slice(2).replaceAll('-', ' ')}`)
}

/** In our own words, since zod's speak of its types. */
function refusal(issue: Issue, audience: Audience): InputError {
  if (issue.code === 'unrecognized_keys')
    return invalidOption(`There is no option ${issue.keys.map(quoted).join(' or ')}.`, issue.keys[0])
  const { path } = issue
  // Below `events` the keys are the user's own kinds, and no options.
  const at = path.includes('events')
    ? path.indexOf('events')
    : path.findLastIndex((key) => typeof key === 'string')
  if (at < 0) return invalidOption(`The input ${rule(issue)}.`)
  // The library takes as `items` what the operation calls a list's ids.
  const key = path[0] === 'list' && path[at] === 'ids' ? 'items' : String(path[at])
  const setting = path[0] === 'lists' ? 'lists' : key
  return invalidOption(`${subject(key, path.slice(at + 1), audience)} ${rule(issue)}.`, setting)
}

function parsed(schema: z.ZodType, input: unknown, audience: Audience): unknown {
  const result = schema.safeParse(input)
  if (!result.success) throw refusal(innermost(result.error.issues[0]), audience)
  return result.data
}

/** Each is built on first use, so that a command pays only for its own. */
const schemas: Partial<Record<OperationName, z.ZodType>> = {}

export function checkInput(operation: OperationName, input: unknown, audience: Audience): unknown {
  const schema = (schemas[operation] ??= z.strictObject(shapeOf<Fields>(OPERATIONS[operation].input)))
  return parsed(schema, input, audience)
}

/** For what a host passes beside the input. */
export function checkFields<Of extends Fields>(fields: Of, given: unknown, audience: Audience): Given<Of> {
  return parsed(z.strictObject(shapeOf<Fields>(fields)), given, audience) as Given<Of>
}
