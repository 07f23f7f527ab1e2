import { expect, test } from 'vitest'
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
