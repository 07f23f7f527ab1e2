import { computed } from 'vue'
import { orNothing } from '../../src/common/errors'
import { vocabulary, type Vocabulary } from '../../src/common/words'
import { ENGLISH, type Message, type MessageKey } from './english'

/** A number is written as the language writes it, and several texts as its list. `count` chooses the plural. */
export type Values = Record<string, string | number | string[]>

export interface Say<Key extends string = MessageKey> {
  (key: Key, values?: Values): string
  /** Whether this one is not the built-in English. */
  isGiven(key: Key): boolean
}

export interface Wording<Key extends string = MessageKey> {
  /** The page's own tag, such as "pt-BR". */
  language?: string
  /** What they lack is said in English. */
  messages?: Partial<Record<Key, Message>>
  words?: Vocabulary
}

const BRITISH = 'en-GB'
const SPELT = 'Two Three Four Five Six Seven Eight Nine Ten'.split(' ')
const RIGHT_TO_LEFT = /[\u0590-\u08ff]/
export const PLACEHOLDER = /\{([^{}]*)\}/g

/** The placeholders that any message may use. They are English, so our other languages do without. */
export const englishWords = (words = vocabulary()): Values => ({
  noun: words.one,
  nouns: words.many,
  Nouns: words.Many,
  ANoun: words.AnItem,
  verb: words.verb,
  didVerb: words.didVerb,
  goesBy: words.title,
  searchBy: [words.title, ...words.creators].join(', ').replace(/, (?!.*, )/, ' or '),
})

const intlFor = (locale: string) => ({
  plurals: new Intl.PluralRules(locale),
  numbers: new Intl.NumberFormat(locale),
  lists: new Intl.ListFormat(locale),
})

/** What is said follows whatever reactive state `wording` reads. */
export function createSay<Key extends string = MessageKey>(
  wording: () => Wording<NoInfer<Key>>,
  english = ENGLISH as unknown as Record<Key, Message>,
): Say<Key> {
  const current = computed(wording)
  const british = intlFor(BRITISH)
  // A page's tag may be anything.
  const local = computed(
    () => orNothing(() => intlFor(current.value.language!.trim().replaceAll('_', '-'))) ?? british,
  )
  const given = (key: Key) => current.value.messages?.[key]

  function say(key: Key, values: Values = {}) {
    const message = given(key) ?? english[key]
    const { plurals, numbers, lists } = given(key) === undefined ? british : local.value
    const count = Number(values.count)
    const text = typeof message === 'string' ? message : (message[plurals.select(count)] ?? message.other)
    // Where two directions meet, a title would otherwise trade its numbers and brackets with the sentence.
    function isolated(part: string) {
      if (!RIGHT_TO_LEFT.test(text + part)) return part
      // A part that is itself made of isolated ones has no first letter to take its direction from.
      return `${RIGHT_TO_LEFT.test(text) && RIGHT_TO_LEFT.test(part) ? '\u2067' : '\u2068'}${part}\u2069`
    }
    return text.replace(PLACEHOLDER, (_, name: string) => {
      const value = { ...englishWords(current.value.words), Count: SPELT[count - 2] ?? count, ...values }[
        name
      ]!
      return typeof value === 'number' ? numbers.format(value) : lists.format([value].flat().map(isolated))
    })
  }

  return Object.assign(say, { isGiven: (key: Key) => given(key) !== undefined })
}
