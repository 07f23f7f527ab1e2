import { describe, expect, test } from 'vitest'
import type { Item } from '../../../../src/contract/data'
import { searchOf } from '../../../../src/model/search'

/** The items are in the order of fame. */
function searching(items: Item[]) {
  const search = searchOf(
    {
      items,
      attributes: [
        { name: 'director', kind: 'list', use: 'creator' },
        { name: 'supplier', kind: 'name', use: 'learnt' },
      ],
    },
    [...items.keys()],
  )
  return (query: string, limit = 5) =>
    search(query, limit).map(({ index, match }) => ({ ...items[index], match }))
}

const TITLES: [string, number][] = [
  ['The Godfather', 1972],
  ['The Matrix', 1999],
  ['E.T. the Extra-Terrestrial', 1982],
  ['The Godfather: Part II', 1974],
  ['Twelve Monkeys', 1995],
  ['The Shawshank Redemption', 1994],
  ['Do the Right Thing', 1989],
  ['From Here to Eternity', 1953],
  ['The Adventures of Rocky and Bullwinkle', 2000],
  ['Rocky II', 1979],
  ['The Thing', 1982],
  ['12 Angry Men', 1957],
  ['Heat', 1995],
  ['Head', 1968],
]
const search = searching(TITLES.map(([title, year], at) => ({ id: `m${at}`, title, year, genres: [] })))
const find = (query: string) => search(query).map(({ title }) => title)

test.each([
  ['godf', 'The Godfather'],
  ['godfather 2', 'The Godfather: Part II'],
  ['godfather part two', 'The Godfather: Part II'],
  ['rocky 2', 'Rocky II'],
  ['12 monkeys', 'Twelve Monkeys'],
  ['twelve angry', '12 Angry Men'],
  ['et', 'E.T. the Extra-Terrestrial'],
  ['thing', 'The Thing'],
  ['matrix 19', 'The Matrix'],
  ['matrx', 'The Matrix'],
  ['the mtarix', 'The Matrix'],
  ['shawshenk redemtion', 'The Shawshank Redemption'],
  ['the twelve monkeys', 'Twelve Monkeys'],
  ['m12', 'Heat'],
])('"%s" finds %s first', (query, title) => {
  expect(find(query)[0]).toBe(title)
})

test('a typing error is forgiven only where nothing matches, and never in a number', () => {
  expect(find('heat')).toEqual(['Heat'])
  expect(find('matrix 1998')).toEqual([])
  expect(find('casablanca')).toEqual([])
})

test('a number finds the title that starts with it, and then the item with that id', () => {
  const items = [
    { id: '2001', title: 'Lethal Weapon 2', genres: [] },
    { id: '924', title: '2001: A Space Odyssey', genres: [] },
  ]
  expect(searching(items)('2001').map(({ id }) => id)).toEqual(['924', '2001'])
})

describe('how sure a match is', () => {
  const catalogue = [
    'The Notebook',
    'Tomorrow Never Dies',
    'It Happened One Night',
    'Up in the Air',
    'Sweeney Todd: The Demon Barber of Fleet Street',
    'Star Wars: Episode IV - A New Hope',
    'Star Wars: Episode V - The Empire Strikes Back',
    'Dr. Strangelove or: How I Learned to Stop Worrying and Love the Bomb',
    'Doctor Zhivago',
    'The Seventh Seal',
    'The 39 Steps',
    'Princess Mononoke',
    'Ghost in the Shell',
    'Ghost in the Shell Arise',
    "Singin' in the Rain",
    'My Neighbor Totoro',
    'となりのトトロ',
    'ラピュタ',
    'Spider-Man',
    'Toy Story 2',
    'Enchanted April',
    'Batman',
  ].map((title, at) => ({ id: `${1900 + at}`, title, year: 1990, genres: [] }))
  const best = (query: string) => searching(catalogue)(query)[0]

  test.each([
    ['Doctor Strangelove', 'sure', 'dr. strangelove'],
    ['dr zhivago', 'sure', 'doctor zhivago'],
    ['The 7th Seal', 'sure', 'the seventh seal'],
    ['thirty-nine steps', 'sure', 'the 39 steps'],
    ['Notebook, The (1990)', 'sure', 'the notebook'],
    ['spiderman', 'sure', 'spider-man'],
    ['notebook, the 1990', 'sure', 'the notebook'],
    ['empire strikes back', 'sure', 'star wars: episode v'],
    ['らぴゅた', 'sure', 'ラピュタ'],
    ['ととろ', 'partial', 'となりのトトロ'],
    ['It', 'partial', 'it happened'],
    ['Up', 'partial', 'up in the air'],
    ['star wars', 'partial', 'star wars: episode iv'],
    ['Toy Story', 'partial', 'toy story 2'],
    ['Enchanted', 'partial', 'enchanted april'],
    ['The Batman', 'partial', 'batman'],
    ['1900', 'partial', 'the notebook'],
    ['Barbie', 'loose', 'sweeney todd'],
    ['Nope', 'loose', 'the notebook'],
    ['Totorro', 'loose', 'my neighbor totoro'],
    ['Princess Monoke', 'loose', 'princess mononoke'],
    ['Signing in the rain', 'loose', "singin' in the rain"],
    ['Vatman', 'loose', 'batman'],
    ['toystroy 2', 'loose', 'toy story 2'],
  ])('"%s" is a %s match of %s', (query, match, title) => {
    expect([best(query).match, best(query).title.toLowerCase().slice(0, title.length)]).toEqual([
      match,
      title,
    ])
  })

  test('a wrong small word still finds the title itself first', () => {
    expect(best('Ghost in a Shell')).toMatchObject({ title: 'Ghost in the Shell', match: 'loose' })
  })

  test('an empty query is sure of nothing, and a wrong year is not sure', () => {
    expect(best('').match).toBe('partial')
    expect(best('Batman 1966')).toBeUndefined()
  })
})

describe('creators', () => {
  const search = searching(
    [
      ['Toy Story', 'John Lasseter'],
      ['Seven Samurai', 'Akira Kurosawa'],
      ['My Neighbor Totoro', 'Hayao Miyazaki', '宮崎駿'],
      ['Psycho', 'Alfred Hitchcock'],
      ['John Wick', 'Chad Stahelski'],
      ['Ran', 'Akira Kurosawa'],
      ['Carrie', 'Brian De Palma'],
      ['The Hobbit', 'J. R. R. Tolkien'],
      ['Psycho', 'Gus Van Sant'],
      ['Hitchcock', 'Sacha Gervasi'],
      ['Dylan', 'Bob Dylan'],
      ['Rocky', 'Otto Ferry II'],
      ['Kurosawa Remembered', 'Ona Verrill'],
      ['Akira Kurosawa: A Life', 'Ona Verrill'],
      ['Karasawi'],
    ].map(([title, ...director], at) => ({
      id: `m${at}`,
      title,
      genres: [],
      attributes: { director, supplier: 'Acme' },
    })),
  )

  test.each([
    ['kurosawa', 'partial', ['Seven Samurai', 'Ran', 'Kurosawa Remembered', 'Akira Kurosawa: A Life']],
    ['Akira Kurosawa', 'partial', ['Seven Samurai', 'Ran']],
    ['kurasawa', 'loose', ['Seven Samurai', 'Ran']],
    ['verrill ona', 'partial', ['Kurosawa Remembered', 'Akira Kurosawa: A Life']],
    ['miyazaki totoro', 'partial', ['My Neighbor Totoro']],
    ['totoro miya', 'partial', ['My Neighbor Totoro']],
    ['miyazki totorro', 'loose', ['My Neighbor Totoro']],
    ['崎駿', 'partial', ['My Neighbor Totoro']],
    ['depalma', 'partial', ['Carrie']],
    ['jrr tolkien', 'partial', ['The Hobbit']],
    ['hitchcock', 'sure', ['Hitchcock', 'Psycho']],
    ['john', 'partial', ['John Wick', 'Toy Story']],
    ['bob dylan', 'partial', ['Dylan']],
    ['rocky ii', 'partial', ['Rocky']],
    ['kurosawa ran', 'sure', ['Ran']],
    ['hobbit by tolkien', 'sure', ['The Hobbit']],
  ])('"%s" is a %s match of %j', (query, match, titles) => {
    const found = search(query, titles.length)
    expect([found[0].match, found.map(({ title }) => title)]).toEqual([match, titles])
  })

  test('a creator tells namesakes apart', () => {
    expect(search('psycho van sant')).toMatchObject([{ id: 'm8', match: 'sure' }])
  })

  test('no other attribute is searched', () => expect(search('acme')).toEqual([]))
})

describe('among obscure items', () => {
  const titles = [
    'Star Wars',
    'Metallica',
    ...Array<string>(30).fill('Other'),
    ...Array<string>(9).fill('Star'),
    'Metalica',
  ]
  const search = searching(titles.map((title, at) => ({ id: `m${at}`, title, genres: [] })))
  const find = (query: string) => search(query).map(({ title }) => title)

  test('a row of namesakes leaves room for the famous', () => {
    expect(find('star')).toEqual(['Star', 'Star', 'Star', 'Star Wars', 'Star'])
  })

  test('a misspelt one is followed by what was meant', () => {
    expect(find('metalica')).toEqual(['Metalica', 'Metallica'])
    expect(find('metallica')).toEqual(['Metallica'])
  })
})

test('a catalogue may be empty, and a title or a text of any length', () => {
  expect(searching([])('anything at all')).toEqual([])
  const title = 'very '.repeat(20_000) + 'long'
  const search = searching([{ id: 'a', title, genres: [] }])
  expect([search(title).length, search(`${title}er`).length]).toEqual([1, 0])
})
