import { describe, expect, it } from 'vitest'
import { choiceOf, chosenWords, suggestedWords } from '../../../src/common/word-choice'
import { MOVIE_WORDS, vocabulary } from '../../../src/common/words'

const wordsFor = (noun: string, verb?: string) => vocabulary(chosenWords({ noun, verb }))

describe('a noun', () => {
  it.each([
    ['movie', 'genres'],
    ['album', 'genres'],
    ['product', 'categories'],
    ['restaurant', 'categories'],
  ])('such as "%s" comes in %s', (noun, genres) => expect(wordsFor(noun).genres).toBe(genres))

  it.each([
    ['an artist', 'artists'],
    ['a movie', 'movies'],
    ['a series', 'series'],
    ['a TV series', 'TV series'],
    ['a person', 'people'],
    ['a video game', 'video games'],
    ['a work of art', 'works of art'],
    ['a story', 'stories'],
    ['a business', 'businesses'],
    ['a course', 'courses'],
    ['a quiz', 'quizzes'],
    ['a cookie', 'cookies'],
    ['a lens', 'lenses'],
    ['a photo', 'photos'],
    ['a university', 'universities'],
    ['an umbrella', 'umbrellas'],
    ['an heirloom', 'heirlooms'],
    ['a hotel', 'hotels'],
    ['an LP', 'LPs'],
    ['a DVD', 'DVDs'],
    ['an étude', 'études'],
  ])('gives "%s" and "%s" from either form', (anItem, many) => {
    for (const noun of [anItem.replace(/^an? /, ''), many])
      expect(wordsFor(noun)).toMatchObject({ anItem, many })
  })

  it.each([
    ['octopus / octopodes', 'an octopus', 'octopodes'],
    ['an herb', 'an herb', 'herbs'],
    ['a NASA photo', 'a NASA photo', 'NASA photos'],
    ['Buch/Bücher', 'a Buch', 'Bücher'],
  ])('takes the forms that are spelt out in "%s", and gives them back', (noun, anItem, many) => {
    expect(wordsFor(noun)).toMatchObject({ anItem, many })
    const words = chosenWords({ noun })
    expect(chosenWords(choiceOf(words))).toEqual(words)
  })

  it.each(['', ' ', '12', 'a/b/c', 'cat/', 'x'.repeat(41), 'red\x1b[31m'])('is refused as %j', (noun) => {
    expect(() => chosenWords({ noun })).toThrow(
      expect.objectContaining({ code: 'invalid-option', setting: 'noun' }),
    )
  })
})

it('changes only what is chosen, but for the verb of a well-known noun', () => {
  const artists = chosenWords({ noun: 'artists' })
  expect(artists?.verb).toBe('heard')
  expect(chosenWords({})).toBeUndefined()
  expect(chosenWords({ verb: 'Listened to' }, artists)).toEqual({ ...artists, verb: 'listened to' })
  expect(chosenWords({ noun: 'choirs' }, artists)?.verb).toBe('heard')
  expect(chosenWords({ noun: 'board games' }, artists)?.verb).toBe('played')
  expect(chosenWords(choiceOf())).toEqual(MOVIE_WORDS)
})

it('has capitals and counts', () => {
  const people = wordsFor('people', 'met')
  expect([people.count(1), people.count(1200, 'dismissed')]).toEqual(['1 person', '1,200 dismissed people'])
  expect(people).toMatchObject({ Many: 'People', AnItem: 'A person', Verb: 'Met', LaterList: 'Shortlist' })
  expect(wordsFor('iPhone app')).toMatchObject({ Many: 'iPhone apps', AnItem: 'An iPhone app' })
})

it("rewords a text once, with the user's words as plain text", () => {
  const text = 'A movie that is not seen. Movies from MovieLens.'
  expect(vocabulary().reword(text)).toBe(text)
  expect(wordsFor('artist').reword(text)).toBe('An artist that is not heard. Artists from MovieLens.')
  expect(wordsFor('$& movie poster', 'hung').reword('movies')).toBe('$& movie posters')
})

it.each([
  ['artistID', 'artists'],
  ['movieId', 'movies'],
  ['bookid', 'books'],
  ['Book-Title', 'books'],
  ['ISBN', 'books'],
  ['parent_asin', 'products'],
  ['track_name', 'tracks'],
  ['business_id', 'businesses'],
  ['series', 'series'],
  ['item_id', undefined],
  ['constructor', undefined],
  ['', undefined],
])('suggests for the column "%s": %s', (column, plural) => {
  expect(suggestedWords(column)?.plural).toBe(plural)
})

it('names one creator of each of the first two columns', () => {
  const creators = (...names: string[]) =>
    vocabulary(undefined, [
      { name: 'country', kind: 'name', use: 'public' },
      ...names.map((name) => ({ name, kind: 'list' as const, use: 'creator' as const })),
    ]).creators
  expect(creators('Authors', 'lead_actress', 'brand')).toEqual(['author', 'lead actress'])
  expect(creators()).toEqual([])
})
