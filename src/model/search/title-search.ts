import type { Found, Item, Match } from '../../contract/data'
import { numbered, searchKey, withoutArticle } from './search-key'

/** An item as it is searched. */
export interface SearchEntry extends Pick<Item, 'id' | 'sourceTitle' | 'year'> {
  /** Its title with every symbol, which is all that tells C++ from C#. */
  literal: string
  /** Every spelling of its names, with and without the article. They have no spaces, so "spiderman" is Spider-Man. */
  names: string[]
  /** Every word that the item goes by, each between spaces. */
  words: string
}

type Test = (entry: SearchEntry) => boolean

const SAME_WORDS = new Map(
  Object.entries({
    i: '1',
    xi: '11',
    xii: '12',
    xiii: '13',
    twentieth: '20th',
    dr: 'doctor',
    mr: 'mister',
    st: 'saint',
    vs: 'versus',
    bros: 'brothers',
  }),
)
const SMALL_WORDS = new Set('a an and at by for from in of on part the to with'.split(' '))
const INITIALS = /(?<!\S)\p{L}(?: \p{L})+(?!\S)/gu
const SUBTITLE = /: | [-–] |,? or:? /
/** Only orders matches that have the same number of edits. */
const UNFINISHED = 0.1

const isNumber = (word: string) => /^\d+$/.test(word)
const mainWords = (key: string) => key.split(' ').filter((word) => !SMALL_WORDS.has(word))
const joined = (key: string) => key.replaceAll(' ', '')

/** Hiragana becomes katakana, since an input method gives it first. */
const keyOf = (text: string) =>
  searchKey(text).replace(/[\u3041-\u3096]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) + 0x60))

/** One spelling for "Dr" and "Doctor", "7th" and "Seventh", "1984" and "Nineteen Eighty-Four". */
const standard = (key: string) =>
  numbered(key)
    .replace(/\S+/g, (word) => SAME_WORDS.get(word) ?? word)
    .replace(/\b(19|20) (\d\d)\b/g, '$1$2')

const spellings = (key: string) => [...new Set([key, standard(key)])]

export function searchEntry({ id, title, sourceTitle, otherTitles = [], year }: Item): SearchEntry {
  const keys = [title, ...otherTitles].flatMap((name) => spellings(keyOf(name)))
  const text = keys.join(' ')
  // "E.T." also goes by "et".
  const initials = text.match(INITIALS)?.map(joined) ?? []
  return {
    id,
    sourceTitle,
    year,
    literal: title.normalize().toLowerCase(),
    names: [...new Set([...keys, ...keys.map(withoutArticle)])].map(joined),
    words: ` ${[text, ...initials, year ?? ''].join(' ')} `,
  }
}

function isNamed(key: string): Test {
  const typed = spellings(key).map(joined)
  return ({ names }) => typed.some((name) => names.includes(name))
}

/** A word may be unfinished. A number is whole, or "rocky 2" would find whatever came out in 2000. */
function hasWords(key: string): Test {
  const starts = key.split(' ').map((word, at, { length }) => {
    const isWhole = isNumber(word) || (SMALL_WORDS.has(word) && at < length - 1)
    return isWhole ? ` ${word} ` : ` ${word}`
  })
  return ({ words }) => starts.every((start) => words.includes(start))
}

/**
 * Whether the title or a subtitle begins with these whole words. A short start is too often the whole title of
 * something that the data lacks, and a number after it marks a sequel.
 */
function beginsWith({ literal }: SearchEntry, key: string): boolean {
  if (mainWords(key).length < 2 || joined(key).length < 8) return false
  const start = `${standard(key)} `
  return [literal, ...literal.split(SUBTITLE)]
    .map((part) => `${standard(keyOf(part))} `)
    .flatMap((part) => [part, withoutArticle(part)])
    .some((part) => part.startsWith(start) && !/^\d/.test(part.slice(start.length)))
}

/** The fewest letters to add, drop, change or swap to make `typed` into `text`, or into its start. Infinite above `most`. */
function editDistance(typed: string, text: string, most: number, isStart = false): number {
  if (text.length < typed.length - most || (!isStart && text.length > typed.length + most)) return Infinity
  let [older, above, row]: number[][] = [[], [], []]
  for (let j = 0; j <= text.length; j++) row[j] = j
  let least = 0
  for (let i = 1; i <= typed.length; i++) {
    ;[older, above, row] = [above, row, older]
    least = row[0] = i
    for (let j = 1; j <= text.length; j++) {
      const change = typed[i - 1] === text[j - 1] ? 0 : 1
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + change)
      if (i > 1 && j > 1 && typed[i - 1] === text[j - 2] && typed[i - 2] === text[j - 1])
        row[j] = Math.min(row[j], older[j - 2] + 1)
      least = Math.min(least, row[j])
    }
    if (least > most) return Infinity
  }
  if (isStart) return Math.min(row[text.length], least + UNFINISHED)
  return row[text.length] <= most ? row[text.length] : Infinity
}

/** The edits from a typed word to the nearest word of an entry. */
function editsToWord(typed: string): (entry: SearchEntry) => number {
  const exact = spellings(typed).map(hasWords)
  const most = /\d/.test(typed) ? 0 : Math.min(2, Math.floor(typed.length / 3))
  // People seldom get the first letter wrong, and this spares most of the work.
  const candidates = new RegExp(` ${typed[0]}\\S*`, 'g')
  const known = new Map<string, number>()
  function editsTo(word: string) {
    if (!known.has(word)) known.set(word, editDistance(typed, word.slice(1), most, true))
    return known.get(word)!
  }
  return (entry) => {
    if (exact.some((test) => test(entry))) return 0
    return most > 0 ? Math.min(...(entry.words.match(candidates) ?? []).map(editsTo)) : Infinity
  }
}

/** The entries within an edit in four letters, the nearest first. A number must be right. */
function similar<Entry extends SearchEntry>(entries: Entry[], key: string, byWord: boolean): Entry[] {
  const letters = joined(key)
  const most = Math.min(3, Math.floor(letters.length / 4))
  const numbers = key.split(' ').filter(isNumber).map(hasWords)
  const wordEdits = byWord ? mainWords(key).map(editsToWord) : []

  function editsTo(entry: Entry): number {
    if (!numbers.every((test) => test(entry))) return Infinity
    // Some words of a name come after a whole name that is as near.
    let edits = wordEdits.length > 0 ? UNFINISHED : Infinity
    for (const toWord of wordEdits) if (edits < most + 1) edits += toWord(entry)
    for (const name of entry.names) edits = Math.min(edits, editDistance(letters, name, most))
    return edits
  }

  return entries
    .map((entry) => ({ entry, edits: editsTo(entry) }))
    .filter(({ edits }) => edits < most + 1)
    .sort((left, right) => left.edits - right.edits)
    .map(({ entry }) => entry)
}

/** The best matches first, and equal ones in the order given. */
export function searchTitles<Entry extends SearchEntry>(
  entries: Entry[],
  query: string,
  limit: number,
): Found<Entry>[] {
  const found = new Map<Entry, Match>()
  const results = () => Array.from(found, ([entry, match]) => ({ ...entry, match }))
  function collect(match: Match, test: Test, among = entries, most = limit): void {
    for (const entry of among) {
      if (found.size >= most) return
      if (test(entry) && !found.has(entry)) found.set(entry, match)
    }
  }

  const typed = query.trim().normalize()
  const literal = typed.toLowerCase()
  const key = keyOf(typed.replace(/^(.+), (the|an?)(?=$| [(\d])/i, '$2 $1'))
  const byId = entries.find(({ id }) => id === typed)
  collect('sure', (entry) => entry.literal === literal || entry.sourceTitle === typed)
  if (key === '') {
    collect('sure', (entry) => entry === byId)
    collect('partial', (entry) => entry.literal.startsWith(literal))
    return results()
  }

  const letters = joined(key)
  collect('sure', ({ names }) => names.includes(letters))
  collect('sure', isNamed(key))
  const [, name, year] = key.match(/^(.+) (\d{4})$/) ?? []
  if (year)
    collect(
      'sure',
      isNamed(name),
      entries.filter((entry) => entry.year === Number(year)),
    )
  // "1917" is more likely a title than an id.
  if (!isNumber(key)) collect('sure', (entry) => entry === byId)
  const withWords = [...new Set(spellings(key).flatMap((spelling) => entries.filter(hasWords(spelling))))]
  if (found.size === 0 && withWords.length === 1)
    collect('sure', (entry) => beginsWith(entry, key), withWords)
  const isSure = found.size > 0

  // An article that was added may mean another item: The Batman is not Batman.
  if (key !== withoutArticle(key)) collect('partial', isNamed(withoutArticle(key)))
  if (isNumber(key)) {
    // The id keeps the last place.
    const most = byId && limit > 1 ? limit - 1 : limit
    for (const digits of [`^${key}(\\D|$)`, `(^|\\D)${key}(\\D|$)`, `(^|\\D)${key}`]) {
      const pattern = new RegExp(digits)
      collect('partial', ({ names }) => names.some((name) => pattern.test(name)), entries, most)
    }
    collect('partial', (entry) => entry === byId)
  }
  collect('partial', () => true, withWords)
  // A year or another number that is still being typed.
  const starts = key.split(' ').map((word) => ` ${word}`)
  if (/\d/.test(key)) collect('partial', ({ words }) => starts.every((start) => words.includes(start)))
  collect('partial', ({ names }) => names.some((name) => name.startsWith(letters)))
  // Many scripts have no spaces, so that a word can begin anywhere.
  const hasLetters: Test = ({ names }) => names.some((name) => name.includes(letters))
  if (!/[a-z]/.test(letters)) collect('partial', hasLetters)
  if (!isSure && found.size < limit) collect('loose', () => true, similar(entries, key, found.size === 0))
  collect('loose', hasLetters)
  return results()
}
