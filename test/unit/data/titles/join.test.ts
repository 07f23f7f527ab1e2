import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { previewRatings } from '../../../../src/data/ratings/preview'
import { applyTitles, fileWith, folderWith, readPath } from '../../../support/import-files'

/** Twenty items, from 1. Item 7 is "Film 7", whose id is 14 at TMDB and tt9000007 at IMDb. */
const lines = (header: string, row: (id: number) => string, count = 20) =>
  [header, ...Array.from({ length: count }, (_, at) => row(at + 1))].join('\n')
const ratings = (column: string, idOf = (id: number): string | number => id) =>
  lines(`user,${column},rating`, (id) => `${id % 2},${idOf(id)},${1 + (id % 5)}`)
const RATINGS = ratings('movieId')
const LINKS = lines('movieId,imdbId,tmdbId', (id) => `${id},${9000000 + id},${2 * id}`)
const FILMS = Array.from({ length: 20 }, (_, at) => `Film ${at + 1}`)
const BY_TMDB = lines('id,title', (id) => `${2 * id},Film ${id}`)

const titlesOf = ({ items }: Awaited<ReturnType<typeof readPath>>) =>
  items.sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true })).map(({ title }) => title)

describe('titles are joined', () => {
  it.each<[string, Record<string, string>, RegExp?]>([
    ["by TMDB's id alone", { 'movies.csv': BY_TMDB, 'links.csv': LINKS }, /through "tmdbId" of links.csv/],
    [
      "by TMDB's id under the items' name",
      { 'movies.csv': BY_TMDB.replace('id', 'movie_id'), 'links.csv': LINKS },
      /through "tmdbId".*not by column "movie_id", which knows 10/,
    ],
    [
      "by IMDb's id, where the row numbers fit every item",
      {
        'movies.csv': lines('id,imdb_id,title', (id) => `${21 - id},tt${9000000 + id},Film ${id}`),
        'links.csv': LINKS,
      },
      /through "imdbId"/,
    ],
    [
      "through links, from ratings by TMDB's id",
      {
        'ratings.csv': ratings('tmdbId', (id) => 2 * id),
        'movies.csv': lines('movieId,title', (id) => `${id},Film ${id}`),
        'links.csv': LINKS,
      },
      /through "movieId"/,
    ],
    [
      "by IMDb's id in another spelling",
      {
        'ratings.csv': ratings('item', (id) => `tt${9000000 + id}`),
        'movies.csv': lines('imdbId,title', (id) => `${9000000 + id},Film ${id}`),
      },
    ],
    [
      'by the named id, beside row numbers that fit as well',
      { 'movies.csv': lines('id,movieId,title', (id) => `${21 - id},${id},Film ${id}`) },
    ],
    [
      'by their own id, though links agree',
      {
        'movies.csv': lines('id,imdb_id,title', (id) => `${id},tt${9000000 + id},Film ${id}`),
        'links.csv': LINKS,
      },
    ],
    ['by an id of an unknown name', { 'movies.csv': lines('MAL_ID,Name', (id) => `${id},Film ${id}`) }],
    [
      'from a table that shares the name of the item column',
      {
        'a.csv': 'movieId,tag\n1,x',
        'b.csv': 'user,movieId,title\n1,1,x',
        'c.csv': lines('movie_id,name', (id) => `${id},Film ${id}`),
      },
      /taken from c.csv. Left unused: a.csv, b.csv/,
    ],
    [
      'from a table that is named after the items',
      {
        'ratings.csv': ratings('artistID'),
        'albums.dat': BY_TMDB,
        'artists.dat': lines('id\tname', (id) => `${id}\tFilm ${id}`),
      },
      /taken from artists.dat. Left unused: albums.dat/,
    ],
  ])('%s', async (_, files, note) => {
    const table = await readPath(folderWith({ 'ratings.csv': RATINGS, ...files }))
    expect(titlesOf(table)).toEqual(FILMS)
    expect(table.report.warnings.join(' ')).toMatch(note ?? /^$/)
  })

  it('in a folder whose ratings have no telling name, as the preview says', async () => {
    const folder = folderWith({
      'recommendations.csv': ratings('app_id'),
      'games.csv': lines('app_id,title', (id) => `${id},Film ${id}`),
    })
    expect(await previewRatings(folder)).toMatchObject({
      file: 'recommendations.csv',
      titlesFile: 'games.csv',
    })
  })

  it('through the links beside the titles that the user named', async () => {
    const titlesPath = join(folderWith({ 'tmdb.csv': BY_TMDB, 'links.csv': LINKS }), 'tmdb.csv')
    expect(titlesOf(await readPath(fileWith(RATINGS), { titlesPath }))).toEqual(FILMS)
  })

  it('through the links that a stored data set remembers', async () => {
    const stored = [{ id: '4', title: '4', genres: [], tmdbId: '8' }]
    const titles = fileWith('id,tmdb_id,title\n4,6,Film 3\n5,8,Film 4')
    expect(await applyTitles(stored, titles)).toMatchObject([{ title: 'Film 4' }])
  })
})

describe('titles are not attached', () => {
  const misfits: [string, Record<string, string>, RegExp][] = [
    [
      "from another catalogue's numbers",
      { 'movies.csv': lines('id,title', (id) => `${3 * id},Other`) },
      /only 6 of 20.*by chance/,
    ],
    [
      'where IMDb ids disagree',
      {
        'movies.csv': lines('id,imdb_id,title', (id) => `${id},tt${8000000 + id},Other`),
        'links.csv': LINKS,
      },
      /about other items/,
    ],
    [
      'by the id of an author',
      { 'movies.csv': lines('id,author_id,title', (id) => `x${id},${id >> 1},Other`, 40) },
      /none of its ids/,
    ],
  ]

  it.each(misfits)('%s, even at the wish of the user', async (_, files, cause) => {
    const folder = folderWith({ 'ratings.csv': RATINGS, ...files })
    const table = await readPath(folder)
    expect(titlesOf(table)).not.toContain('Other')
    expect(table.report.warnings).toEqual([expect.stringMatching(cause)])
    expect(table.report.warnings[0]).not.toMatch(/--titles/)
    await expect(readPath(folder, { titlesPath: join(folder, 'movies.csv') })).rejects.toThrow(cause)
  })

  it('to numbered items where the users are just the rows of the titles', async () => {
    const movies = lines('id,title', (id) => `${id},Film`, 50)
    const read = (row: (id: number) => string) =>
      readPath(folderWith({ 'ratings.csv': lines('', row, 50), 'movies.csv': movies }))
    expect((await read((id) => `${1 + (id % 9)},${id},5`)).report.warnings).toEqual([])
    await expect(read((id) => `${id},${1 + (id % 9)},5`)).rejects.toThrow(/may be swapped.*\['2', '1', '3'\]/)
  })

  it('to the second column where only the first fits them: that holds the items', async () => {
    const swapped = lines('', (id) => `${id % 10},${500 + (id % 7)},5`)
    const { items, report } = await readPath(
      folderWith({ 'ratings.csv': swapped, 'movies.csv': lines('id,title', (id) => `${id - 1},Film`) }),
    )
    expect(items.map(({ title }) => title)).toEqual(Array(20).fill('Film'))
    expect(report.warnings).toEqual([expect.stringMatching(/column 1 as the item.*--columns/)])
  })
})
