import { isObject } from '../../src/common/check'
import { invalidOption } from '../../src/common/errors'
import { quoted } from '../../src/common/wording'
import { ENGLISH, type MessageKey, type Messages } from './english'
import { englishWords, PLACEHOLDER } from './say'

const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other']

const placeholdersIn = (texts: string[]) => texts.flatMap((text) => text.match(PLACEHOLDER) ?? [])

/** A site's own messages. `place` starts the error, as in "The attribute messages". */
export function checkMessages(given: unknown, place: string): Partial<Messages> {
  if (!isObject(given)) throw invalidOption(`${place} must be an object, such as {"back": "Previous"}.`)
  for (const [key, message] of Object.entries(given)) {
    const fault = (what: string) => invalidOption(`${place}: ${quoted(key)} ${what}.`)
    if (!Object.hasOwn(ENGLISH, key)) throw fault('is not the key of a message')
    const english = ENGLISH[key as MessageKey]
    const isCounted = isObject(english)
    const forms: Record<string, unknown> =
      isCounted && isObject(message) ? { ...message } : { other: message }
    const texts = Object.values(forms)
    if (!texts.every((text) => typeof text === 'string'))
      throw fault(`must be a text${isCounted ? ', or an object of texts by plural category' : ''}`)
    const category = Object.keys(forms).find((each) => !CATEGORIES.includes(each))
    if (category !== undefined)
      throw fault(`has the unknown plural category ${quoted(category)}. Use ${CATEGORIES.join(', ')}`)
    if (!('other' in forms)) throw fault('lacks the plural category "other"')
    const known = new Set([
      ...placeholdersIn(isCounted ? ['{count}', english.other] : [english]),
      ...Object.keys(englishWords()).map((name) => `{${name}}`),
    ])
    const unknown = placeholdersIn(texts).find((each) => !known.has(each))
    if (unknown)
      throw fault(`has the unknown placeholder ${quoted(unknown)}. It may use ${[...known].join(' ')}`)
  }
  return given
}
