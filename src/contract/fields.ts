import type { Where } from './attributes'

/**
 * An input, declared as plain data that a page can hold too. Its type, the service's check, its default, its flag
 * and the window's limits all follow from this.
 */
export interface Field<Value = unknown> extends Limits {
  kind: Scalar | 'choice' | 'list' | 'map' | 'object' | 'either'
  choices?: readonly string[]
  /** Of a text: a regular expression, and what to call a text that matches it. */
  pattern?: [source: string, name: string]
  /** Of a list or a map. */
  entry?: Field
  /** Of an object. */
  fields?: Fields
  /** What becomes of an object's other keys, which are otherwise refused. */
  others?: 'drop' | 'keep'
  branches?: Field[]
  nullable?: true
  optional?: true
  default?: Value
  filled?: true
  /** `[--name] [<argument>] help`. The name is by default the key in kebab case. Without this there is no flag. */
  flag?: string
}

/** A `name` is trimmed, and an `id` is composed as the readers compose a file's. */
type Scalar = 'text' | 'name' | 'id' | 'integer' | 'number' | 'boolean' | 'function' | 'anything'

/** Of a number, of the length of a text or a list, or of how deeply `anything` is nested. */
export interface Limits {
  min?: number
  max?: number
  above?: number
  below?: number
  /** A narrower range for the window, where programs may pass values that no person means. */
  form?: { min: number; max?: number }
}

export type Optional<Value> = Field<Value> & { optional: true }
/** Its absence is kept, since that means something or is recorded. The code that uses it reads `default`. */
export type Assumed<Value> = Optional<Value> & { default: Value }
/** The service fills it in. */
export type Defaulted<Value> = Assumed<Value> & { filled: true }

export type Fields = Record<string, Field>

export type ValueOf<Of extends Field> = Exclude<Of['default'], undefined>
type Flat<Parts> = { [Key in keyof Parts]: Parts[Key] } & {}

/** What a caller passes. */
export type Given<Of extends Fields> = Flat<
  { [Key in keyof Of as Of[Key] extends { optional: true } ? never : Key]: ValueOf<Of[Key]> } & {
    [Key in keyof Of as Of[Key] extends { optional: true } ? Key : never]?: ValueOf<Of[Key]>
  }
>

/** What the check makes of it. */
export type Checked<Of extends Fields> = Given<Of> & {
  [Key in keyof Of as Of[Key] extends { filled: true } ? Key : never]: ValueOf<Of[Key]>
}

export const text = (limits?: Limits): Field<string> => ({ kind: 'text', ...limits })
export const integer = (limits?: Limits): Field<number> => ({ kind: 'integer', ...limits })
export const number = (limits?: Limits): Field<number> => ({ kind: 'number', ...limits })
export const boolean: Field<boolean> = { kind: 'boolean' }

export function choice<const Value extends string>(choices: readonly Value[]): Field<Value> {
  return { kind: 'choice', choices }
}

export function listOf<Value>(entry: Field<Value>, limits?: Limits): Field<Value[]> {
  return { kind: 'list', entry, ...limits }
}

export const mapOf = <Value>(entry: Field<Value>): Field<Record<string, Value>> => ({ kind: 'map', entry })

export function object<Of extends Fields>(fields: Of, others?: Field['others']): Field<Given<Of>> {
  return { kind: 'object', fields, others }
}

/** Objects among the branches are told apart by their first field. */
export function either<Branches extends Field[]>(...branches: Branches): Field<ValueOf<Branches[number]>> {
  return { kind: 'either', branches }
}

/** Objects that are told apart by their `kind`, from the other fields of each kind. */
export function tagged<Kinds extends Record<string, Fields>>(
  kinds: Kinds,
): Field<{ [Kind in keyof Kinds]: Flat<{ kind: Kind } & Given<Kinds[Kind]>> }[keyof Kinds]> {
  const branches = Object.entries(kinds).map(([kind, fields]) => object({ kind: choice([kind]), ...fields }))
  return { kind: 'either', branches }
}

export const nullable = <Value>(field: Field<Value>): Field<Value | null> => ({ ...field, nullable: true })
export const required = <Value>(field: Field<Value>, flag: string): Field<Value> => ({ ...field, flag })

export function optional<Value>(field: Field<Value>, flag?: string): Optional<Value> {
  return { ...field, optional: true, flag }
}

export function assumed<Value, Usual extends Value>(
  field: Field<Value>,
  value: Usual,
  flag?: string,
): Assumed<Value> {
  return { ...optional(field, flag), default: value }
}

export function defaulted<Value, Usual extends Value>(
  field: Field<Value>,
  value: Usual,
  flag?: string,
): Defaulted<Value> {
  return { ...assumed(field, value, flag), filled: true }
}

/** For settings that are recorded as they were given. */
export function unfilled<Of extends Fields>(fields: Of): { [Key in keyof Of]: Omit<Of[Key], 'filled'> } {
  const entries = Object.entries(fields).map(([key, field]) => [key, { ...field, filled: undefined }])
  return Object.fromEntries(entries)
}

/** The limits of a field in the window. */
export const rangeOf = ({ form, min, max }: Field): Pick<Limits, 'min' | 'max'> => form ?? { min, max }

export const name: Field<string> = { kind: 'name', min: 1, max: 200 }
export const ids = listOf<string>({ kind: 'id' })
/** Only its data set can tell more of whether it is right. */
export const where = mapOf({ kind: 'anything', max: 64 }) as Field<Where>
/** As in HTML. Java and PHP write `pt_BR`. */
export const language: Field<string> = {
  ...text({ max: 64 }),
  pattern: ['^[A-Za-z]{2,3}([-_][A-Za-z0-9]{1,8})*$', 'a language tag, such as "es" or "pt-BR"'],
}
export const count = integer({ min: 1 })
export const seed = integer({ form: { min: 0, max: 2 ** 32 - 1 } })
