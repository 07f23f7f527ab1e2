import type { Failure } from '../contract/faults'
import { Cancelled, InputError, StoreError, unformattedOf } from './errors'
import type { Message } from './message'
import { LIBRARY, type Audience, worded } from './audience'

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
