import type { Item } from '../../contract/data'
import { common, type Dictionary, dictionaryOf, type Holders } from './dictionary'
import { creatorWords, type Entry, entryOf, joined, literalOf, titleTerms, UNSPACED } from './entry'
import { TermCollector } from './terms'

/** What takes a scan is looked for in so many of the best-known items: letters inside a word, and vague or several typing errors. */
export const SCANNED = 20_000

/** Where to look for the entries that may match. Items go by their ranks in the order of fame. */
export interface SearchIndex {
  /** Also has each title that begins with a symbol, as it is written. */
  names: Dictionary
  /** Those of the `SCANNED` best known. */
  famousNames: Dictionary
  /** Also has each number in a name, after a #. */
  words: Dictionary
  creators: Dictionary
  /** The ranks that all the sets have, in order. */
  among(sets: Holders[], below: number): Iterable<number>
  /** The best known of those with these letters anywhere in a name, in order. */
  containing(letters: string): Iterable<number>
  /** Those with this id, or with this title in their file, in order. */
  labelled(field: 'id' | 'sourceTitle', text: string): number[]
  entry(rank: number): Entry
}

/** Each unspaced letter with the one after it. A text is inside another only if these are. */
export function pairsOf(text: string): string[] {
  const pairs: string[] = []
  if (UNSPACED.test(text))
    for (let at = 0; at < text.length; at++)
      if (UNSPACED.test(text[at])) pairs.push(text.slice(at, at + 2).trim())
  return pairs
}

/** A hash table in two flat arrays, which fills several times as fast as a Map. */
function ranksByText(count: number, textOf: (rank: number) => string | undefined) {
  function slotOf(text: string): number {
    let hash = 0
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193)
    return (hash >>> 1) % (count + 1)
  }
  const heads = new Int32Array(count + 1).fill(-1)
  const next = new Int32Array(count)
  for (let rank = count - 1; rank >= 0; rank--) {
    const text = textOf(rank)
    if (text === undefined) continue
    const slot = slotOf(text)
    next[rank] = heads[slot]
    heads[slot] = rank
  }
  return (text: string) => {
    const ranks: number[] = []
    for (let rank = heads[slotOf(text)]; rank >= 0; rank = next[rank])
      if (textOf(rank) === text) ranks.push(rank)
    return ranks
  }
}

function dictionariesOf(items: Item[], creatorsOf: (item: Item) => string[]) {
  const collectors = [0, 1, 2].map(() => new TermCollector(items.length))
  const lines: string[] = []
  items.forEach((item, rank) => {
    const [names, words, creators] = collectors
    const terms = titleTerms(item)
    const line = terms.names.join(' ')
    if (rank < SCANNED) lines.push(line)
    names.add(rank, line)
    if (!/^[\p{L}\p{N}]/u.test(item.title)) names.add(rank, joined(literalOf(item.title)))
    words.add(rank, terms.words)
    if (item.year !== undefined) words.add(rank, `${item.year}`)
    for (const pair of pairsOf(line)) words.add(rank, pair)
    for (const digits of line.match(/\d+/g) ?? []) words.add(rank, `#${digits}`)
    for (const creator of creatorsOf(item)) {
      const text = creatorWords(creator)
      creators.add(rank, text)
      for (const pair of pairsOf(text)) creators.add(rank, pair)
    }
  })
  const [names, words, creators] = collectors.map((collector) => dictionaryOf(collector.finish()))
  if (lines.length === items.length) return { names, famousNames: names, words, creators, lines }
  const famous = new TermCollector(lines.length)
  lines.forEach((line, rank) => famous.add(rank, line))
  return { names, famousNames: dictionaryOf(famous.finish()), words, creators, lines }
}

/** `items` are in the order of fame. */
export function indexOf(items: Item[], creatorsOf: (item: Item) => string[]): SearchIndex {
  const { lines, ...dictionaries } = dictionariesOf(items, creatorsOf)
  const labels = {
    id: ranksByText(items.length, (rank) => items[rank].id),
    sourceTitle: ranksByText(items.length, (rank) => items[rank].sourceTitle),
  }
  const text = lines.join(' ')
  let length = 0
  const ends = Int32Array.from(lines, (line) => (length += line.length + 1))
  return {
    ...dictionaries,
    among: (sets, below) => common(Math.min(Math.ceil(below), items.length), sets),
    *containing(letters) {
      for (let rank = 0, at = text.indexOf(letters); at >= 0; at = text.indexOf(letters, ends[rank])) {
        while (ends[rank] <= at) rank++
        yield rank
      }
    },
    labelled: (field, label) => labels[field](label),
    entry: (rank) => entryOf(items[rank], creatorsOf(items[rank])),
  }
}
