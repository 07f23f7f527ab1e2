import { type Dictionary, either, type Holders } from './dictionary'
import { editsFrom } from './edits'
import { type Entry, joined, keyOf, LAST, spellings, UNSPACED } from './entry'
import { pairsOf, type SearchIndex } from './search-index'
import { standard, withoutArticle } from './search-key'

/** One way to match. `test` decides, and `sets` only spare it work: whatever passes is in all of them. */
export interface Criterion {
  sets: Holders[]
  test(entry: Entry): boolean
}

const SMALL_WORDS = new Set('a an and at by for from in of on part the to with'.split(' '))
const SUBTITLE = /: | [-–] |,? or:? /

export const isNumber = (word: string) => /^\d+$/.test(word)
export const mainWords = (key: string) => key.split(' ').filter((word) => !SMALL_WORDS.has(word))
const allWords = ({ words, creators }: Entry) => words + creators.join('')

export const both = (first: Criterion, second: Criterion): Criterion => ({
  sets: [...first.sets, ...second.sets],
  test: (entry) => first.test(entry) && second.test(entry),
})

export function isNamed({ names }: SearchIndex, typed: string[]): Criterion {
  return {
    sets: [either(...typed.map(joined).map(names.whole))],
    test: (entry) => typed.some((name) => entry.names.includes(joined(name))),
  }
}

type IsWhole = (word: string, isLast: boolean) => boolean

/** A word may be unfinished. A number is whole, or "rocky 2" would find whatever came out in 2000. */
const asTyped: IsWhole = (word, isLast) => isNumber(word) || (SMALL_WORDS.has(word) && !isLast)

function wordsIn(dictionaries: Dictionary[], key: string, isWhole: IsWhole) {
  const sets: Holders[] = []
  const parts = key.split(' ').map((word, at, { length }) => {
    const way = isWhole(word, at === length - 1) ? 'whole' : 'starting'
    const isInside = way === 'starting' && UNSPACED.test(word[0])
    for (const term of isInside ? pairsOf(word) : [word])
      sets.push(either(...dictionaries.map((dictionary) => dictionary[way](term))))
    return isInside ? word : way === 'whole' ? ` ${word} ` : ` ${word}`
  })
  return { sets, areIn: (text: string) => parts.every((part) => text.includes(part)) }
}

export function inTitle({ words }: SearchIndex, key: string, isWhole = asTyped): Criterion {
  const { sets, areIn } = wordsIn([words], key, isWhole)
  return { sets, test: (entry) => areIn(entry.words) }
}

export function inTitleOrCreators(index: SearchIndex, key: string, isWhole = asTyped): Criterion {
  const { sets, areIn } = wordsIn([index.words, index.creators], key, isWhole)
  return { sets, test: (entry) => areIn(allWords(entry)) }
}

/** All are whole words of one creator's name. */
export function isBy({ creators }: SearchIndex, key: string): Criterion {
  const { sets, areIn } = wordsIn([creators], key, () => true)
  return { sets, test: (entry) => entry.creators.some(areIn) }
}

/** The same with the last word of the name among them, since "john" seldom means all that any John made. */
export function isBySurname(index: SearchIndex, key: string): Criterion {
  const surnames = key.split(' ').map((word) => LAST + word)
  return both(isBy(index, key), {
    sets: [either(...surnames.map(index.creators.whole))],
    test: ({ creators }) => surnames.some((surname) => creators.join('').includes(` ${surname} `)),
  })
}

/** Whether these words can stand for a creator. An initial or a number after a title more likely marks another title. */
export const mayBeCreator = (key: string) =>
  mainWords(standard(key)).some((word) => word.length > 1 && !isNumber(word))

/** Each way to read the words as a whole title and its creator, in either order. */
export function titleAndCreator(index: SearchIndex, key: string): Criterion[] {
  return [...key.matchAll(/ (?:by )?/g)].flatMap(({ 0: gap, index: at }) => {
    const halves = [key.slice(0, at), key.slice(at + gap.length)]
    return halves.flatMap((title, side) => {
      const [named, creator] = [isNamed(index, spellings(title)), halves[1 - side]]
      if (named.sets[0].size === 0 || !mayBeCreator(creator)) return []
      // "Bob Dylan" is only a creator, though he made Dylan.
      const alone = isBy(index, key)
      return both(both(named, isBy(index, creator)), { sets: [], test: (entry) => !alone.test(entry) })
    })
  })
}

/**
 * Whether the title or a subtitle begins with these whole words. A short start is too often the whole title of
 * something that the data lacks, and a number after it marks a sequel.
 */
export function beginsWith({ literal }: Entry, key: string): boolean {
  if (mainWords(key).length < 2 || joined(key).length < 8) return false
  const start = `${standard(key)} `
  return [literal, ...literal.split(SUBTITLE)]
    .map((part) => `${standard(keyOf(part))} `)
    .flatMap((part) => [part, withoutArticle(part)])
    .some((part) => part.startsWith(start) && !/^\d/.test(part.slice(start.length)))
}

/** Nearly every name begins within a few edits of anything, and a script of thousands of letters has as many beginnings. */
const earlyInName = (depth: number, first: number) => (depth > 6 ? 3 : depth > 2 || first < 0x590 ? 2 : 1)

export function nearName(names: Dictionary, letters: string, most: number): Criterion {
  const editsTo = editsFrom(letters, most, earlyInName)
  return {
    sets: [names.near(letters, most, earlyInName)],
    test: (entry) => entry.names.some((name) => editsTo(name) <= most),
  }
}

/** People seldom get the first letter of a word wrong, and this spares most of the work. */
const earlyInWord = (depth: number) => (depth > 1 ? 2 : 0)

/** The main words are within a `total` of edits of words of the title or the creators, or of their starts. */
export function nearWords(index: SearchIndex, key: string): (total: number, isStart: boolean) => Criterion {
  const ways = mainWords(key).map((typed) => {
    const exact = spellings(typed).map((word) => inTitleOrCreators(index, word))
    const known: Holders[] = []
    return (total: number, isStart: boolean) => {
      const most = /\d/.test(typed) ? 0 : Math.min(2, total, Math.floor(typed.length / 3))
      const set = (known[2 * most + +isStart] ??= either(
        ...exact.map(({ sets }) => sets[0]),
        ...(most ? [index.words, index.creators] : []).map((it) =>
          it.near(typed, most, earlyInWord, isStart),
        ),
      ))
      const editsTo = editsFrom(typed, most, earlyInWord)
      function edits(entry: Entry): number {
        if (exact.some(({ test }) => test(entry))) return 0
        const words = allWords(entry).split(' ')
        return Math.min(...words.map((word) => editsTo(word, isStart)))
      }
      return { set, edits }
    }
  })
  return (total, isStart) => {
    const words = ways.map((way) => way(total, isStart))
    return {
      sets: words.map(({ set }) => set),
      test: (entry) => words.reduce((sum, { edits }) => sum + edits(entry), 0) <= total,
    }
  }
}
