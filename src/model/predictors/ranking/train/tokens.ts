import type { Attribute } from '../../../../contract/attributes'
import type { Item } from '../../../../contract/data'
import { attributesOf, type Described, isPublic, membersOf, valueOf } from '../../../catalogue/attributes'
import { translatedColumns } from '../../../catalogue/translated-columns'
import { searchKey } from '../../../search/search-key'
import type { RankingConfig } from '../config'
import { tokenRows } from '../model'

type Config = RankingConfig['tokens']
type Key = string | number | boolean

/** One attribute's tokens. Item i has those from `start[i]` up to `start[i + 1]`, rising. */
export interface Field {
  attribute: Attribute
  tokenCount: number
  start: Uint32Array
  column: Uint32Array
}

/** Scripts without spaces are taken two characters at a time. */
const WORD =
  /(?=([\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]{2}))|([^\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]{2,})/gu
const wordsIn = (text = '') => [
  ...new Set(Array.from(searchKey(text).matchAll(WORD), ([, pair, word]) => pair ?? word)),
]

/** Ranges that hold equally many items, so that the unit and any outliers do not matter. */
function rangesOf(items: readonly Item[], attribute: Attribute, { ranges }: Config): (item: Item) => Key[] {
  const sorted = Float64Array.from(
    items.flatMap((item) => (valueOf(item, attribute.name) as number) ?? []),
  ).sort()
  const places = new Map<unknown, number>()
  sorted.forEach((value, at) => places.has(value) || places.set(value, at / sorted.length))
  return (item) => {
    const place = places.get(valueOf(item, attribute.name))
    if (place === undefined) return []
    if (!isPublic(attribute)) return [Math.floor(place * ranges.other)]
    return ranges.public.flatMap((count) =>
      [0, 0.5].map((shift) => `${count} ${shift} ${Math.floor(place * count + shift)}`),
    )
  }
}

/** Tokens are numbered as they first come, so that their order says nothing of their values. */
function fieldOf(
  items: readonly Item[],
  attribute: Attribute,
  keysOf: (item: Item) => Key[],
  most: number,
): Field {
  const numbers = new Map<Key, number>()
  const [counts, all]: number[][] = [[], []]
  const start = new Uint32Array(items.length + 1)
  items.forEach((item, at) => {
    for (const key of keysOf(item)) {
      if (!numbers.has(key)) numbers.set(key, counts.push(0) - 1)
      counts[numbers.get(key)!]++
      all.push(numbers.get(key)!)
    }
    start[at + 1] = all.length
  })

  const [tokenOf, column] = [new Int32Array(counts.length).fill(-1), new Uint32Array(all.length)]
  let [tokenCount, written, from] = [0, 0, 0]
  for (let item = 0; item < items.length; item++) {
    const shared = all
      .slice(from, (from = start[item + 1]))
      .filter((key) => counts[key] > 1 && counts[key] < items.length)
    // A list has what matters first. Of a text, the rarer words say more.
    if (attribute.kind === 'text') shared.sort((a, b) => counts[a] - counts[b])
    const own = shared
      .slice(0, most)
      .map((key) => (tokenOf[key] < 0 ? (tokenOf[key] = tokenCount++) : tokenOf[key]))
    column.set(
      own.sort((a, b) => a - b),
      written,
    )
    start[item + 1] = written += own.length
  }
  return { attribute, tokenCount, start, column: column.slice(0, written) }
}

/** Of every attribute that may be learnt from, and of the titles and descriptions. */
export function fieldsOf(catalogue: Described, config: Config, progress: (share: number) => void): Field[] {
  const { items } = catalogue
  const text = (name: string): Attribute => ({ name, kind: 'text', use: 'public' })
  const sources: [Attribute, (item: Item) => Key[]][] = [
    [text('title'), ({ id, title }) => (title === id ? [] : wordsIn(title))],
    [text('description'), ({ description }) => wordsIn(description)],
  ]
  // These would only say again what the title and the description do.
  const translated = new Set(translatedColumns(catalogue.attributes ?? []).map(({ name }) => name))
  for (const attribute of attributesOf(catalogue)) {
    const { name, kind, use } = attribute
    if (use === 'private' || translated.has(name)) continue
    if (kind === 'number') sources.push([attribute, rangesOf(items, attribute, config)])
    else if (kind === 'text') sources.push([attribute, (item) => wordsIn(valueOf(item, name) as string)])
    else sources.push([attribute, (item) => [...new Set(membersOf(item, name))]])
  }
  return sources
    .map(
      ([attribute, keysOf], at) => (
        progress(at / sources.length),
        fieldOf(items, attribute, keysOf, config.most)
      ),
    )
    .filter(({ tokenCount }) => tokenCount > 0)
}

/** Side by side, as one row for each item. */
export function joinFields(fields: Pick<Field, 'tokenCount' | 'start' | 'column'>[], itemCount: number) {
  const start = new Uint32Array(itemCount + 1)
  const column = new Uint32Array(fields.reduce((sum, field) => sum + field.column.length, 0))
  for (let item = 0, written = 0; item < itemCount; start[++item] = written) {
    let first = 0
    for (const field of fields) {
      for (let at = field.start[item]; at < field.start[item + 1]; at++)
        column[written++] = first + field.column[at]
      first += field.tokenCount
    }
  }
  return tokenRows(start, column, fields)
}
