/** Reads filters from the text of a flag, an address or an element's attribute. `place` names that in a message. */
import type { Where } from '../contract/attributes'
import { ids, where } from '../contract/fields'
import { checkValue, isObject } from './check'
import { invalidOption, orNothing } from './errors'
import { quoted } from './wording'

export const WHERE_EXAMPLE = '{"year":{"$gte":2000}}'

export function idsIn(text: string, setting: string, place = setting): string[] {
  if (!text.trimStart().startsWith('[')) return text.split(',').flatMap((id) => id.trim().normalize() || [])
  const given = orNothing(() => checkValue(ids, JSON.parse(text), setting))
  if (given) return given
  throw invalidOption(`${place} must be ids with commas between, or a JSON array of texts.`, setting)
}

/** A key that one object of valid JSON has twice. Parsing keeps only the last, and so would drop a condition. */
export function repeatedKey(json: string): string | undefined {
  const open: Set<string>[] = []
  for (const [token, text, colon] of json.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === '{') open.push(new Set())
    else if (token === '}') open.pop()
    else if (colon) {
      const [key, keys] = [JSON.parse(text), open[open.length - 1]]
      if (keys.has(key)) return key
      keys.add(key)
    }
  }
  return undefined
}

export function whereIn(text: string, place = 'where'): Where {
  const given = orNothing(() => JSON.parse(text))
  if (!isObject(given))
    throw invalidOption(`${place} must be a JSON object, such as ${WHERE_EXAMPLE}.`, 'where')
  const repeated = repeatedKey(text)
  if (repeated === undefined) return checkValue(where, given, 'where')
  throw invalidOption(
    `${place} has ${quoted(repeated)} twice in one object. Join the two with $and.`,
    'where',
  )
}

/** The filter that holds where all of these do. */
export const allOf = (filters: Where[]): Where => (filters.length === 1 ? filters[0] : { $and: filters })
