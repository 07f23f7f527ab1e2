import { describe, expect, it } from 'vitest'
import { readHistory } from '../../../../src/data/histories/history'
import { parseItemList } from '../../../../src/data/titles/item-list'
import { readRatings } from '../../../../src/data/ratings/read-ratings'
import { catalogue, fileWith, folderWith, ratingsOf, readContent } from '../../../support/import-files'

type RowText = (row: { at: number; user: number; item: number; stars: number }) => string

/** 120 ratings by 12 users of 20 items. */
function table(header: string, rowText: RowText): string {
  const rows = Array.from({ length: 120 }, (_, at) => {
    const user = Math.floor(at / 10)
    return rowText({
      at,
      user: user + 1,
      item: 101 + ((at + user) % 20),
      stars: [4, 5, 3, 4, 1, 2, 5][at % 7],
    })
  })
  return [header, ...rows].join('\n')
}

describe('ratings that may mean something else', () => {
  it.each<[RegExp, string, RowText]>([
    [/No user has a second rating, so column 1/, '', (r) => `${r.at},${r.user},${r.stars}`],
    [
      /column "rating" may describe the item/,
      'user,item,rating',
      (r) => `${r.user},${r.item},${1 + (r.item % 10)}`,
    ],
    [
      /100 of 120 ratings gave way.*"account_id"/,
      'account_id,username,item,rating',
      (r) => `1,${r.user},${r.item},${r.stars}`,
    ],
    [
      /"F1" counts as one item.*"1982".*line 3, "2011"/,
      'user,title,year,rating',
      (r) => `${r.at >> 1},F1,${r.at % 2 ? 2011 : 1982},4`,
    ],
    [
      /column "item_type" has "movie".*"show"/,
      'user,item_type,item_id',
      (r) => `${r.user},${r.user < 7 ? 'movie' : 'show'},${r.item}`,
    ],
    [
      /In 2 rows, first on line 2, column "deleted_at"/,
      'user,item,deleted_at',
      (r) => `${r.user},${r.item},${r.at % 60 ? '\\N' : '2024-01-02'}`,
    ],
    [
      /"disliked" was left unread/,
      'user,item,liked,disliked',
      (r) => `${r.user},${r.item},${+(r.stars > 3)},${+(r.stars < 3)}`,
    ],
    [/count plays or clicks/, '', (r) => `${r.user},${r.item},${r.at % 3 ? 1 : r.at % 12 ? 2 : 4}`],
    [
      /All rows with "NA" count as one user/,
      'user,item,rating',
      (r) => `${r.user > 1 ? r.user : 'NA'},${r.item},${r.stars}`,
    ],
    [
      /"1e\+05" stays as it is spelt/,
      'user,item,rating',
      (r) => `${r.user > 1 ? r.user : '1e+05'},${r.item},${r.stars}`,
    ],
  ])('get the warning %s', async (warning, header, rowText) => {
    const { report } = await readContent(table(header, rowText))
    expect(report.warnings).toContainEqual(expect.stringMatching(warning))
  })

  it.each<[string, RowText]>([
    [
      'user,title,year,item_type,rating,deleted',
      (r) => `${r.user},F${r.item},${1800 + r.item},movie,${r.stars},false`,
    ],
    ['user,item', (r) => `${r.user},${r.item % 3}`],
    ['"user" "item" "rating"', (r) => `"${500 - 3 * r.at}" ${r.user} ${r.item} ${r.stars}`],
  ])('get none under %s', async (header, rowText) => {
    const { report, userIds } = await readContent(table(header, rowText))
    expect([report.warnings, report.skipped, userIds.length]).toEqual([[], 0, 12])
  })

  it.each<[RegExp, string, RowText]>([
    [
      /cannot all be likes, as "dislike" shows/,
      'user,item,action',
      (r) => `${r.user},${r.item},${r.at % 9 ? 'view' : 'dislike'}`,
    ],
    [
      /13 of 120 ratings are 0, which may mean "not rated"/,
      'user,item,rating',
      (r) => `${r.user},${r.item},${r.at % 9 ? r.stars + +(r.stars < 2) : +(r.at < 9)}`,
    ],
    [/"weight" may hold the ratings/, 'user,item,weight', (r) => `${r.user},${r.item},${r.stars - 3}`],
    [
      /"Aimé" may hold the ratings/,
      'Utilisateur;Film;Aimé',
      (r) => `${r.user};${r.item};${r.stars > 3 ? 'oui' : 'non'}`,
    ],
    [/a column for each item/, 'userId,1,2,3,4', (r) => `${r.at},${r.stars}.0,,,4.0`],
    [/Its columns are "who", "what"/, 'who,what', (r) => `g${r.user},h${r.item}`],
    [/line 2, the rating "04. Mai" is a date/, 'user;item;rating', (r) => `${r.user};${r.item};04. Mai`],
  ])('are refused with %s', async (cause, header, rowText) => {
    await expect(readContent(table(header, rowText))).rejects.toThrow(cause)
  })

  it('get no warning of namesakes for the years in which a numbered movie was rated', async () => {
    const { report } = await readContent(
      table('user,movie,year', (r) => `${r.user},${r.item},${2000 + r.user}`),
    )
    expect(report.warnings).toEqual([expect.stringMatching(/Left unread: "year"/)])
  })

  it('are not read from only one of their parts', async () => {
    const folder = folderWith({ 'part-00000.csv': '1,2,5', 'part-00001.csv': '2,2,5', _SUCCESS: '' })
    expect((await readRatings(folder)).userIds).toEqual(['1', '2'])
  })

  it.each(['WAHR FALSCH', 'VRAI FAUX', 'Sí No', 'Excellent Terrible'])('are read from %s', async (words) => {
    const [yes, no] = words.split(' ')
    expect(ratingsOf(await readContent(`user;item;liked\n1;a;${yes}\n1;b;${no}`))).toEqual(['1 a 1', '1 b 0'])
  })
})

describe('titles', () => {
  const read = (titles: string) =>
    readRatings(folderWith({ 'ratings.csv': 'user,item,rating\nu,2,5', 'movies.csv': titles }))

  it.each<[string, object]>([
    ['"id" "title"\n"1" 2 "A"\n"2" 3 "B"\n"3" 4 "C"', { title: 'A' }],
    [
      'id,title,year,genres\n2,Thing, The,1982,Horror',
      { title: 'The Thing', year: 1982, genres: ['Horror'] },
    ],
    ['id,title,genres\n2,\\N,NULL', { title: '2', genres: [] }],
    ['id,title,genres\n2,A,"{Drama,""Sci Fi""}"', { genres: ['Drama', 'Sci Fi'] }],
    ['id,title,genres\n2,A,"c(""Drama"", ""War"")"', { genres: ['Drama', 'War'] }],
    ['id;Titel;Jahr\n2;Das Boot;1981', { title: 'Das Boot', year: 1981 }],
  ])('are read from %j', async (titles, item) => {
    expect((await read(titles)).items.find(({ id }) => id === '2')).toMatchObject(item)
  })

  it.each([
    ['id,title\n2,A\n2,A\n2,B', /a second title, first on line 4.*"2" is "A"/],
    ['id,title\n2,AmÃ©lie', /garbled/],
    ['1,2,A (1999)\n2,3,B (1999)', /was not used. No id and title columns/],
  ])('get a warning in %j', async (titles, warning) => {
    expect((await read(titles)).report.warnings).toEqual([expect.stringMatching(warning)])
  })
})

const ITEMS = catalogue({ 0: 'Heat (1995)', 1: 'Alien (1979)', 2: 'Fargo (1996)', 3: '1 (2013)' })

describe("a history of one's own", () => {
  it.each([
    ['yes', 'no'],
    ['1', '0'],
    ['1', '-1'],
    ['2', '-2'],
    ['4/5', '5/10'],
    ['5/5', '1/5'],
  ])('likes with %s and dislikes with %s', async (high, low) => {
    const { matched } = await readHistory(fileWith(`title,rating\nAlien,${high}\nFargo,${low}`), ITEMS)
    expect(matched.map(({ response }) => response)).toEqual(['like', 'dislike'])
  })

  it('keeps its scale through one typing error', async () => {
    const path = fileWith(`title,rating\n${'Alien,5\n'.repeat(20)}Fargo,45`)
    expect(await readHistory(path, ITEMS)).toMatchObject({
      matched: [{ id: '1', response: 'like' }],
      unmatched: [{ reason: 'The rating "45" is not a number up to 5.' }],
    })
  })

  it('is refused where its ratings go by an unknown name', async () => {
    await expect(readHistory(fileWith('Titre;Note\nAlien;9\nFargo;3'), ITEMS)).rejects.toThrow(
      /"Note" may hold/,
    )
  })
})

describe('a list', () => {
  it.each([
    ',0\n0,2\n1,3',
    '"","x"\n"1",2\n"2",3',
    "['2', '3']",
    '[{"id":0,"movieId":2},{"movieId":3}]',
    'id,title\n2,Fargo\n3,1',
  ])('is read from %j', (text) => expect(parseItemList(text, ITEMS)).toEqual(['2', '3']))

  it.each(['id,title\n1,Fargo', 'id,movie\n1,2'])('is refused where its columns disagree: %j', (text) => {
    expect(() => parseItemList(text, ITEMS)).toThrow(/Line 2.*id of Alien.*beside it is Fargo/)
  })
})
