import type { Item } from '../../contract/data'
import { searchKey, standard, withoutArticle } from './search-key'

/** An item as it is searched. */
export interface Entry {
  year?: number
  /** Its title with every symbol, which is all that tells C++ from C#. */
  literal: string
  /** Every spelling of its names, with and without the article. They have no spaces, so "spiderman" is Spider-Man. */
  names: string[]
  /** Every word that the item goes by, each between spaces. */
  words: string
  /** The same for each of its creators. */
  creators: string[]
}

/** A letter of the scripts that leave out spaces or attach their articles, so that a word can begin anywhere. */
export const UNSPACED = /[\u0590-\uffff]/
const INITIALS = /(?<!\S)\p{L}(?: \p{L})+(?!\S)/gu

export const joined = (key: string) => key.replaceAll(' ', '')
export const literalOf = (text: string) => text.normalize().toLowerCase()

/** Hiragana becomes katakana, since an input method gives it first. */
export const keyOf = (text: string) =>
  searchKey(text).replace(/[\u3041-\u3096]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) + 0x60))

export function spellings(key: string): string[] {
  const other = standard(key)
  return other === key ? [key] : [key, other]
}

/** "E.T." also goes by "et". */
const withInitials = (text: string) =>
  /(?:^| )\S \S(?!\S)/.test(text) ? [text, ...(text.match(INITIALS) ?? []).map(joined)].join(' ') : text

export function titleTerms({ title, otherTitles }: Item): { names: string[]; words: string } {
  const keys = spellings(keyOf(title))
  for (const other of otherTitles ?? []) keys.push(...spellings(keyOf(other)))
  const names: string[] = []
  for (const key of keys) {
    const bare = withoutArticle(key)
    names.push(joined(key))
    if (bare !== key) names.push(joined(bare))
  }
  return { names, words: withInitials(keys.join(' ')) }
}

/** Marks a second copy of the last word of a creator's name. */
export const LAST = '$'

/** Brian De Palma also goes by "depalma". */
export function creatorWords(name: string): string {
  const key = keyOf(name)
  const words = key.split(' ')
  const [particle, last] = [words[words.length - 2], words[words.length - 1]]
  const surname = words.length > 2 && particle.length < 4 ? ` ${particle}${last}` : ''
  return `${withInitials(spellings(key).join(' '))}${surname} ${LAST}${last}`
}

export function entryOf(item: Item, creators: string[]): Entry {
  const { names, words } = titleTerms(item)
  return {
    year: item.year,
    literal: literalOf(item.title),
    names,
    words: ` ${words} ${item.year ?? ''} `,
    creators: creators.map((name) => ` ${creatorWords(name)} `),
  }
}
