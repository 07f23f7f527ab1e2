import { messageOf } from '../../src/common/errors'
import type { Envelope, Failure } from '../contract'

export class CallError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message)
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof CallError) return error.failure
  return { kind: 'internal', code: 'internal', message: messageOf(error) }
}

export function failure(kind: Failure['kind'], message: string): Envelope<never> {
  return { ok: false, error: { kind, code: kind, message } as Failure }
}

export const cancelled = failure('cancelled', 'Cancelled.')
