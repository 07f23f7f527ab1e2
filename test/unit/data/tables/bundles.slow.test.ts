import { readdirSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { Cancelled } from '../../../../src/common/errors'
import { LIBRARY, worded } from '../../../../src/common/audience'
import { previewRatings } from '../../../../src/data/ratings/preview'
import { readRatings } from '../../../../src/data/ratings/read-ratings'
import { fileWith, folderWith, ratingsOf, zipOf } from '../../../support/import-files'
import { realData } from '../../../support/shared-data'
import { lacks } from '../../../support/platform'

const RATINGS = 'userId,movieId,rating\n1,10,5\n2,10,1\n'
const MOVIES = 'movieId,title,genres\n10,"Thing, The (1982)",Horror\n'
const LONG = `userId,movieId,rating\n${Array.from({ length: 150_000 }, (_, row) => `${row},${row % 97},${1 + (row % 5)}\n`).join('')}`

const zipped = (bytes: Uint8Array) => fileWith(bytes, 'data.zip')

describe('a folder or zip', () => {
  it.each<Record<string, string | Uint8Array>>([
    {
      'a/b/ratings.csv': RATINGS,
      'a/b/movies.csv': MOVIES,
      '__MACOSX/._ratings.csv': '\0',
      'a/.DS_Store': '\0',
    },
    {
      'RATINGS.CSV.gz': gzipSync(RATINGS),
      'Movies.csv.gz': gzipSync(MOVIES),
      'tags.csv': 'userId,movieId,tag',
    },
    { 'export.csv': RATINGS, 'items.csv': MOVIES, 'README.txt': 'Hello', 'users.csv': 'id\n1' },
    { 'ratings.csv': RATINGS, 'movies.csv': MOVIES, 'old/ratings.csv': 'x' },
    {
      'shop.inter': RATINGS,
      'other.item': 'x',
      'shop.item': 'item_id:token\tmovie_title:token_seq\n10\tThing, The',
    },
  ])('gives up its ratings and titles (%#)', async (files) => {
    for (const path of [folderWith(files), zipped(zipOf(files)), folderWith({ 'data.zip': zipOf(files) })]) {
      const table = await readRatings(path)
      expect(ratingsOf(table)).toEqual(['1 10 5', '2 10 1'])
      expect(table.items[0].title).toBe('The Thing')
    }
  })

  it.each<[Record<string, string>, RegExp]>([
    [{}, /is empty/],
    [{ 'a/ratings.csv': RATINGS, 'b/ratings.csv': RATINGS }, /several files.*a\/ratings.csv, b\/ratings.csv/],
    [{ 'movies.csv': MOVIES, 'README.txt': '' }, /ratings are missing.*README.txt, movies.csv/],
  ])('is refused without one clear ratings file (%#)', async (files, cause) => {
    await expect(readRatings(folderWith(files))).rejects.toThrow(cause)
    await expect(readRatings(zipped(zipOf(files)))).rejects.toThrow(cause)
  })
})

describe('damage', () => {
  const stored = zipOf({ 'ratings.csv': RATINGS, 'movies.csv': MOVIES }, 0)
  const replaced = (from: string, to: string) =>
    Buffer.from(stored.toString('latin1').replace(from, to), 'latin1')
  const withDirectoryField = (offset: number, value: number) => {
    const bytes = zipOf({ 'ratings.csv': RATINGS })
    bytes.writeUInt16LE(value, bytes.indexOf('PK\x01\x02') + offset)
    return bytes
  }

  it.each<[string, Uint8Array, RegExp]>([
    ['a truncated zip', stored.subarray(0, -30), /cut short/],
    ['a changed rating', replaced('1,10,5', '1,10,4'), /corrupt: ratings.csv fails its checksum/],
    ['a changed header', replaced('userId', 'us#rId'), /fails its checksum/],
    ['a changed title', replaced('Thing', 'Thong'), /corrupt: movies.csv fails its checksum/],
    ['a damaged start', replaced('PK', '\0\0'), /corrupt/],
    ['a wrong size', withDirectoryField(24, 5), /corrupt: ratings.csv cannot be unpacked/],
    ['a password', withDirectoryField(8, 1), /has a password/],
    ['LZMA', withDirectoryField(10, 14), /rare kind of compression/],
    ['an empty workbook', zipOf({ 'xl/workbook.xml': '' }), /workbook .* cannot be read/],
    ['an OpenDocument sheet', zipOf({ 'content.xml': '' }), /Save it as .xlsx or CSV/],
    ['a truncated gzip', gzipSync(LONG).subarray(0, -20), /gzip .* cut short/],
    ['a corrupt gzip', gzipSync(RATINGS).fill(0, 43, 47), /gzip .* corrupt/],
  ])('%s has its own message', async (_, bytes, cause) => {
    await expect(readRatings(zipped(bytes))).rejects.toThrow(cause)
  })

  it('a missing file is named', async () => {
    await expect(readRatings(join(folderWith({}), 'gone.csv'))).rejects.toThrow(
      /gone.csv: there is no such file/,
    )
  })

  it.skipIf(lacks('POSIX', 'a sparse file'))(
    'a sparse file past the size limit is refused unread',
    async () => {
      const path = fileWith(RATINGS)
      truncateSync(path, 17 * 2 ** 30)
      await expect(readRatings(path)).rejects.toThrow(/limit of 16 GB/)
    },
  )
})

describe('progress', () => {
  const paths = [fileWith(LONG), fileWith(gzipSync(LONG)), zipped(zipOf({ 'ratings.csv': LONG }))]

  it.each(paths)('rises to the end (%#)', async (path) => {
    const shares: number[] = []
    await readRatings(path, {}, (share) => shares.push(share))
    expect(shares.length).toBeGreaterThan(20)
    expect(shares).toEqual([...shares].sort((left, right) => left - right))
    expect(shares.at(-1)).toBeGreaterThan(0.9)
    expect(shares.at(-1)).toBeLessThanOrEqual(1)
  })

  it.skipIf(lacks('Linux', 'open files'))('can be cancelled, which closes the file', async () => {
    const openFiles = () => pause(100).then(() => readdirSync('/proc/self/fd').length)
    const before = await openFiles()
    for (const path of paths) {
      const reading = readRatings(path, {}, () => {
        throw new Cancelled()
      })
      await expect(reading).rejects.toThrow(Cancelled)
    }
    expect(await openFiles()).toBe(before)
  })
})

describe('a preview', () => {
  it('shows the layout and the split', async () => {
    const folder = folderWith({
      'ratings.csv': 'Title\nstars;movie;user\n4,5;10;1\n2;10;2\n?;10;3',
      'movies.csv': MOVIES,
    })
    expect(await previewRatings(folder)).toMatchObject({
      file: 'ratings.csv',
      titlesFile: 'movies.csv',
      encoding: 'utf-8',
      delimiter: ';',
      decimal: ',',
      header: true,
      columnNames: ['stars', 'movie', 'user'],
      rows: [
        ['4,5', '10', '1'],
        ['2', '10', '2'],
        ['?', '10', '3'],
      ],
      columns: { user: 3, item: 2, rating: 1 },
      sample: { whole: true, ratings: 2, likes: 1, dislikes: 1, skipped: 1, skippedRows: [{ line: 5 }] },
    })
  })

  it('reads only the start', async () => {
    const { sample } = await previewRatings(fileWith(`${LONG}${LONG}${'x'.repeat(2 ** 21)}`))
    expect(sample?.whole).toBe(false)
    expect(sample?.ratings).toBeLessThan(150_000)
  })

  it.each([
    {},
    { columns: ['a', 'z'] },
    { delimiter: '"' },
    { columns: ['a', 'b', 'c'], titlesPath: 'gone.csv' },
  ])('keeps the rows beside a problem that the user can correct (%#)', async (options) => {
    const path = fileWith('a,b,c\n1,10,5\n')
    const preview = await previewRatings(path, options)
    await expect(readRatings(path, options)).rejects.toThrow(worded(preview.problem ?? 'a problem', LIBRARY))
    expect(preview.rows).toEqual([['1', '10', '5']])
    expect(preview.sample).toBeUndefined()
  })
})

describe('MovieLens', () => {
  it.for([
    [
      'ml-100k.zip',
      100_000,
      943,
      1682,
      '543',
      { title: 'Les Misérables', year: 1995, genres: ['Drama', 'Musical'] },
    ],
    [
      'ml-1m.zip',
      1_000_209,
      6040,
      3883,
      '73',
      { title: 'Les Misérables', year: 1995, genres: ['Drama', 'Musical'] },
    ],
    [
      'ml-latest-small.zip',
      100_836,
      610,
      9742,
      '2571',
      { title: 'The Matrix', imdbId: 'tt0133093', tmdbId: '603' },
    ],
  ] as const)('%s is read whole', async ([name, ratings, users, itemCount, id, item], { skip }) => {
    const { matrix, items, report } = await readRatings(realData(name) ?? skip())
    expect([matrix.value.length, matrix.userCount, matrix.itemCount]).toEqual([ratings, users, itemCount])
    expect(report).toMatchObject({ skipped: 0, duplicates: 0 })
    expect(report.warnings.join(' ')).toMatch(
      /^(\S+ was read as windows-1252, .*é.* encoding\. )?Left unused: \S+(user|tags)\S*$/,
    )
    expect(items.find((each) => each.id === id)).toMatchObject(item)
  })
})

describe('a backup', () => {
  const files = {
    'backup/icebreaker.sqlite': 'SQLite format 3',
    'backup/datasets/a.sqlite': 'SQLite format 3',
  }

  it.each([
    ['its folder', () => join(folderWith(files), 'backup')],
    ['the folder that holds it', () => folderWith(files)],
    ['a zip of it', () => fileWith(zipOf(files), 'backup.zip')],
    ['its store', () => join(folderWith(files), 'backup/icebreaker.sqlite')],
  ])('is answered with how to restore it, given %s', async (_, path) => {
    await expect(readRatings(path())).rejects.toThrow(
      /is a backup.*To restore it, quit Icebreaker, move the folder/,
    )
  })

  it('does not stand in the way of ratings beside it', async () => {
    const { userIds } = await readRatings(folderWith({ ...files, 'ratings.csv': 'user,item,rating\n1,2,5' }))
    expect(userIds).toEqual(['1'])
  })
})
