import { describe, expect, it } from 'vitest'
import { readRatings } from '../../../../src/data/ratings/read-ratings'
import { readableTitle } from '../../../../src/data/titles/title-text'
import { searchKey } from '../../../../src/model/search/search-key'
import { fileWith, folderWith, readContent, applyTitles } from '../../../support/import-files'
import { inTerminal } from '../../../support/audiences'

describe('a title', () => {
  it.each<[string, string, number?, string[]?]>([
    ['Matrix, The (1999)', 'The Matrix', 1999],
    ['Good, the Bad and the Ugly, The (1966) ', 'The Good, the Bad and the Ugly', 1966],
    ["Atalante, L' (1934)", "L'Atalante", 1934],
    ['Boot, Das (Boat, The) (1981)', 'Das Boot', 1981, ['The Boat']],
    ['Seven (a.k.a. Se7en) (Sieben) (1995)', 'Seven', 1995, ['Se7en', 'Sieben']],
    ['Naked Gun, The: From the Files (1988)', 'The Naked Gun: From the Files', 1988],
    ['Hard 8 (a.k.a. Sydney, a.k.a. Hard Eight) (1996)', 'Hard 8', 1996, ['Sydney', 'Hard Eight']],
    ['(500) Days of Summer (2009)', '(500) Days of Summer', 2009],
    ['Birdman or (The Virtue of Ignorance) (2014)', 'Birdman or (The Virtue of Ignorance)', 2014],
    ['Die, Mommie, Die (2003)', 'Die, Mommie, Die', 2003],
    ['A Series (2006–2007)', 'A Series', 2006],
    ['Blade Runner 2049', 'Blade Runner 2049'],
    ['(1999)', '(1999)'],
    ['Cable (2 m)', 'Cable (2 m)'],
    ['Vitamin, A', 'Vitamin, A'],
    ['Two\nlines\x1b', 'Two lines'],
  ])('%j reads as %j', (source, title, year, otherTitles) => {
    expect(readableTitle(source)).toEqual({ title, year, otherTitles })
  })

  it('is searched without case, accents or punctuation', () => {
    expect(
      ['Léon: The Professional', 'Ocean’s  Øre & Straße', 'ＷＡＬＬ·Ｅ', '8½', '千と千尋'].map(searchKey),
    ).toEqual(['leon the professional', 'oceans ore and strasse', 'wall e', '8 1 2', '千と千尋'])
  })
})

describe('a titles file', () => {
  const bare = [{ id: '10', title: '10', genres: [] }]
  const genres = ['Horror', 'Sci-Fi']
  const flags = Array.from({ length: 19 }, (_, at) => +(at === 11 || at === 15)).join('|')

  it.each([
    '10::Thing, The (1982)::Horror|Sci-Fi',
    `10|Thing, The (1982)|25-Jun-1982||http://example.org|${flags}`,
    'Genres;Year;Name;ID\nHorror, Sci-Fi;1982;The Thing;10',
    'movieId,title,genres\n10.0,Thing, The (1982),Horror|Sci-Fi',
    'item_id:token\tmovie_title:token_seq\trelease_year:token\tclass:token_seq\n10\tThing, The\t1982\tHorror Sci-Fi',
    `id,imdb_id,title,release_date,genres\n10,tt0084787,The Thing,25.06.1982,"[{'id': 1, 'name': 'Horror'}, {'id': 2, 'name': 'Sci-Fi'}]"`,
    `id,title,year,genres\n10,The Thing,1982.0,"['Horror', 'Sci-Fi']"`,
  ])('is read in its usual forms (%#)', async (text) => {
    expect(await applyTitles(bare, fileWith(text))).toMatchObject([
      { title: 'The Thing', year: 1982, genres },
    ])
  })

  it.each([
    ['id,title\n99,Other', /none of its ids.*"10"/],
    ['movieId,price\n10,2.50', /No id and title columns/],
    ['id,title\n10,', /all empty/],
    ['1,10,5\n1,20,4', /No id and title columns/],
  ])('that the user named is refused if it is of no use (%#)', async (text, cause) => {
    await expect(applyTitles(bare, fileWith(text))).rejects.toThrow(cause)
  })

  it('that merely lies beside the ratings is left out if it is a stranger', async () => {
    const folder = folderWith({ 'ratings.csv': '1,a,5\n1,b,1\n1,c,2', 'movies.csv': 'id,title\na,Alien' })
    const found = await readRatings(folder)
    expect(found.items[0].title).toBe('a')
    expect(found.report.warnings.map(inTerminal)).toEqual([
      expect.stringMatching(/movies.csv was not used.*1 of 3 items.*--titles/),
    ])
    const named = await readRatings(folder, { titlesPath: folder })
    expect(named.items.map(({ title }) => title)).toEqual(['Alien', 'b', 'c'])
    expect(named.report.warnings).toEqual([expect.stringMatching(/no title for 2 of 3 items/)])
  })

  it('in an old Cyrillic encoding gets a warning', async () => {
    const titlesPath = fileWith(Buffer.from('id,title\n10,\xd1\xee\xeb\xff\xf0\xe8\xf1', 'latin1'))
    expect((await readContent('1,10,5', { titlesPath })).report.warnings[0]).toMatch(/garbled/)
  })
})

describe('titles in the ratings file', () => {
  it.each([
    ['user,movieId,rating,title\n1,10,5,"Thing, The (1982)"', 'The Thing'],
    ['user,title,rating\n1,"Thing, The (1982)",5', 'The Thing'],
    ['user_id,name,item,rating\n1,Ann,10,5', '10'],
    ['user_id,asin,rating,title,text\n1,10,5,Great buy,It works', '10'],
  ])('are taken if they are the items’ (%#)', async (text, title) => {
    expect((await readContent(text)).items[0].title).toBe(title)
  })
})
