import { InputError } from '../common/errors'
import { detailOf, type Message } from '../common/message'
import { fromStored } from '../common/stored-warnings'
import { type Voice, worded } from '../common/audience'
import type { Words } from '../common/words'
import type { CallOptions, OperationName } from '../contract/operations'
import { getDataset } from '../store/datasets'
import type { Store } from '../store/store'

/** Those that take the settings of reading themselves, so that a remedy need not lead elsewhere. */
const SETS_READING: OperationName[] = [
  'datasets.preview',
  'datasets.import',
  'datasets.previewReplacement',
  'datasets.update',
  'compare.replay',
]

/** The host's voice during one call. */
export function voiceFor(host: Voice, operation: OperationName, input: unknown): Voice {
  const data: unknown = input instanceof Object && 'data' in input && input.data
  return { ...host, stored: !SETS_READING.includes(operation) && !(data instanceof Object && 'file' in data) }
}

/** None for a name that is not stored. A text is worth more than its noun, so a broken store gives none too. */
export function wordsOf(store: Store, dataset: string): Words | undefined {
  try {
    return getDataset(store, dataset).words
  } catch {
    return undefined
  }
}

/** The voice for a fault, which may name a control that is labelled with the data set's noun. */
export function voiceForFault(error: unknown, voice: Voice, store: Store, input: unknown): Voice {
  const name = (input as { data?: { dataset?: unknown } } | null)?.data?.dataset
  if (voice.host !== 'window' || !(error instanceof InputError) || typeof name !== 'string') return voice
  return { ...voice, words: wordsOf(store, name) }
}

/** Words a warning, and lets the caller hear of it. */
export function told(warning: Message, voice: Voice, onWarning: CallOptions['onWarning']): string {
  const text = worded(warning, voice)
  onWarning?.(text, detailOf(warning))
  return text
}

/** A result with finished strings for its messages. The warnings of a listing's entries are not this call's. */
export function wordedResult(result: unknown, voice: Voice, onWarning?: CallOptions['onWarning']): unknown {
  if (Array.isArray(result)) return result.map((entry) => wordedResult(entry, voice))
  if (!(result instanceof Object && 'warnings' in result)) return result
  const { warnings, problem, createdAt } = result as {
    warnings: Message[]
    problem?: Message
    createdAt?: string
  }
  // Data sets and saved lists have a date, and come from the store, whoever put them there.
  const say = (warning: Message): string =>
    createdAt && typeof warning === 'string'
      ? told(fromStored(warning), { ...voice, stored: true }, onWarning)
      : told(warning, voice, onWarning)
  return { ...result, warnings: warnings.map(say), ...(problem && { problem: worded(problem, voice) }) }
}
