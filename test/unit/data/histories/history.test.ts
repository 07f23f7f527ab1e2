import { describe, expect, it } from 'vitest'
import type { Item } from '../../../../src/contract/data'
import { readHistory } from '../../../../src/data/histories/history'
import { catalogue, fileWith, zipOf } from '../../../support/import-files'

const ITEMS = catalogue({
  1: 'Thing, The (1982)',
  2: 'Thing, The (2011)',
  3: 'Amelie (Fabuleux destin d’Amélie Poulain, Le) (2001)',
  4: 'Star Wars: Episode V - The Empire Strikes Back (1980)',
  5: 'Emma (1996)',
  6: 'Emma (1996)',
  7: 'Fargo (1996)',
  8: 'Godfather: Part II, The (1974)',
})
const LETTERBOXD = 'Date,Name,Year,Letterboxd URI,Rating\n'
const IMDB = 'Const,Your Rating,Date Rated,Title,Original Title,Title Type,IMDb Rating,Year\n'

async function outcome(path: string, items: Item[] = ITEMS): Promise<string[]> {
  const { matched, ambiguous, unmatched } = await readHistory(path, items)
  return [
    ...matched.map(({ id, response }) => `${id} ${response}`),
    ...ambiguous.map(({ candidates }) => `${candidates.map(({ id }) => id).join(' or ')}?`),
    ...unmatched.map(({ reason }) => reason),
  ]
}

describe('a Letterboxd row', () => {
  it.each([
    ['The Thing,2011,x,3.5', '2 like'],
    ['AMÉLIE,2001,x,3', '3 neutral'],
    ["Le Fabuleux Destin d'Amélie Poulain,2001,x,2.5", '3 dislike'],
    ['The Godfather Part II,1974,x,', '8 neutral'],
    ['Emma,1996,x,4', '5 or 6?'],
    ['The Thing,,x,4', '1 or 2?'],
    ['Fargo,1995,x,4', '7?'],
    ['The Empire Strikes Back,1980,x,5', '4?'],
    ["Joel Coen's Fargo,1996,x,5", '7?'],
    ['Godfather 2,1974,x,5', '8?'],
    ['The Thing,1951,x,4', 'The data has this title only from 1982 and 2011.'],
    ['Past Lives,2023,x,4', 'It is not in the data.'],
    ['Fargo,1996,x,9', 'The rating "9" is not a number up to 5.'],
    ['Fargo,1996,x,4,5', 'The row has more columns than the header.'],
  ])('%s gives %s', async (row, expected) => {
    expect(await outcome(fileWith(`${LETTERBOXD}2024-01-02,${row}`))).toEqual([expected])
  })
})

describe('an IMDb row', () => {
  const linked = ITEMS.map((item) => ({ ...item, imdbId: `tt000000${item.id}` }))

  it.each([
    ['tt0000006,5,2024-01-02,Other,,Movie,9.9,2000', linked, '6 dislike'],
    ['tt0000099,6,2024-01-02,Die fabelhafte Welt,Amélie,Film,8,2001', ITEMS, '3 neutral'],
    ['tt0000099,7,2024-01-02,Fargo,,Movie,8,1996', linked, '7?'],
    ['tt0000099,7,2024-01-02,Fargo,,TV Episode,8,1996', ITEMS, expect.stringMatching(/series/)],
  ])('%s is matched by id first, on a scale of ten', async (row, items, expected) => {
    expect(await outcome(fileWith(IMDB + row), items)).toEqual([expected])
  })

  it('on a watchlist does not count as seen', async () => {
    const path = fileWith('Position,Const,Title,Year,Your Rating\n1,tt0000007,Fargo,1996,')
    expect(await outcome(path, linked)).toEqual(['It is on a list, but has no rating.'])
  })
})

describe('a history', () => {
  it('keeps the latest rating of a film that was seen again', async () => {
    const diary =
      'Date,Name,Year,Letterboxd URI,Rating,Watched Date\n2024-05-01,Fargo,1996,a,1,2024-03-01\n' +
      '2024-05-02,Fargo,1996,b,5,2024-01-01\n2024-05-03,Fargo,1996,c,,2024-04-01\nTotal,,,,6,'
    expect((await readHistory(fileWith(diary), ITEMS)).matched).toEqual([
      { id: '7', line: 2, title: 'Fargo', year: 1996, rating: 1, response: 'dislike' },
    ])
  })

  it("is gathered from a Letterboxd export's ratings, hearts, diary and viewings", async () => {
    const seen = (...films: string[]) =>
      `Date,Name,Year,Letterboxd URI\n${films.map((film) => `2024-01-01,${film},x\n`).join('')}`
    const zip = zipOf({
      'ratings.csv': `${LETTERBOXD}2020-01-01,Fargo,1996,x,2\n2020-01-01,Emma,1996,x,4`,
      'diary.csv': `${LETTERBOXD}2024-01-01,Fargo,1996,x,5`,
      'watched.csv': seen('Fargo,1996', 'The Thing,1982', 'Amelie,2001', 'Emma,1996', 'Fargo,1997'),
      'likes/films.csv': seen('Amelie,2001', 'Fargo,1996'),
      'watchlist.csv': seen('The Thing,2011', 'Past Lives,2023'),
      'deleted/diary.csv': `${LETTERBOXD}2024-01-01,The Thing,2011,x,5`,
    })
    const path = fileWith(zip, 'letterboxd.zip')
    expect(await outcome(path)).toEqual(['7 dislike', '1 neutral', '3 like', '5 or 6?', '7?'])
    const { watchlist, ...history } = await readHistory(path, ITEMS)
    expect(watchlist).toMatchObject({ matched: [{ id: '2' }], unmatched: [{ title: 'Past Lives' }] })
    const rows = [...Object.values(history), ...Object.values(watchlist!)].flat()
    expect(new Set(rows.map(({ line }) => line)).size).toBe(rows.length)
  })

  it('is read though its watchlist is an empty file', async () => {
    const zip = zipOf({ 'ratings.csv': `${LETTERBOXD}2020-01-01,Fargo,1996,x,2`, 'watchlist.csv': '' })
    expect(await outcome(fileWith(zip, 'letterboxd.zip'))).toEqual(['7 dislike'])
  })

  it('keeps what is on a shelf for later as its watchlist', async () => {
    const path = fileWith('Title,My Rating,Exclusive Shelf\nFargo,5,read\nAmélie,0,to-read')
    expect(await readHistory(path, ITEMS)).toMatchObject({
      matched: [{ id: '7' }],
      watchlist: { matched: [{ id: '3' }] },
    })
  })

  it('is not matched with ids that stand in for titles', async () => {
    const untitled = [{ id: '300', title: '300', genres: [] }]
    expect(await outcome(fileWith('Name,Rating\n300,5'), untitled)).toEqual([
      'The data has no titles to match it with.',
    ])
  })

  it('of plain titles is judged by its own ratings', async () => {
    expect(await outcome(fileWith('Movie;Score\nFargo;8\nThing, The (1982);5'))).toEqual([
      '7 like',
      '1 dislike',
    ])
  })

  it.each([
    'series_id,series_title,series_episodes,my_score,my_status\n9,Fargo,12,9,Completed\n8,Amélie,1,3,Dropped\n7,Emma,2,0,Plan to Watch',
    'Werk;Regie;score;personal score;Liste\nFargo;Emma;2,1;9;seen\nAmélie;X;8,8;3;seen\nEmma;Y;7;;watchlist',
    'My films\n\ntitle_native\ttitle_english\tRating\nファーゴ\tFargo\t5\nアメリ\tAmelie (2001)\t1',
    JSON.stringify([
      { node: { id: 1, title: 'Fargo' }, list_status: { status: 'completed', score: 9 } },
      { node: { id: 2, title: 'Amélie' }, list_status: { status: 'completed', score: 3 } },
      { node: { id: 3, title: 'Emma' }, list_status: { status: 'plan_to_watch', score: 0 } },
    ]),
  ])('from a site that we do not know is judged by its values (%#)', async (text) => {
    expect(await outcome(fileWith(text))).toEqual(['7 like', '3 dislike'])
  })

  it('takes no row for its header because it says "Movie"', async () => {
    const text = 'series_title,series_type,my_score\nPast Lives,Movie,8\nFargo,Movie,9'
    expect(await outcome(fileWith(text))).toEqual(['7 like', 'It is not in the data.'])
  })

  it('dislikes nothing where every score is 0', async () => {
    const text = 'series_title,my_score,my_status\nFargo,0,Completed\nAmélie,0,Plan to Watch'
    expect(await outcome(fileWith(text))).toEqual(['7 neutral'])
  })

  it.each([
    ['Fargo,5\nAmélie,1', 'ratings.csv', /not a history/],
    ['user,item,rating\n1,2,3', 'ratings.csv', /not a history/],
    ['userId,movieId,rating,title\n1,7,5,Fargo\n2,7,1,Fargo', 'ratings.csv', /ratings of several people/],
    [LETTERBOXD, 'ratings.csv', /only a header/],
    [`${LETTERBOXD}2024-01-01,Fargo,1996,x,`, 'watchlist.csv', /yet to be seen/],
  ])('is refused if it is none (%#)', async (text, name, cause) => {
    await expect(readHistory(fileWith(text, name), ITEMS)).rejects.toThrow(cause)
  })
})
