import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { readDatasetFile } from '../../../../src/store/dataset-file'
import { writeDatasetFile } from '../../../../src/store/dataset-file-write'
import { openDatabase } from '../../../../src/store/sqlite'
import { fileWith, folderWith, ratingsOf, readContent, readPath } from '../../../support/import-files'
import { WRITERS } from '../../../support/table-files'

const RATINGS = 'user,item,rating,date\nu,2,5,2020-01-01\nu,30,1,2024-01-01\nv,4,4,2024-01-01'
const RATED = ['u 2 5', 'u 30 1', 'v 4 4']
const ROWS = [
  ['id', 'title', 'category', 'director', 'regions', 'age', 'release_date', 'cost'],
  ['2', 'Totoro', 'Family', 'Hayao Miyazaki', 'DE|AT', 12, '1988-04-16', 1.5],
  ['3', 'New', 'Drama', 'Agnès Varda'.normalize('NFD'), 'NA', null, '2026-01-31', 2],
  ['4', 'Stalker', 'Drama', null, 'DE', 16, '1979-05-25', null],
]
const CSV = ROWS.map((row) => row.join()).join('\n')

const read = (titles: string, options = {}, others = {}) =>
  readPath(folderWith({ 'ratings.csv': RATINGS, 'items.csv': titles, ...others }), options)
const idsOf = ({ items }: { items: { id: string }[] }) => items.map(({ id }) => id)

describe('a catalogue', () => {
  it('keeps every row and column, and the items that are only rated', async () => {
    const table = await read(CSV)
    expect(idsOf(table)).toEqual(['2', '3', '4', '30'])
    expect(ratingsOf(table)).toEqual(RATED)
    expect(table.items.map(({ attributes }) => attributes)).toEqual([
      { director: 'Hayao Miyazaki', regions: ['DE', 'AT'], age: 12, release_date: '1988-04-16', cost: 1.5 },
      { director: 'Agnès Varda', regions: ['NA'], release_date: '2026-01-31', cost: 2 },
      { regions: ['DE'], age: 16, release_date: '1979-05-25' },
      undefined,
    ])
    expect(table.attributes).toEqual([
      { name: 'genres', kind: 'list', use: 'public', column: 'category' },
      { name: 'year', kind: 'number', use: 'public' },
      { name: 'director', kind: 'name', use: 'creator' },
      { name: 'regions', kind: 'list', use: 'learnt' },
      { name: 'age', kind: 'number', use: 'learnt' },
      { name: 'release_date', kind: 'name', use: 'learnt' },
      { name: 'cost', kind: 'number', use: 'private' },
    ])
  })

  it.each(Object.keys(WRITERS))('is the same as %s', async (name) => {
    const { items, attributes } = await read(CSV)
    const titlesPath = fileWith(WRITERS[name](ROWS), `items.${name.split('.').at(-1)}`)
    expect(await readContent(RATINGS, { titlesPath })).toMatchObject({ items, attributes })
  })

  it('keeps the items whose ratings are too old', async () => {
    const table = await read(CSV, { since: '2023' })
    expect([idsOf(table), ratingsOf(table)]).toEqual([['2', '3', '4', '30'], RATED.slice(1)])
  })

  it('makes no item of a blank id, a repeated row or header, or a total', async () => {
    const rows = [
      'id,title,stock',
      '2.0,A,1',
      '4,B,1',
      '30,C,1',
      '12.0,D,1',
      ',E,1',
      '12,F,1',
      '12,D,1',
      'id,title,stock',
      ',,',
    ]
    const table = await read([...rows, 'Total,,7', '(7 rows)'].join('\n'))
    expect(table.items.map(({ id, title }) => id + title)).toEqual(['2A', '4B', '12D', '30C'])
    expect(table.report.warnings).toEqual([
      'Left out 1 row of items.csv without an id, first on line 6.',
      'Left out 1 row of items.csv with the id of an earlier one, first on line 7.',
    ])
  })

  it('gives an unrated item the id that the links have for it', async () => {
    const links = 'movieId,imdbId,tmdbId\n2,12,102\n4,14,104\n30,130,130\n7,17,107'
    const table = await read('tmdbId,title\n102,A\n104,B\n130,C\n107,D\n109,E', {}, { 'links.csv': links })
    expect(idsOf(table)).toEqual(['2', '4', '7', '30'])
    expect(table.items[2]).toEqual({
      id: '7',
      title: 'D',
      sourceTitle: 'D',
      genres: [],
      imdbId: 'tt0000017',
      tmdbId: '107',
    })
    expect(table.report.warnings.join()).toMatch(
      /Left out 1 row of items.csv whose id in the ratings links.csv/,
    )
    const byOwnId = await read('id,title\n2,A\n4,B\n30,C\n7,D', {}, { 'links.csv': links })
    expect(byOwnId.items).toEqual(table.items)
  })

  it("takes the items' columns from the ratings, and not the raters'", async () => {
    const rows = [
      'u,1,5,A,Acme,Reno,good',
      'v,1,4,A,Acme,Bonn,fine',
      'u,2,1,B,Zed,Reno,bad',
      'v,2,2,B,Zed,Bonn,poor',
    ]
    const { items } = await readContent(['user,item,rating,title,brand,town,review', ...rows].join('\n'))
    expect(items.map(({ attributes }) => attributes)).toEqual([{ brand: 'Acme' }, { brand: 'Zed' }])
  })

  it('keeps columns of any name', async () => {
    const table = await read(
      ',id,title,__proto__,constructor,$or,x,x\n0,2,A,a,b,c,d,e\n1,4,B,,,,,\n2,30,C,,,,,',
    )
    expect(table.items.map(({ attributes }) => attributes && Object.entries(attributes).join(' '))).toEqual([
      '__proto___2,a constructor,b $or_2,c x,d x_2,e',
      undefined,
      undefined,
    ])
  })

  it('says where it is too wide', async () => {
    const wide = (start: string, cell: string) =>
      [start, ...Array.from({ length: 202 }, (_, at) => cell + at)].join()
    const table = await read(
      [wide('id,title', 'c'), wide('2,A', 'v'), wide('4,B', 'v'), wide('30,C', 'v')].join('\n'),
    )
    // The id is one of them.
    expect(table.attributes).toHaveLength(199)
    expect(table.report.warnings).toEqual([expect.stringMatching(/At most 200 columns.*"c199"/)])
  })

  it('refuses a correction of a column that it lacks', async () => {
    await expect(read(CSV, { attributeUses: { costs: 'private' } })).rejects.toThrow(
      /no attribute "costs".*cost/,
    )
    await expect(read(CSV, { attributeUses: { category: 'private' } })).rejects.toThrow(
      /always a public list/,
    )
  })

  it('is stored, and answers SQL', async () => {
    const path = join(folderWith({}), 'data.sqlite')
    const { items, attributes } = await writeDatasetFile(path, await read(CSV))
    expect(readDatasetFile(path)).toMatchObject({ items, attributes })
    const database = openDatabase(path)
    const ids = (sql: string) => database.prepare(sql).pluck().all()
    expect(ids("SELECT item_id FROM item_attributes WHERE name = 'regions' AND value = 'DE'")).toEqual([
      '2',
      '4',
    ])
    expect(ids("SELECT item_id FROM item_attributes WHERE name = 'age' AND value > 12")).toEqual(['4'])
    expect(ids("SELECT id FROM items WHERE attributes ->> 'director' = 'Agnès Varda'")).toEqual(['3'])
    database.close()
  })
})
