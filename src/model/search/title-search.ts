import type { Item } from '../../contract/data'
import { searchKey } from './search-key'

/** An item as it is searched. */
export interface SearchEntry {
  id: string
  /** Its title with every symbol, which is all that tells C++ from C#. */
  literal: string
  /** Without its leading article. */
  title: string
  /** Every word that the item goes by, each between spaces. */
  words: string
  /** Its names without spaces, so that "spiderman" finds Spider-Man. */
  letters: string
  /** The numbers in its names, as opposed to its year. */
  numbers: string[]
}

type Test = (entry: SearchEntry) => boolean

const NUMBERS = new Map(
  [
    'i ii iii iv v vi vii viii ix x xi xii xiii',
    'one two three four five six seven eight nine ten eleven twelve thirteen',
  ].flatMap((spellings) => spellings.split(' ').map((word, at) => [word, String(at + 1)] as const)),
)
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ')
const SPOKEN_YEAR = new RegExp(`\\b(nineteen|twenty) (${TENS.join('|')})\\b(?: (\\w+))?`, 'g')
const INITIALS = /(?<!\S)\p{L}(?: \p{L})+(?!\S)/gu
/** Shorter words are one edit away from too many others. */
const LETTERS_PER_EDIT = 4
const MOST_EDITS = 2

const withoutArticle = (key: string) => key.replace(/^(the|an?) /, '')
const isNumber = (word: string) => /^\d+$/.test(word)

/** "nineteen eighty four" as 1984. */
function spokenYears(text: string): string[] {
  return Array.from(text.matchAll(SPOKEN_YEAR), ([, century, tens, next]) => {
    const unit = NUMBERS.get(next)?.match(/^\d$/)?.[0] ?? 0
    return `${century === 'twenty' ? 20 : 19}${TENS.indexOf(tens) + 2}${unit}`
  })
}

export function searchEntry({ id, title, otherTitles = [], year }: Item): SearchEntry {
  const names = [title, ...otherTitles].map((name) => searchKey(name))
  const text = names.join(' ')
  // "Rocky II" also goes by 2, and "E.T." by "et".
  const digits = text.split(' ').flatMap((word) => NUMBERS.get(word) ?? [])
  const years = spokenYears(text)
  const initials = text.match(INITIALS)?.map((letters) => letters.replaceAll(' ', '')) ?? []
  return {
    id,
    literal: title.normalize().toLowerCase(),
    title: withoutArticle(names[0]),
    words: ` ${[text, ...digits, ...years, ...initials, year ?? ''].join(' ')} `,
    numbers: [...(text.match(/\d+/g) ?? []), ...years],
    letters: names.map((name) => name.replaceAll(' ', '')).join(' '),
  }
}

/** Whether `text` is one of its names in full. Case, accents, punctuation, the article and its year make no difference. */
export function isTitleOf(
  { title, sourceTitle = title, otherTitles = [], year }: Item,
  text: string,
): boolean {
  const bare = (name: string) => withoutArticle(searchKey(name)).replaceAll(' ', '')
  const typed = bare(text)
  return [title, sourceTitle, ...otherTitles].some((name) =>
    [name, `${name} ${year ?? ''}`].map(bare).includes(typed),
  )
}

/** The fewest letters to add, drop, change or swap so that `typed` starts `word`. */
function prefixEditDistance(typed: string, word: string): number {
  const rows = [Array.from({ length: word.length + 1 }, (_, length) => length)]
  for (let i = 1; i <= typed.length; i++) {
    const row = (rows[i] = [i])
    for (let j = 1; j <= word.length; j++) {
      const change = typed[i - 1] === word[j - 1] ? 0 : 1
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + change)
      if (i > 1 && j > 1 && typed[i - 1] === word[j - 2] && typed[i - 2] === word[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1)
    }
  }
  return Math.min(...rows[typed.length])
}

/** A word may be unfinished. A number is whole, or "rocky 2" would find whatever came out in 2000. */
function hasWord(word: string): Test {
  const start = isNumber(word) ? ` ${word} ` : ` ${word}`
  const digits = NUMBERS.has(word) ? ` ${NUMBERS.get(word)} ` : undefined
  return ({ words }) => words.includes(start) || (digits !== undefined && words.includes(digits))
}

function hasWordLike(typed: string): Test {
  const allowed = /\d/.test(typed) ? 0 : Math.min(MOST_EDITS, Math.floor(typed.length / LETTERS_PER_EDIT))
  if (allowed === 0) return hasWord(typed)
  const verdicts = new Map<string, boolean>()
  const isNear = (word: string) => {
    // People seldom get the first letter wrong, and this spares most of the work.
    if (word[0] !== typed[0] || word.length < typed.length - allowed) return false
    if (!verdicts.has(word)) verdicts.set(word, prefixEditDistance(typed, word) <= allowed)
    return verdicts.get(word)
  }
  return ({ words }) => words.split(' ').some(isNear)
}

function all(tests: Test[]): Test {
  return (entry) => tests.every((test) => test(entry))
}

/** The best matches first, and equal ones in the order given. Edit distance counts only where nothing else matches. */
export function searchTitles<Entry extends SearchEntry>(
  entries: Entry[],
  query: string,
  limit: number,
): Entry[] {
  const typed = query.trim().normalize()
  if (typed === '') return entries.slice(0, limit)
  const key = searchKey(typed)
  const found = new Set<Entry>()
  function collect(matches: Test, most = limit): void {
    for (const entry of entries) {
      if (found.size >= most) return
      if (matches(entry)) found.add(entry)
    }
  }

  const literal = typed.toLowerCase()
  collect((entry) => entry.literal === literal)
  if (key === '') {
    collect(({ id }) => id === typed)
    collect((entry) => entry.literal.startsWith(literal))
    return [...found]
  }

  const title = withoutArticle(key)
  const words = key.split(' ')
  const letters = words.join('')
  collect((entry) => entry.title === title)
  // "2001" is more likely a title, or a part of one, than an id. The id still keeps the last place.
  const byId = entries.find(({ id }) => id === typed)
  if (isNumber(key)) {
    const most = byId && limit > 1 ? limit - 1 : limit
    collect((entry) => entry.title.startsWith(`${key} `), most)
    collect((entry) => entry.numbers.includes(key), most)
    collect((entry) => entry.numbers.some((number) => number.startsWith(key)), most)
  }
  collect((entry) => entry === byId)
  collect(all(words.map(hasWord)))
  // A year or another number that is still being typed.
  if (words.some(isNumber)) collect((entry) => words.every((word) => entry.words.includes(` ${word}`)))
  collect((entry) => entry.letters.includes(letters))
  if (found.size === 0) collect(all(title.split(' ').map(hasWordLike)))
  return [...found]
}
