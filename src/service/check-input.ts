import { type Audience, capitalised, flagOf } from '../common/audience'
import { checkFields, type Place } from '../common/check'
import { type Setting, SETTINGS } from '../common/settings'
import type { Checked, Fields } from '../contract/fields'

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
    // The library takes as `items` what the operation calls a list's ids.
    const key = keys.join() === 'list,ids' ? 'items' : keys.at(-1)!
    return [subjectOf(key, position, audience), keys[0] === 'lists' ? 'lists' : key]
  })
}
