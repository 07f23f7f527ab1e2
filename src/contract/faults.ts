/** The kinds of fault that a program may want to act on. `input` and `store` stand for all the others. */
export type InputErrorCode =
  | 'invalid-option'
  | 'not-found'
  | 'unreadable-file'
  | 'nothing-left'
  | 'needs-force'
  | 'model-damaged'
  | 'model-newer'
  | 'input'
export type StoreErrorCode = 'store-damaged' | 'store-newer' | 'store-locked' | 'store-full' | 'store'
export type WarningCode = 'check-setting' | 'ignored-option' | 'skipped-rows' | 'notice'

/** What a program can go by, since the wording may change. */
export interface Detail<Code> {
  code: Code
  /** The option that it concerns, by the library's name. */
  setting?: string
}

export type WarningDetail = Detail<WarningCode>

export type Failure = { message: string } & (
  | ({ kind: 'input' } & Detail<InputErrorCode>)
  | ({ kind: 'store' } & Detail<StoreErrorCode>)
  | { kind: 'cancelled'; code: 'cancelled' }
  | { kind: 'internal'; code: 'internal' }
)

export type Envelope<Value> = { ok: true; value: Value } | { ok: false; error: Failure }
