import { InputError, orNothing } from '../common/errors'
import { detailOf, type Message } from '../common/message'
import { type Audience, capitalised, flagOf, worded } from '../common/audience'
import type { CallOptions, OperationName } from '../contract/operations'
import { getDataset } from '../store/datasets'
import type { Store } from '../store/store'
import { checkFields, type Place } from '../common/check'
import { type Setting, SETTINGS } from '../common/settings'
import type { Checked, Fields } from '../contract/fields'

/** Those that take the settings of reading themselves, so that a remedy need not lead elsewhere. */
const SETS_READING: OperationName[] = [
  'datasets.preview',
  'datasets.import',
  'datasets.previewReplacement',
  'datasets.update',
  'compare.replay',
]

/** The host's audience during one call. */
export function audienceFor(host: Audience, operation: OperationName, input: unknown): Audience {
  const data: unknown = input instanceof Object && 'data' in input && input.data
  return { ...host, stored: !SETS_READING.includes(operation) && !(data instanceof Object && 'file' in data) }
}

/** The audience for a fault, which may name a control that is labelled with the data set's noun. */
export function audienceForFault(error: unknown, audience: Audience, store: Store, input: unknown): Audience {
  const name = (input as { data?: { dataset?: unknown } } | null)?.data?.dataset
  if (audience.host !== 'window' || !(error instanceof InputError) || typeof name !== 'string')
    return audience
  // A text is worth more than its noun, so an unknown name or a broken store only leaves that out.
  return { ...audience, words: orNothing(() => getDataset(store, name).words) }
}

/** Words a warning, and lets the caller hear of it. */
export function told(warning: Message, audience: Audience, onWarning: CallOptions['onWarning']): string {
  const text = worded(warning, audience)
  onWarning?.(text, detailOf(warning))
  return text
}

/** A result with finished strings for its messages. The warnings of a listing's entries are not this call's. */
export function wordedResult(
  result: unknown,
  audience: Audience,
  onWarning?: CallOptions['onWarning'],
): unknown {
  if (Array.isArray(result)) return result.map((entry) => wordedResult(entry, audience))
  if (!(result instanceof Object && 'warnings' in result)) return result
  const { warnings, problem, createdAt } = result as {
    warnings: Message[]
    problem?: Message
    createdAt?: string
  }
  // Data sets and saved lists have a date, and come from the store.
  const say = (warning: Message) =>
    told(warning, createdAt ? { ...audience, stored: true } : audience, onWarning)
  return { ...result, warnings: warnings.map(say), ...(problem && { problem: worded(problem, audience) }) }
}

function subjectOf(key: string, position: string, { host, flags }: Audience): string {
  if (host === 'library') return key + position
  if (flags?.includes(flagOf(key))) return flagOf(key)
  const control = host === 'window' && Object.hasOwn(SETTINGS, key) && SETTINGS[key as Setting].control
  return capitalised(control || `the ${flagOf(key).slice(2).replaceAll('-', ' ')}`)
}

/** A refusal names the option, the flag or the control, whichever the audience knows. */
export function checkInput<Of extends Fields>(fields: Of, input: unknown, audience: Audience): Checked<Of> {
  return checkFields(fields, input, ({ keys, position }: Place) => {
    if (keys.length === 0) return ['The input']
    const key = keys.at(-1)!
    return [subjectOf(key, position, audience), keys[0] === 'lists' ? 'lists' : key]
  })
}
