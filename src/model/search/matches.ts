import type { Match } from '../../contract/data'
import {
  beginsWith,
  both,
  type Criterion,
  inTitle,
  inTitleOrCreators,
  isBySurname,
  isNamed,
  isNumber,
  mainWords,
  mayBeCreator,
  nearName,
  nearWords,
  titleAndCreator,
} from './criteria'
import { type Entry, joined, keyOf, literalOf, spellings, UNSPACED } from './entry'
import { pairsOf, SCANNED, type SearchIndex } from './search-index'
import { withoutArticle } from './search-key'

/** So many items of the very title come before the better known that only have its words. */
const NAMESAKES = 3
/** An item is far better known than one whose rank is so many times its own. */
const FAR = 10
/** Mistyped words that are each near those of more items than this say little. */
const VAGUE = 3000
/** A longer text is only taken as a whole title or an id, since the work grows with the square of its length. */
const LONGEST = 300

const inOrder = (ranks: number[]) => [...new Set(ranks)].sort((left, right) => left - right)

/** How well each rank matches: the best first, and equal ones in the order of fame. */
export function matchesOf(
  index: SearchIndex,
  query: string,
  limit: number,
  passes: (rank: number) => boolean,
): Map<number, Match> {
  const { names, famousNames, words } = index
  const found = new Map<number, Match>()
  const entries = new Map<number, Entry>()
  const entryAt = (rank: number) => entries.get(rank) ?? entries.set(rank, index.entry(rank)).get(rank)!

  /** The best known that meet any of the criteria. */
  function best(criteria: Criterion[], most = limit, below = Infinity): number[] {
    const ranks = criteria.flatMap(({ sets, test }) => {
      const met: number[] = []
      for (const rank of index.among(sets, below))
        if (passes(rank) && test(entryAt(rank)) && met.push(rank) >= most) break
      return met
    })
    return inOrder(ranks).slice(0, most)
  }
  function add(match: Match, ranks: Iterable<number>, most = limit): void {
    for (const rank of ranks) {
      if (found.size >= most) return
      if (!found.has(rank) && passes(rank)) found.set(rank, match)
    }
  }
  function collect(match: Match, criteria: () => Criterion[], most = limit, below = Infinity): void {
    if (found.size < most) add(match, best(criteria(), limit, below), most)
  }

  const typed = query.trim().normalize()
  const literal = literalOf(typed)
  const key = keyOf(typed.replace(/^(.+), (the|an?)(?=$| [(\d])/i, '$2 $1'))
  const letters = joined(key)
  const keys = spellings(key)
  const byId = index.labelled('id', typed).filter(passes)
  const asWritten = both(isNamed(index, [keyOf(typed)]), { sets: [], test: (it) => it.literal === literal })
  add('sure', inOrder([...best([asWritten]), ...index.labelled('sourceTitle', typed)]))
  if (key === '' || key.length > LONGEST) {
    add('sure', byId)
    collect('partial', () => [
      { sets: [names.starting(joined(literal))], test: (it) => it.literal.startsWith(literal) },
    ])
    return found
  }

  collect('sure', () => [isNamed(index, [key])])
  collect('sure', () => [isNamed(index, keys)])
  const [, name, year] = key.match(/^(.+) (\d{4})$/) ?? []
  const isOfYear = { sets: [words.whole(year ?? '')], test: (it: Entry) => it.year === Number(year) }
  if (year) collect('sure', () => [both(isNamed(index, spellings(name)), isOfYear)])
  // "1917" is more likely a title than an id.
  if (!isNumber(key)) add('sure', byId)
  collect('sure', () => titleAndCreator(index, key))
  const withWords = keys.map((each) => inTitleOrCreators(index, each))
  if (found.size === 0) {
    const only = best(withWords, 2)
    if (only.length === 1 && beginsWith(entryAt(only[0]), key)) add('sure', only)
  }
  const sure = [...found.keys()]
  const farAbove = Math.min(...sure) / FAR

  // A surname is as good as a title's word. The start of one comes later, or "ste" would be all Spielberg.
  const withTitleWords = keys.map((each) => inTitle(index, each))
  const likely = mayBeCreator(key) ? [...withTitleWords, isBySurname(index, key)] : withTitleWords
  if (sure.length > NAMESAKES) {
    // A row of obscure items called Star would hide Star Wars.
    for (const rank of sure.slice(NAMESAKES)) found.delete(rank)
    add('partial', best(likely, NAMESAKES, farAbove))
    add('sure', sure)
  }
  // An article that was added may mean another item: The Batman is not Batman.
  if (key !== withoutArticle(key)) collect('partial', () => [isNamed(index, spellings(withoutArticle(key)))])
  if (isNumber(key)) {
    // The id keeps the last place.
    const most = byId.length > 0 && limit > 1 ? limit - 1 : limit
    for (const [digits, ...sets] of [
      [`^${key}(\\D|$)`, words.whole(`#${key}`), names.starting(key)],
      [`(^|\\D)${key}(\\D|$)`, words.whole(`#${key}`)],
      [`(^|\\D)${key}`, words.starting(`#${key}`)],
    ] as const) {
      const pattern = new RegExp(digits)
      collect('partial', () => [{ sets, test: (it) => it.names.some((each) => pattern.test(each)) }], most)
    }
    add('partial', byId)
  }
  collect('partial', () => likely)
  collect('partial', () => withWords)
  // A year or another number that is still being typed.
  if (/\d/.test(key)) collect('partial', () => [inTitleOrCreators(index, key, () => false)])
  collect('partial', () => [
    { sets: [names.starting(letters)], test: (it) => it.names.some((each) => each.startsWith(letters)) },
  ])
  if (UNSPACED.test(letters))
    collect('partial', () => [
      {
        sets: pairsOf(letters).map(words.starting),
        test: (it) => it.names.some((each) => each.includes(letters)),
      },
    ])
  if (!/[a-z]/.test(letters)) add('partial', index.containing(letters))

  // An edit is forgiven in four letters, the nearest first. A number must be right.
  const most = Math.min(3, Math.floor(letters.length / 4))
  const numbers = key.split(' ').filter(isNumber)
  const near = (edits: number, among = edits > 1 ? famousNames : names) => [
    numbers.map((number) => inTitleOrCreators(index, number)).reduce(both, nearName(among, letters, edits)),
  ]
  const byWords = found.size === 0 && mainWords(key).length > 0 && nearWords(index, key)
  // A whole catalogue has its own misspellings, such as Metalica.
  if (sure.length > 0) collect('loose', () => (most > 0 ? near(1, famousNames) : []), limit, farAbove)
  else
    for (let edits = 0, last = most; edits <= last; edits++) {
      collect('loose', () => near(edits))
      for (const isStart of [false, true]) {
        if (!byWords || found.size >= limit) break
        const criterion = byWords(edits, isStart)
        const isVague = edits > 0 && criterion.sets.every(({ size }) => size > VAGUE)
        collect('loose', () => [criterion], limit, isVague ? SCANNED : Infinity)
      }
      // What is two edits further than the nearest was not meant.
      if (found.size > 0) last = Math.min(last, edits + 1)
    }
  add('loose', index.containing(letters))
  return found
}
