import pluralize from 'pluralize'
import { invalidOption } from './errors'
import { quoted } from './wording'
import { MOVIE_WORDS, type Words } from './words'

export interface WordChoice {
  /** "artist", "artists", "an heirloom" or "cactus/cacti". */
  noun?: string
  verb?: string
}

/** Nouns by their usual verb. */
const KNOWN: Record<string, string[]> = {
  seen: ['movie', 'film', 'series', 'show', 'anime', 'video', 'episode'],
  heard: ['artist', 'band', 'song', 'track', 'album', 'podcast'],
  read: ['book', 'article', 'manga', 'comic', 'story', 'joke'],
  played: ['game'],
  tried: ['product', 'recipe', 'beer', 'wine', 'app'],
  visited: ['place', 'restaurant', 'business', 'hotel', 'venue'],
  taken: ['course'],
}
/** Columns that are named for a kind of id. */
const ID_NOUNS: Record<string, string> = { isbn: 'book', asin: 'product', sku: 'product' }
const LONGEST = 40

// The library would make "cooky", "len" and "smoothy" of these.
for (const word of ['cookie', 'smoothie', 'selfie', 'hoodie', 'brownie', 'lens'])
  pluralize.addIrregularRule(word, `${word}${word.endsWith('s') ? 'es' : 's'}`)

const usualVerb = (singular: string): string | undefined =>
  Object.keys(KNOWN).find((verb) => KNOWN[verb].includes(singular.toLowerCase().split(' ').at(-1)!))

function tidied(text: string, setting: keyof WordChoice): string {
  const tidy = text.normalize().trim().replace(/\s+/g, ' ')
  if (!/\p{L}/u.test(tidy) || /[\p{Cc}\p{Bidi_Control}]/u.test(tidy))
    throw invalidOption(`The ${setting} must be a word or a few, not ${quoted(text)}.`, setting)
  if (tidy.length > LONGEST)
    throw invalidOption(`The ${setting} ${quoted(tidy)} is longer than ${LONGEST} characters.`, setting)
  return tidy
}

/** The word that changes is the last, or the one before "of": "video games", "works of art". */
function inflected(noun: string): [singular: string, plural: string] {
  const [, before, head, after] = /^(.*?)(\S+)((?: of .*)?)$/.exec(noun)!
  const acronym = /^([A-Z][A-Z\d]{1,3})s?$/.exec(head)?.[1]
  const singular = acronym ?? pluralize.singular(head)
  const plural = acronym ? `${acronym}s` : singular === head ? pluralize.plural(head) : head
  return [before + singular + after, before + plural + after]
}

/** By the sound that it starts with, as far as spelling tells. */
function articleOf(noun: string): Words['article'] {
  if (/^[A-Z][A-Z\d]{1,3}\b/.test(noun)) return /^[AEFHILMNORSX]/.test(noun) ? 'an' : 'a'
  const plain = noun.normalize('NFD').toLowerCase()
  if (/^(eu|ewe|one\b|uni[cfoqstv]|u[bkrst][aeiou])/.test(plain)) return 'a'
  return /^([aeiou8]|hour|heir|honou?r|honest|x\W|xbox)/.test(plain) ? 'an' : 'a'
}

function parsedNoun(text: string): Omit<Words, 'verb'> {
  const forms = text.split('/')
  if (forms.length > 2)
    throw invalidOption(`The noun ${quoted(text)} has more forms than a singular and a plural.`, 'noun')
  const [first, second] = forms.map((form) => tidied(form, 'noun'))
  const [, given, noun] = /^(?:(an?) )?(.*)$/i.exec(first)!
  const [singular, plural] = second ? [noun, second] : inflected(noun)
  return { singular, plural, article: (given?.toLowerCase() as Words['article']) ?? articleOf(singular) }
}

/** The words after a choice. What it leaves out stays, except that a well-known noun brings its usual verb. */
export function chosenWords({ noun, verb }: WordChoice, before?: Words): Words | undefined {
  if (noun === undefined && verb === undefined) return before
  const words = { ...(before ?? MOVIE_WORDS), ...(noun !== undefined && parsedNoun(noun)) }
  if (verb === undefined) return { ...words, verb: usualVerb(words.singular) ?? words.verb }
  return { ...words, verb: tidied(verb, 'verb').toLowerCase() }
}

/** The shortest choice that gives these words. */
export function choiceOf({ singular, plural, article, verb }: Words = MOVIE_WORDS): Required<WordChoice> {
  const gives = (noun: string): boolean => {
    const parsed = parsedNoun(noun)
    return parsed.singular === singular && parsed.plural === plural && parsed.article === article
  }
  const noun = [plural, singular, `${singular}/${plural}`].find(gives) ?? `${article} ${singular}/${plural}`
  return { noun, verb }
}

/** What the name of an item column, such as "artistID" or "book_title", says of the items. */
export function suggestedWords(column: string): Words | undefined {
  const parts = column
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/\P{L}+/u)
    .map((part) => pluralize.singular(part.replace(/(?<=...)(id|name|title)$/, '')))
  const noun = parts.map((part) => (Object.hasOwn(ID_NOUNS, part) ? ID_NOUNS[part] : part)).find(usualVerb)
  return noun === undefined ? undefined : chosenWords({ noun })
}

/** What the window offers before "something else". */
export const PRESETS = ['movies', 'series', 'artists', 'songs', 'books', 'games', 'products', 'places'].map(
  (noun) => choiceOf(chosenWords({ noun })),
)
