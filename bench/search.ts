// Times the search of a generated catalogue of 500,000 items against that of its first 50,000.
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { seededRandom, shuffle } from '../src/common/random'
import { grouped } from '../src/common/wording'
import type { Item } from '../src/contract/data'
import { searchOf } from '../src/model/search'
import { generatedCatalogue, mistyped } from './catalogue'

const SIZES = [50_000, 500_000]
const QUERIES = 100
const LIMIT = 20
const ROUNDS = 2

setFlagsFromString('--expose-gc')
const collectGarbage: () => void = runInNewContext('gc')
const random = seededRandom('search')
// Through JSON, so that its texts are flat, as when they are read from a file.
const { items, attributes }: ReturnType<typeof generatedCatalogue> = JSON.parse(
  JSON.stringify(generatedCatalogue(SIZES[1])),
)
const absent = generatedCatalogue(SIZES[0], 2).items

/** Processor time, which other programs disturb less than the clock's. */
function millisecondsOf(work: () => void): number {
  const before = process.cpuUsage()
  work()
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1000
}

function megabytes(): number {
  collectGarbage()
  collectGarbage()
  const { heapUsed, external } = process.memoryUsage()
  return (heapUsed + external) / 2 ** 20
}

function built(size: number) {
  const byFame = shuffle(
    Int32Array.from({ length: size }, (_, at) => at),
    random,
  )
  const before = megabytes()
  const search = searchOf({ items, attributes }, byFame)
  const time = millisecondsOf(() => search('a', 1))
  return { search, time, memory: megabytes() - before }
}

const isLatin = ({ title }: Item) => /^\w/.test(title)
const isLong = (item: Item) => isLatin(item) && item.title.length >= 12
const authorOf = (item: Item) => String(item.attributes!.author)
const surname = (item: Item) => authorOf(item).split(' ')[1]
const lastWord = ({ title }: Item) => title.split(' ').at(-1)!
const some = (from: Item[], isWanted: (item: Item) => boolean, textOf: (item: Item) => string) =>
  shuffle(from.slice(0, SIZES[0]).filter(isWanted), random).slice(0, QUERIES).map(textOf)

const titles = new Set(items.map(({ title }) => title))
const KINDS: Record<string, string[]> = {
  'a title': some(items, isLatin, ({ title }) => title),
  'half a title': some(items, isLong, ({ title }) => title.slice(0, title.length / 2)),
  'one typo': some(items, isLong, ({ title }) => mistyped(title, random)),
  'two typos': some(items, isLong, ({ title }) => mistyped(mistyped(title, random), random)),
  'an absent title': some(
    absent,
    ({ title }) => !titles.has(title),
    ({ title }) => title,
  ),
  'a creator': some(items, isLatin, surname),
  'a creator and a word': some(items, isLatin, (item) => `${surname(item)} ${lastWord(item)}`),
  'a creator with a typo': some(items, isLatin, (item) => mistyped(authorOf(item), random)),
  'one letter': some(items, isLatin, (item) => lastWord(item).slice(0, 1)),
  'two letters': some(items, isLatin, (item) => lastWord(item).slice(0, 2)),
  'an empty text': some(items, isLatin, () => ''),
  'a common word': some(items, isLatin, () => ['the', 'of', 'love', 'night'][Math.floor(random() * 4)]),
  'a year': some(items, isLatin, ({ year }) => `${year}`),
  'Chinese, from inside a title': some(
    items,
    (item) => !isLatin(item),
    ({ title }) => title.slice(1, 4),
  ),
}

function row(label: string, [small, large]: number[], digits: number, ...more: string[]): void {
  const cells = [
    label,
    small.toFixed(digits),
    large.toFixed(digits),
    `${(large / small).toFixed(1)}×`,
    ...more,
  ]
  console.log(`| ${cells.join(' | ')} |`)
}

const heading = SIZES.map((size) => `${grouped(size)} items`).join(' | ')
console.log(`The first index of a process, of 17,000 items: ${built(17_000).time.toFixed(0)} ms.\n`)
console.log(`| the index | ${heading} | ratio |\n|---|--:|--:|--:|`)
const indices = SIZES.map(built)
row(
  'ms to build',
  indices.map(({ time }) => time),
  0,
)
row(
  'MB',
  indices.map(({ memory }) => memory),
  1,
)

/** The mean for each size, in its best round. */
function timesOf(queries: string[], passes?: (index: number) => boolean): number[] {
  const rounds = Array.from({ length: ROUNDS }, () =>
    indices.map(({ search }) =>
      millisecondsOf(() => queries.forEach((query) => search(query, LIMIT, passes))),
    ),
  )
  return SIZES.map((_, at) => Math.min(...rounds.map((round) => round[at])) / queries.length)
}

console.log(
  `\n| ms to search for | ${heading} | ratio | ratio if a tenth pass a filter |\n|---|--:|--:|--:|--:|`,
)
for (const [kind, queries] of Object.entries(KINDS)) {
  const [small, large] = timesOf(queries, (index) => index % 10 === 3)
  row(kind, timesOf(queries), 3, `${(large / small).toFixed(1)}×`)
}
