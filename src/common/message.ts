import type { WarningCode, WarningDetail } from '../contract/faults'
import { type ACTIONS, type Setting, SETTINGS } from './settings'

export type Value = string | number | boolean | string[] | Record<string, string>

/** Something to do to a setting. `audience.ts` words it for the host. */
export interface Change {
  verb: 'set' | 'lower' | 'raise' | 'change' | 'drop'
  setting: Setting
  value?: Value
  /** Another that belongs to it, so that a terminal can give the two as flags to paste. */
  and?: Change
}

export type Step = Change | { action: keyof typeof ACTIONS }

/** Plain data, to cross threads and to be stored. A user's text is only ever a string in it, and so cannot pass for a step. */
export interface Advice {
  /** In words that are true in every host. */
  cause: string
  remedy: (string | Step)[]
  /** Of a warning, where its remedy does not tell. */
  code?: WarningCode
}

/** An error's or a warning's text, before a host has worded it. */
export type Message = string | Advice

/** An operation's result, before a host has worded its messages. */
export type Unformatted<Result> = Result extends (infer Entry)[]
  ? Unformatted<Entry>[]
  : Result extends { warnings: string[] }
    ? {
        [Key in keyof Result]: Key extends 'warnings'
          ? Message[]
          : Key extends 'problem'
            ? Message
            : Result[Key]
      }
    : Result

export const advise = (cause: string, ...remedy: Advice['remedy']): Advice => ({ cause, remedy })

export const set = (setting: Setting, value?: Value): Change => ({ verb: 'set', setting, value })
export const lower = (setting: Setting): Change => ({ verb: 'lower', setting })
export const raise = (setting: Setting): Change => ({ verb: 'raise', setting })
export const change = (setting: Setting): Change => ({ verb: 'change', setting })
export const drop = (setting: Setting, value?: Value): Change => ({ verb: 'drop', setting, value })

/** For a file that is ambiguous. The flags end in no full stop, which would be pasted with them. */
export const likely = (cause: string, reading: Change): Advice =>
  advise(cause, 'For the likeliest reading, ', reading, ' and check the result.')

export const causeOf = (message: Message): string => (typeof message === 'string' ? message : message.cause)

function settingsOf(message: Message): Setting[] {
  if (typeof message === 'string') return []
  return message.remedy.flatMap((part) => (typeof part !== 'string' && 'setting' in part ? part.setting : []))
}

export const concerns = (message: Message, setting: Setting): boolean => settingsOf(message).includes(setting)

/** The first option that the remedy would have changed. */
export function optionOf(message: Message): string | undefined {
  const [setting] = settingsOf(message)
  return setting && (SETTINGS[setting].option ?? setting)
}

export function detailOf(warning: Message): WarningDetail {
  const setting = optionOf(warning)
  const code = typeof warning === 'string' ? undefined : warning.code
  return setting ? { code: code ?? 'check-setting', setting } : { code: code ?? 'notice' }
}

export function prefixed(start: string, message: Message): Message {
  return typeof message === 'string' ? start + message : { ...message, cause: start + message.cause }
}
