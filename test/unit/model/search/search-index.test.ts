import { expect, test } from 'vitest'
import { generatedCatalogue, mistyped } from '../../../../bench/catalogue'
import { seededRandom } from '../../../../src/common/random'
import { creatorsOf } from '../../../../src/model/catalogue/attributes'
import { common, dictionaryOf, type Holders } from '../../../../src/model/search/dictionary'
import { matchesOf } from '../../../../src/model/search/matches'
import { indexOf, type SearchIndex } from '../../../../src/model/search/search-index'
import { TermCollector } from '../../../../src/model/search/terms'

const random = seededRandom('search index')
const upTo = (count: number) => Math.floor(random() * count)

/** The textbook's full table, with swaps. */
function distance(one: string, other: string): number {
  const table = Array.from({ length: one.length + 1 }, (_, i) =>
    Array.from({ length: other.length + 1 }, (_, j) => i + j),
  )
  for (let i = 1; i <= one.length; i++)
    for (let j = 1; j <= other.length; j++) {
      const isSwap = i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1]
      table[i][j] = Math.min(
        table[i - 1][j] + 1,
        table[i][j - 1] + 1,
        table[i - 1][j - 1] + (one[i - 1] === other[j - 1] ? 0 : 1),
        isSwap ? table[i - 2][j - 2] + 1 : Infinity,
      )
    }
  return table[one.length][other.length]
}

test('a dictionary finds what a look at every term does', () => {
  const word = () => Array.from({ length: 1 + upTo(8) }, () => 'abc\uffee'[upTo(4)]).join('')
  const held = Array.from({ length: 150 }, () => Array.from({ length: upTo(4) }, word))
  const collector = new TermCollector(held.length)
  held.forEach((terms, rank) => terms.length > 0 && collector.add(rank, terms.join(' ')))
  const { whole, starting, near } = dictionaryOf(collector.finish())
  const startsOf = (term: string) => Array.from({ length: term.length + 1 }, (_, end) => term.slice(0, end))

  for (let round = 0; round < 60; round++) {
    const [typed, most] = [word(), upTo(4)]
    const ways: [Holders, (term: string) => boolean][] = [
      [whole(typed), (term) => term === typed],
      [starting(typed), (term) => term.startsWith(typed)],
      [near(typed, most, () => 3), (term) => distance(typed, term) <= most],
      [
        near(typed, most, () => 3, true),
        (term) => startsOf(term).some((start) => distance(typed, start) <= most),
      ],
    ]
    for (const chosen of [...ways.map((way) => [way]), [ways[1], ways[2]]])
      expect([
        ...common(
          held.length,
          chosen.map(([set]) => set),
        ),
      ]).toEqual([...held.keys()].filter((rank) => chosen.every(([, holds]) => held[rank].some(holds))))
  }
})

test('the index gives the matches that a plain scan does', () => {
  const { items, attributes } = generatedCatalogue(200)
  const odd = [
    '!!!',
    '$9.99',
    'C++',
    'Se7en',
    'E.T.',
    '2001: A Space Odyssey',
    'Rocky II',
    'となりのトトロ',
    '기생충',
    'Брат 2',
  ]
  odd.forEach((title, at) =>
    Object.assign(items[at * 19], { title, sourceTitle: `${title} (film)`, otherTitles: [items[at].title] }),
  )
  const index = indexOf(items, (item) => creatorsOf(item, attributes))
  const ranks = [...items.keys()]
  const entries = ranks.map(index.entry)
  const scan: SearchIndex = {
    ...index,
    entry: (rank) => entries[rank],
    among: (_, below) => ranks.filter((rank) => rank < below),
    containing: (letters) =>
      ranks.filter((rank) => entries[rank].names.some((name) => name.includes(letters))),
    labelled: (field, text) => ranks.filter((rank) => items[rank][field] === text),
  }

  const kinds = new Set<string>()
  for (let rank = 0; rank < 19 * odd.length; rank += rank % 19 ? 10 : 9) {
    const { id, title, sourceTitle = '', year } = items[rank]
    const [creator] = creatorsOf(items[rank], attributes)
    const texts = [
      title,
      `${title} ${year}`,
      `${creator} ${title}`,
      creator,
      title.split(' ').reverse().join(' '),
    ]
    const pieces = texts.flatMap((text) => [
      text,
      text.slice(0, 1 + upTo(text.length)),
      text.slice(upTo(text.length)),
    ])
    for (const query of [
      id,
      sourceTitle,
      `${upTo(9)}`,
      ...pieces,
      ...texts.map((text) => mistyped(text, random)),
    ]) {
      const [limit, step] = [1 + upTo(12), 1 + upTo(2)]
      const [found, expected] = [index, scan].map((each) => [
        ...matchesOf(each, query, limit, (at) => at % step === 0),
      ])
      expect(found, query).toEqual(expected)
      for (const [, match] of found) kinds.add(match)
    }
  }
  expect(kinds.size).toBe(3)
})
