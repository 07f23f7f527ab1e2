import type { Change, Message, Step, Value } from './message'
import { ACTIONS, SETTINGS } from './settings'
import { vocabulary, type Words } from './words'

/** Where a message appears. */
export interface Audience {
  host: 'window' | 'terminal' | 'library'
  /** Those of the running command. Without them, any flag may be named. */
  flags?: readonly string[]
  /** The ratings were read at an earlier import, so the way to a reading setting leads through another. */
  stored?: boolean
  /** Those of the data set, by which the window labels its controls. */
  words?: Words
}

export const LIBRARY: Audience = { host: 'library' }

const IMPORT_AGAIN = 'import the ratings again'

export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

function literal(value: Value): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`
  if (typeof value === 'object') {
    const entries = Object.entries(value).map((entry) => entry.map(literal).join(': '))
    return `{ ${entries.join(', ')} }`
  }
  return typeof value === 'string' ? `'${value.replace(/['\\]/g, '\\$&')}'` : String(value)
}

/** As it is typed after a flag: a list with commas between, and an entry that holds one in quotes. */
export function typed(value: Value): string {
  if (typeof value !== 'object') return String(value)
  const entries = Array.isArray(value) ? value : Object.entries(value).map((pair) => pair.join('='))
  return entries.map((text) => (/[,"]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)).join()
}

/** Quoted so that a shell leaves a file's words as they are. */
export function argumentOf(value: Value): string {
  const text = typed(value)
  if (/^[\p{L}\p{N}_.,:=+/-]+$/u.test(text)) return text
  // Windows' cmd knows only double quotes.
  return /["$`\\!%]/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : `"${text}"`
}

function inWindow({ verb, setting, value }: Change, { stored, words }: Audience): string | undefined {
  const { control, reading, choices, isOnDataPage } = SETTINGS[setting]
  if (control === undefined) return undefined
  // An empty field means that nothing is set, and the readers trim what is typed.
  if (value === '') value = 'a space'
  const to =
    value === undefined || typeof value === 'object' ? '' : ` to ${choices?.[String(value)] ?? value}`
  if (stored && isOnDataPage) return `${verb} ${control}${to} under Data`
  return `${reading && stored ? `${IMPORT_AGAIN} under Data and ` : ''}${verb} ${vocabulary(words).reword(control)}${to}`
}

function inTerminal({ verb, setting, value }: Change, { flags, stored }: Audience): string | undefined {
  const { noun, option = setting, argument, reading, isOnDataPage } = SETTINGS[setting]
  const flag = flagOf(value === false ? `no-${option}` : option)
  if (flags && !flags.includes(flag)) {
    const to = typeof value === 'number' ? ` to ${value}` : ''
    return reading && `run "icebreaker import" again and ${verb} ${noun}${to}`
  }
  let named = `${noun} (${flag}${argument ? ` ${argument}` : ''})`
  if (typeof value === 'boolean' || verb === 'drop') named = flag
  else if (value !== undefined) named = `${flag} ${argumentOf(value)}`
  return `${reading === 'fixed' && stored && !isOnDataPage ? `${IMPORT_AGAIN} and ` : ''}${verb} ${named}`
}

function inLibrary({ verb, setting, value }: Change, { stored }: Audience): string {
  const { noun, option = setting, reading, isOnDataPage } = SETTINGS[setting]
  let named = verb === 'drop' ? `the option ${option}` : `${noun} (the option ${option})`
  if (value !== undefined) named = `${option}: ${literal(value)}`
  return `${reading === 'fixed' && stored && !isOnDataPage ? `${IMPORT_AGAIN} and ` : ''}${verb} ${named}`
}

const CHANGES = { window: inWindow, terminal: inTerminal, library: inLibrary }

/** The way back to the import is told once, however many steps lie there. */
function wordedSteps(parts: (string | Step)[], audience: Audience): (string | undefined)[] {
  const first = parts.findIndex((part) => typeof part !== 'string')
  return parts.map((part, at) => {
    if (typeof part === 'string') return part
    if ('action' in part) return ACTIONS[part.action][audience.host]
    const again = { ...audience, stored: false }
    const change = CHANGES[audience.host](part, at === first ? audience : again)
    const other = part.and && CHANGES[audience.host](part.and, again)?.replace(`${part.verb} `, '')
    return change && other ? `${change}${audience.host === 'terminal' ? ' ' : ' and '}${other}` : change
  })
}

/** A remedy that cannot be carried out from here is left unsaid. */
export function worded(message: Message, audience: Audience): string {
  if (typeof message === 'string') return message
  const parts = wordedSteps(message.remedy, audience)
  if (parts.length === 0 || parts.includes(undefined)) return message.cause
  return `${message.cause} ${capitalised(parts.join(''))}`
}
