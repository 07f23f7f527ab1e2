import { describe, expect, test } from 'vitest'
import { searchEntry, searchTitles } from '../../../../src/model/search/title-search'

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
const entries = TITLES.map(([title, year], at) => ({
  ...searchEntry({ id: `m${at}`, title, year, genres: [] }),
  shown: title,
}))
const find = (query: string) => searchTitles(entries, query, 5).map(({ shown }) => shown)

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
  expect(searchTitles(items.map(searchEntry), '2001', 5).map(({ id }) => id)).toEqual(['924', '2001'])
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
  ].map((title, at) => searchEntry({ id: `${1900 + at}`, title, year: 1990, genres: [] }))
  const best = (query: string) => searchTitles(catalogue, query, 5)[0]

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
    expect([best(query).match, best(query).literal.slice(0, title.length)]).toEqual([match, title])
  })

  test('a wrong small word still finds the title itself first', () => {
    expect(best('Ghost in a Shell')).toMatchObject({ literal: 'ghost in the shell', match: 'loose' })
  })

  test('an empty query is sure of nothing, and a wrong year is not sure', () => {
    expect(best('').match).toBe('partial')
    expect(best('Batman 1966')).toBeUndefined()
  })
})
