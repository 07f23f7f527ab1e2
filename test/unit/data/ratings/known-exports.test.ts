import { describe, expect, it } from 'vitest'
import { readHistory } from '../../../../src/data/histories/history'
import { previewRatings } from '../../../../src/data/ratings/preview'
import { catalogue, fileWith, folderWith, ratingsOf, readContent, zipOf } from '../../../support/import-files'

const SWAPPED = /column 2 as the user, column 1 as the item/

describe("many people's ratings", () => {
  it.each<[string, string, string, RegExp?]>([
    ["Amazon's of books", '000171287X,A2KQ7TZW2MVP2X,4.0,1400172810', 'A2KQ7TZW2MVP2X 000171287X 4', SWAPPED],
    ["Amazon's without times", 'B00ZQX0010,AKQ7TZW2MVP2X,5', 'AKQ7TZW2MVP2X B00ZQX0010 5', SWAPPED],
    ["Amazon's of 2014", 'A2KQ7TZW2MVP2X,B00ZQX0010,5.0,1400172810', 'A2KQ7TZW2MVP2X B00ZQX0010 5'],
    [
      "Steam's hours",
      '15,"Salt Harbour",purchase,1.0,0\n15,"Salt Harbour",play,273.4,0',
      '15 Salt Harbour 1',
      /no column of ratings/,
    ],
    [
      "Steam's reviews",
      ',app_id,app_name,recommended,votes_funny,author.steamid\n0,7,Thaw,False,3,765',
      '765 7 0',
    ],
    ["Steam's in JSON", '[{"appid":7,"author":{"steamid":"765"},"voted_up":true,"votes_up":3}]', '765 7 1'],
    ["IMDb's ids first", 'tt0000007\tur123\t9', 'ur123 tt0000007 9', SWAPPED],
    ['titles first', 'Thaw (1999),17,5', '17 Thaw (1999) 5', SWAPPED],
    ['users second', '17,user_3,5', 'user_3 17 5', SWAPPED],
    ['users first', 'u3,17,5', 'u3 17 5'],
    ['joined exports', 'user,Const,Your Rating,Title\na,tt1,9,Thaw\nb,tt1,9,Thaw', 'a Thaw 9,b Thaw 9'],
  ])('are read from %s', async (_, text, ratings, note) => {
    const table = await readContent(text)
    expect(ratingsOf(table).join()).toBe(ratings)
    const notes = table.report.warnings.filter((warning) => warning.includes('no header'))
    expect(notes).toEqual(note ? [expect.stringMatching(note)] : [])
  })

  it('keep the columns that the user set', async () => {
    expect(ratingsOf(await readContent('tt0000007,ur1,9', { columns: ['1', '2', '3'] }))).toEqual([
      'tt0000007 ur1 9',
    ])
  })

  it('are not called titles for want of a known user column', async () => {
    await expect(readContent('game_id,game_name,who,fun\n1,Thaw,a,yes\n1,Thaw,b,no')).rejects.toThrow(
      /No user column/,
    )
  })

  it.each([
    '55,80,,12,97,64,71,30\n41,,33,90,,18,25,77',
    '3,-2.55,NA,7.25,NA,0.55,9.75,-8.1\n4,1.1,3.3,NA,NA,-6.2,8.8,2.4',
  ])('are refused as a matrix: %j', async (text) => {
    await expect(readContent(text)).rejects.toThrow(/matrix/)
  })
})

const ITEMS = catalogue({
  1: 'Salt Harbour (1991)',
  2: 'Winter Ferry (1993)',
  3: 'Thaw (Seasons, #2) (1994)',
  4: '101 Lanterns (1996)',
  5: 'Wardens: Night Part 1 (2010)',
  6: 'The 13th Orchard (1999)',
}).map((item) => ({ ...item, imdbId: `tt000000${item.id}` }))

async function outcome(path: string): Promise<string[]> {
  const { matched, ambiguous, unmatched } = await readHistory(path, ITEMS)
  return [
    ...matched.map(({ id, response }) => `${id} ${response}`).sort(),
    ...ambiguous.map(({ candidates }) => `${candidates.map(({ id }) => id).join(' or ')}?`),
    ...unmatched.map(({ reason }) => /episode or season|series|on a list/.exec(reason)?.[0] ?? reason),
  ]
}

const THUMBS = 'Profile Name,Title Name,Rating Type,Star Value,Thumbs Value,Event Utc Ts\n'
const VIEWING = 'Profile Name,Start Time,Duration,Title,Supplemental Video Type\n'
const SHELVES =
  'Book Id,Title,My Rating,Average Rating,Year Published,Original Publication Year,Exclusive Shelf\n'
const TRAKT = 'type,title,year,trakt_rating,imdb_id,season_number,episode_imdb_id'
const film = (id: number) => ({
  title: 'In another language',
  year: 2000,
  ids: { trakt: 9, imdb: `tt000000${id}` },
})

describe("one person's export", () => {
  const exports: [string, string, string[]][] = [
    [
      "Netflix's thumbs and stars",
      `${THUMBS}Sam,Salt Harbour,thumb,0,3,2023-03-04\nSam,Salt Harbour,star,1,0,2012-01-01\nSam,Winter Ferry,star,2,,2012-01-01`,
      ['1 like', '2 dislike'],
    ],
    [
      "Netflix's viewing",
      `${VIEWING}Sam,2023-03-04,01:31:00,Salt Harbour,\nSam,2023-03-04,00:06:00,Winter Ferry,TRAILER\nSam,2023-03-04,00:00:40,101 Lanterns,`,
      ['1 neutral'],
    ],
    [
      "Netflix's short list",
      'Title,Date\n"Winter Ferry: Season 1: Ice",3/1/24\nSalt Harbour,3/2/24',
      ['1 neutral', 'episode or season'],
    ],
    [
      "Goodreads' shelves",
      `${SHELVES}1,Salt Harbour,2,4.1,1991,1950,read\n2,Winter Ferry,0,4.1,2001,1993,currently-reading\n3,Thaw,4,4.1,1994,1994,to-read\n4,101 Lanterns,0,4.1,1996,1996,want-to-read`,
      ['1 dislike', '2 neutral', '3 like'],
    ],
    [
      "Trakt's harsh ratings",
      `${TRAKT},rating\nmovie,Salt Harbour,1991,7.1,tt0000001,,,5\nshow,Winter Ferry,1993,8,tt0000002,,,4\nseason,Winter Ferry,1993,8,tt0000002,2,,5\nshow,101 Lanterns,1996,8,tt0000099,,,5`,
      ['1 dislike', '2 dislike', 'episode or season', 'series'],
    ],
    [
      "Trakt's watchlist",
      `${TRAKT},listed_at\nmovie,Salt Harbour,1991,7.1,tt0000001,,,2021-01-02`,
      ['on a list'],
    ],
    [
      "Trakt's JSON",
      JSON.stringify([
        { rating: 2, type: 'episode', episode: { title: 'Thaw', ids: { imdb: 'tt0000099' } }, show: film(2) },
        { rating: 9, type: 'show', show: film(2) },
        { rating: 6, type: 'movie', movie: film(1) },
      ]),
      ['1 neutral', '2 like', 'episode or season'],
    ],
    [
      "Steam's library",
      JSON.stringify({
        response: {
          games: [
            { name: 'Thaw', playtime_forever: 4 },
            { name: 'Winter Ferry', playtime_forever: 0 },
          ],
        },
      }),
      ['3 neutral'],
    ],
  ]

  it.each(exports)('is read from %s', async (_, text, expected) => {
    expect(await outcome(fileWith(text))).toEqual(expected)
  })

  it.each(exports)('is told from a data set: %s', async (_, text) => {
    expect(await previewRatings(fileWith(text))).toMatchObject({ isHistory: true })
  })

  it("is gathered from Trakt's zip, with its watchlist apart", async () => {
    const list = (...records: object[]) => JSON.stringify(records)
    const zip = zipOf({
      'ratings/ratings-movies-1.json': list({ rating: 9, movie: film(1) }),
      'ratings/ratings-movies-2.json': list({ rating: 3, movie: film(2) }),
      'ratings/ratings-shows.json': '[]',
      'watched/watched-movies.json': list({ plays: 2, movie: film(1) }, { plays: 1, movie: film(3) }),
      'lists/watchlist.json': list({ listed_at: '2021-01-02', movie: film(4) }),
    })
    const path = fileWith(zip, 'trakt.zip')
    expect(await outcome(path)).toEqual(['1 like', '2 dislike', '3 neutral'])
    expect((await readHistory(path, ITEMS)).watchlist?.matched).toMatchObject([{ id: '4' }])
    expect(await previewRatings(path)).toMatchObject({ isHistory: true })
  })

  it("is gathered from Netflix's folder", async () => {
    const folder = folderWith({
      'CONTENT_INTERACTION/Ratings.csv': `${THUMBS}Sam,Salt Harbour,thumb,,1,`,
      'CONTENT_INTERACTION/ViewingActivity.csv': `${VIEWING}Sam,,01:31:00,Salt Harbour,\nSam,,01:31:00,Thaw,`,
      'CONTENT_INTERACTION/MyList.csv': 'Profile Name,Title Name\nSam,Winter Ferry',
    })
    expect(await outcome(folder)).toEqual(['1 dislike', '3 neutral'])
  })

  it("is one profile's, of several", async () => {
    const file = fileWith(`${THUMBS}Sam,Thaw,thumb,,2,\nKids,Thaw,thumb,,1,`)
    const items = [{ id: '1', title: 'Thaw', sourceTitle: 'Thaw', genres: [] }]
    expect((await readHistory(file, items, 'sam')).matched).toMatchObject([{ response: 'like' }])
    expect((await readHistory(file, items, 'Kids')).matched).toMatchObject([{ response: 'dislike' }])
    await expect(readHistory(file, items, 'Al')).rejects.toThrow('no rows of "Al", only of "Kids", "Sam"')
    await expect(readHistory(fileWith('title\nThaw'), items, 'Al')).rejects.toThrow('does not say whose')
  })

  it.each([
    [`${THUMBS}Sam,Thaw,thumb,,2,\nKids,Thaw,thumb,,1,`, /several people: "Kids", "Sam"/],
    [`${SHELVES}4,Thaw,0,4.1,1994,1994,to-read`, /only what is yet to be/],
  ])('is refused with its cause (%#)', async (text, cause) => {
    await expect(outcome(fileWith(text))).rejects.toThrow(cause)
  })
})

describe("a history of one's own", () => {
  it.each([
    ['Movie Title\nSalt Harbour\nWinter Ferry', ['1 neutral', '2 neutral']],
    ['title\n"Salt Harbour"\n13th Orchard, The', ['1 neutral', '6 neutral']],
    ['title,status\nSalt Harbour,completed\nWinter Ferry,Plan to Watch', ['1 neutral']],
    ['title,my_status\nSalt Harbour,completed\nWinter Ferry,plan_to_watch', ['1 neutral']],
    ['title,status\nSalt Harbour,COMPLETED\nWinter Ferry,PLANNING', ['1 neutral']],
    ['title,bookshelves\nSalt Harbour,to-read-again\nWinter Ferry,"sf, to-read"', ['1 neutral']],
    ['[{"title":"Salt Harbour"},{"title":"Winter Ferry","shelves":["to-read"]}]', ['1 neutral']],
    ['title,season,episode,rating\nSalt Harbour,,,9\nWinter Ferry,1,4,2', ['1 like', 'episode or season']],
    ['title,type,rating\nSalt Harbour,movie,9\nWinter Ferry,Episode,2', ['1 like', 'episode or season']],
    ['title,episode_number,rating\nSalt Harbour,,9\nWinter Ferry,4,2', ['1 like', 'episode or season']],
    ['title\nOne Hundred and One Lanterns\nWardens: Night\nThe Thirteenth Orchard', ['4?', '5?', '6?']],
    ['title\n102 Lanterns', ['It is not in the data.']],
  ])('is read from %j', async (text, expected) => {
    expect(await outcome(fileWith(text))).toEqual(expected)
  })
})
