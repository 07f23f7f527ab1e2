import type { Detail, Envelope, Failure, InputErrorCode, StoreErrorCode } from '../contract/faults'
import { type Message, optionOf } from './message'
import { type Audience, LIBRARY, worded } from './audience'

/** Kept off the errors themselves, which programs print and log. */
const unformatted = new WeakMap<Error, Message>()

/** A fault that the user can mend. The message names the cause and the place, in the library's words. */
export class InputError extends Error {
  override readonly name = 'InputError'
  readonly code: InputErrorCode
  /** The option that is wrong, or that would mend it. */
  readonly setting?: string

  constructor(message: Message = '', options?: ErrorOptions & Partial<Detail<InputErrorCode>>) {
    super(worded(message, LIBRARY), options)
    this.code = options?.code ?? 'input'
    this.setting = options?.setting ?? optionOf(message)
    unformatted.set(this, message)
  }
}

/** The store cannot be read or written: damaged, newer than this release, or out of space. */
export class StoreError extends Error {
  override readonly name = 'StoreError'
  readonly code: StoreErrorCode

  constructor(message?: string, options?: ErrorOptions & { code?: StoreErrorCode }) {
    super(message, options)
    this.code = options?.code ?? 'store'
  }
}

export class Cancelled extends Error {
  override readonly name = 'Cancelled'
  readonly code = 'cancelled'

  constructor() {
    super('Cancelled.')
  }
}

export const notFound = (message: Message): InputError => new InputError(message, { code: 'not-found' })

export function invalidOption(message: string, setting?: string): InputError {
  return new InputError(message, { code: 'invalid-option', setting })
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** What an error says, for a host to word. */
export function unformattedOf(error: unknown): Message {
  return (error instanceof Error && unformatted.get(error)) || messageOf(error)
}

/** The system's or SQLite's code for an error, such as `ENOENT`. Never one of ours, which is explained already. */
export function codeOf(error: unknown): string | undefined {
  if ([InputError, StoreError, Cancelled].some((ours) => error instanceof ours)) return undefined
  return error instanceof Error && 'code' in error ? String(error.code) : undefined
}

/** For work whose failure, whatever its cause, means only that there is no result. */
export function orNothing<Value>(work: () => Value): Value | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}

/** An error as plain data, to cross to another thread or process. */
export function toFailure(error: unknown, audience: Audience = LIBRARY): Failure {
  const message = worded(unformattedOf(error), audience)
  if (error instanceof InputError) return { kind: 'input', code: error.code, setting: error.setting, message }
  if (error instanceof StoreError) return { kind: 'store', code: error.code, message }
  if (error instanceof Cancelled) return { kind: 'cancelled', code: error.code, message }
  return { kind: 'internal', code: 'internal', message }
}

export function toError(failure: Failure, unformatted: Message = failure.message): Error {
  if (failure.kind === 'input') return new InputError(unformatted, failure)
  if (failure.kind === 'store') return new StoreError(failure.message, failure)
  return failure.kind === 'cancelled' ? new Cancelled() : new Error(failure.message)
}

/** Gives a host's own work, such as saving a file, the same kind of result as an operation. */
export async function settle<Value>(work: () => Value | Promise<Value>): Promise<Envelope<Value>> {
  try {
    return { ok: true, value: await work() }
  } catch (error) {
    return { ok: false, error: toFailure(error) }
  }
}
