import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { readHistory } from '../../../../src/data/histories/history'
import { previewRatings } from '../../../../src/data/ratings/preview'
import { openTable } from '../../../../src/data/tables/open-table'
import { fileSource } from '../../../../src/data/tables/source'
import { readItemList } from '../../../../src/data/titles/item-list'
import {
  applyTitles,
  catalogue,
  fileWith,
  folderWith,
  ratingsOf,
  readContent,
  readPath,
  zipOf,
} from '../../../support/import-files'
import { type Cell, objectsOf, parquetOf, workbookOf, WRITERS } from '../../../support/table-files'

const SAVED = join(__dirname, '../../../fixtures/formats')
const HEADER = ['user', 'item', 'rating']
const ROWS: Cell[][] = [HEADER, [1, 10, 5], [2, 10, 1]]
const READ = ['1 10 5', '2 10 1']
const ratingsIn = async (...input: Parameters<typeof readContent>) => ratingsOf(await readContent(...input))
const many = (count: number): Cell[][] => [
  HEADER,
  ...Array.from({ length: count }, (_, at) => [at % 997, at, 1 + (at % 5)]),
]

it.each(['[1, 10, 5, 99]\n[2, 10, 1, 99]', '["user","item","rating"]\r\n["1","10",5]\r\n["2","10",1]'])(
  'tells JSON Lines of arrays by their content, as from standard input (%#)',
  async (text) => expect(ratingsOf(await readPath(fileWith(text, 'piped')))).toEqual(READ),
)

it("takes a year from Excel's count of days, and from pandas' of milliseconds", async () => {
  const folder = folderWith({
    'ratings.csv': 'user,item,rating\n1,1,5\n1,2,5\n1,3,5\n1,4,5\n1,5,5',
    'movies.csv': 'id,title,release_date\n1,A,36525\n2,B,36526\n3,C,36526.75\n4,D,1999\n5,E,-86400000',
  })
  expect((await readPath(folder)).items.map(({ year }) => year)).toEqual([1999, 2000, 2000, 1999, 1969])
})

describe('files that pandas, pyarrow and openpyxl saved', () => {
  const TABLES = ['pandas', 'zstd-dictionary', 'gzip-int96', 'nested', 'decimal'].map(
    (name) => `${name}.parquet`,
  )
  const ORIENTS = ['records', 'columns', 'index', 'split', 'table', 'values'].map((name) => `${name}.json`)

  it.each([...TABLES, ...ORIENTS, 'partitioned', 'sheets.xlsx'])(
    '%s keeps long ids and times',
    async (name) => {
      const table = await readPath(join(SAVED, name))
      expect(ratingsOf(table)).toEqual([
        '7 10 3.7',
        '7 30 5',
        '9007199254740993 10 4.5',
        '9007199254740993 20 1',
      ])
      expect([...(table.times ?? [])]).toEqual([2, 4, 3, 1].map((day) => Date.UTC(2024, 0, day, 12) / 1000))
      expect(table.report).toMatchObject({ duplicates: 1, skipped: 0 })
      expect(table.report.warnings.join()).toMatch(
        /^((The titles were taken from|Left unused:) sheets.xlsx[^.]*\.)?$/,
      )
    },
  )

  it.each(['partitioned', 'sheets.xlsx'])('%s has titles too', async (name) => {
    const { items } = await readPath(join(SAVED, name))
    expect(items.map(({ title, genres }) => [title, ...genres].join())).toEqual([
      'Salt Harbour,Drama,Crime',
      'Été',
      'Winter Ferry,Comedy',
    ])
  })
})

describe.each(Object.entries(WRITERS))('%s', (extension, write) => {
  const items = catalogue({ 10: 'Alien (1979)', 20: 'Heat (1995)' })
  const file = (rows: Cell[][]) => fileWith(write(rows), `table.${extension}`)

  it('is read gzipped, in a zip and in a folder, with its titles', async () => {
    const files = {
      [`ratings.${extension}`]: write(ROWS),
      [`movies.${extension}.gz`]: gzipSync(
        write([
          ['id', 'title'],
          [10, 'Alien (1979)'],
        ]),
      ),
    }
    for (const path of [folderWith(files), fileWith(zipOf(files), 'data.zip')]) {
      const table = await readPath(path)
      expect([ratingsOf(table), table.items[0].title]).toEqual([READ, 'Alien'])
    }
  })

  it('may be titles, a history or a list', async () => {
    expect(
      (
        await applyTitles(
          items,
          file([
            ['id', 'title'],
            [20, 'Cold'],
          ]),
        )
      )[1].title,
    ).toBe('Cold')
    const history = await readHistory(
      file([
        ['title', 'rating'],
        ['Heat', 5],
        ['Alien', 1],
      ]),
      items,
    )
    expect(history.matched.map(({ id, response }) => `${id} ${response}`).sort()).toEqual([
      '10 dislike',
      '20 like',
    ])
    expect(await readItemList(file([['id'], [20], [10]]), items)).toEqual(['20', '10'])
    expect(await readItemList(file([['title'], ['Heat'], ['Alien']]), items)).toEqual(['20', '10'])
    await expect(readItemList(file([['id'], [20], [99]]), items)).rejects.toThrow(
      /(Record 2|Line 2|Row [23]) of table/,
    )
  })

  it('names the place of a row that it skips', async () => {
    const [skipped] = (await readContent(write([...ROWS, [3, null, 4]]))).report.skippedRows
    const place = { json: 'record 3', parquet: 'row 3', xlsx: 'row 4' }[extension]
    expect([skipped.place, skipped.reason]).toEqual([place, 'the item is missing'])
  })
})

describe('JSON', () => {
  const records = objectsOf(ROWS)

  it.each([
    ['wrapped', `{"count": 2, "tags": ["a"], "data": [${records}]}`],
    ['wrapped twice, beside other records', `{"a": {"people": [{"age": 3}], "b": [${records}]}}`],
    ['a list for each column', '{"user": [1, 2], "item": [10, 10], "rating": [5, 1]}'],
    ['rows below a header', JSON.stringify(ROWS, null, 2)],
    ['one object after another', records.join('\n').replaceAll(', ', ',\n  ')],
    [
      'nested',
      '{"user": {"id": 1}, "item": {"$oid": "10"}, "rating": 5}\n{"item": "10", "rating": 1, "user": {"id": 2}}',
    ],
    ['UTF-16', Buffer.from(`\ufeff[${records}]`, 'utf16le')],
    ['after a byte order mark', `\ufeff[${records}]`],
    ["with Python's NaN", records.join('\n').replaceAll('}', ', "note": NaN}')],
  ])('is read %s', async (_, content) => {
    expect(await ratingsIn(content)).toEqual(READ)
  })

  it('streams a long wrapped list, on one line of any length', async () => {
    const text = `{"data": [${objectsOf(many(120_000))}]`
    // Its end is missing, which only a reader that goes that far can know.
    expect((await previewRatings(fileWith(text))).sample?.whole).toBe(false)
    await expect(readContent(text)).rejects.toThrow('is cut short after record 120,000')
  })

  it('takes titles that are keyed by their ids', async () => {
    for (const text of [
      '{"10": "Alien", "20": "Heat"}',
      '{"10": {"title": "Alien"}, "20": {"title": "Heat"}}',
    ]) {
      const items = await applyTitles(catalogue({ 10: '', 20: '' }), fileWith(text, 'a.json'))
      expect(items.map(({ title }) => title)).toEqual(['Alien', 'Heat'])
    }
  })

  it('loses only the damaged one of its lines', async () => {
    const table = await readContent([records[0], '{"user": 3, "it', records[1]].join('\n'))
    expect(ratingsOf(table)).toEqual(READ)
    expect(table.report.skippedRows).toEqual([{ line: 2, reason: 'it is not JSON', text: '{"user": 3, "it' }])
  })

  it('warns of ratings that start too late to be a column', async () => {
    const likes = objectsOf(many(6000).map((row) => row.slice(0, 2)))
    const { warnings } = (await readContent([...likes, records[1]].join('\n'))).report
    expect(warnings.join()).toMatch(/"rating" first comes in line 6,001/)
  })

  it('warns of an id that was rounded before it was written', async () => {
    const { warnings } = (await readContent('[{"user": 1.2345678901234568e+18, "item": 1}]')).report
    expect(warnings.join()).toMatch(/has rounded/)
  })

  it.each([
    [`[${records}, {"user" 3}]`, /fault in the JSON of ratings.csv after record 2/],
    [`{"train": [${records}], "test": [${records}]}`, /several lists of records: "train", "test"/],
    ["{'user': 1, 'item': 2}", /Python's notation/],
    ['[]', /is empty/],
    [`[{"a": ${'['.repeat(50_000)}${']'.repeat(50_000)}}]`, /No user or item column/],
  ])('refuses case %#', (text, cause) => expect(readContent(text)).rejects.toThrow(cause))
})

describe('Parquet', () => {
  it('is read a row group at a time, and only in the columns that are needed', async () => {
    const bytes = parquetOf(many(20_000), 6000)
    const table = await openTable(fileSource(fileWith(bytes)), { isHeader: () => true })
    const rows: string[][] = []
    for await (const share of table.scan((cells) => rows.push(cells), [1]))
      expect(share).toBeLessThanOrEqual(1)
    expect(rows).toEqual(Array.from({ length: 20_000 }, (_, at) => ['', `${at}`, '']))
  })

  it.each([
    ['interval', READ],
    ['int128', [`1 10 5`, `${2n ** 100n} -7 1`]],
    ['uint128', [`1 10 5`, `${2n ** 127n + 1n} -7 1`]],
    ['range-index', ['25 10 1', '30 10 5']],
  ])('reads %s', async (name, ratings) => {
    expect(ratingsOf(await readPath(join(SAVED, `${name}.parquet`)))).toEqual(ratings)
  })

  it('says when it is cut short', async () => {
    const bytes = readFileSync(join(SAVED, 'pandas.parquet'))
    await expect(readContent(bytes.subarray(0, 900))).rejects.toThrow(/Parquet file ratings.csv is cut short/)
  })
})

describe('a table in parts', () => {
  it('matches the columns by name, passes over empty parts, and names the part of a bad row', async () => {
    const table = await readPath(
      folderWith({
        'part-0.json': '',
        'part-2.json': '{"user": 1, "item": 10, "rating": 5}\n',
        'part-10.json': '{"rating": 1, "item": 10, "user": 2}\n{"rating": 1, "item": 10}\n',
        _SUCCESS: '',
      }),
    )
    expect(ratingsOf(table)).toEqual(READ)
    expect(table.report.skippedRows[0].place).toBe('line 2 in part-10.json')
  })

  it('reads every partition, however many and deep', async () => {
    const files = Array.from({ length: 210 }, (_, at) => [
      `a=1/b=1/c=1/user=${at}/0.csv`,
      'item,rating\n10,5',
    ])
    expect((await readPath(folderWith(Object.fromEntries(files)))).userIds).toHaveLength(210)
  })

  it('refuses parts with other columns, and does not join files that are only dated', async () => {
    const parts = { 'part-0.csv': 'user,item,rating\n1,10,5', 'part-1.csv': 'item,user,rating\n10,2,1' }
    await expect(readPath(folderWith(parts))).rejects.toThrow('part-1.csv has other columns than part-0.csv')
    const dated = { 'r202401011200.csv': '1,10,5', 'r202402011200.csv': '1,10,5' }
    await expect(readPath(folderWith(dated))).rejects.toThrow(/several files/)
  })
})

describe('files with the same columns', () => {
  const rowsOf = (user: number): Cell[][] => [HEADER, [user, 10, 5], [user, 20, 1]]
  const csv = (rows: Cell[][]) => rows.join('\n')
  const filesOf = (names: string[]) =>
    Object.fromEntries(
      names.map((name, user) => [name, (name.endsWith('.parquet') ? parquetOf : csv)(rowsOf(user))]),
    )
  const MOVIES = { 'movies.csv': 'id,title\n10,Alien\n20,Heat' }

  it.each([
    ['data_0.csv', 'data_1.csv', 'data_10.csv'],
    ['00000000.parquet', '00000001.parquet'],
    ['0f8fad5bd9cb469fa16570867728950e-0.parquet', '7c9e6679742540de944be07fc1f90ae7-0.parquet'],
    ['2023/part-0.parquet', '2023/part-1.parquet', '2024/part-0.parquet'],
    ['log/2023/12/31/x.csv', 'log/2024/01/01/x.csv'],
    ['ratings/chunk1.csv', 'ratings/chunk2.csv'],
    ['2023/ratings.csv', '2024/ratings.csv'],
  ])('are one table: %s, %s', async (...names) => {
    const files = { ...filesOf(names), ...MOVIES }
    for (const path of [folderWith(files), fileWith(zipOf(files), 'data.zip')]) {
      const { userIds, items, report } = await readPath(path)
      expect([userIds.length, items[0].title]).toEqual([names.length, 'Alien'])
      expect(report.warnings.join()).not.toMatch(/same columns/)
    }
  })

  it('are named where more than numbers tell them apart', async () => {
    const { userIds, report } = await readPath(folderWith({ ...filesOf(['jan.csv', 'feb.csv']), ...MOVIES }))
    expect(userIds).toHaveLength(2)
    expect(report.warnings.join()).toMatch(/one table: feb.csv, jan.csv/)
  })

  it('are all read, from however many folders', async () => {
    const letters = (count: number) => [...String(count)].map((digit) => 'ghijklmnop'[+digit]).join('')
    const names = Array.from({ length: 210 }, (_, at) => `${letters(at)}/part-0.csv`)
    expect((await readPath(folderWith(filesOf(names)))).userIds).toHaveLength(210)
  })

  it.each(['ratings_old.csv', 'predictions.csv', 'old/ratings.csv'])(
    'leave ratings.csv without %s',
    async (other) => {
      expect((await readPath(folderWith(filesOf(['ratings.csv', other])))).userIds).toEqual(['0'])
    },
  )

  const both = csv([...rowsOf(0), ...rowsOf(1).slice(1)])
  it.each<Record<string, string | Buffer>>([
    { ...filesOf(['train.csv', 'test.csv']), 'all.csv': both },
    { ...filesOf(['export 1.csv']), 'export 2.csv': both },
    { 'liked.csv': 'user,item\n1,10', 'disliked.csv': 'user,item\n1,20' },
    { 'u1.base': '1\t10\t5', 'u2.base': '2\t10\t5' },
    { ...filesOf(['t1.csv', 't2.csv']), 't3.csv': 'user,item,score,day\n1,10,5,2' },
  ])('are not joined if they repeat each other, or may mean different things (%#)', (files) =>
    expect(readPath(folderWith(files))).rejects.toThrow(/several files/),
  )

  it('are refused if one is damaged', async () => {
    const files = {
      ...filesOf(['a/1/x.parquet', 'a/2/x.parquet']),
      'a/3/x.parquet': parquetOf(ROWS).subarray(0, 50),
    }
    await expect(readPath(folderWith(files))).rejects.toThrow(/cut short/)
  })
})

describe('a workbook', () => {
  const NOON = Date.UTC(2024, 7, 25, 12) / 1000
  /** Ratings at these times, which have the first style. */
  async function timesIn(values: Cell[], { format = 'yyyy-mm-dd hh:mm:ss', settings = '', type = 'n' } = {}) {
    const styles = `<numFmts><numFmt numFmtId="164" formatCode="${format}"/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs>`
    const rows = [[...HEADER, 'date'], ...values.map((_, at) => [1000 + at, 10, 5, at])]
    const bytes = workbookOf({ a: rows }, (xml) =>
      xml
        .replace('<styleSheet>', `$&${styles}`)
        .replace('<sheets>', `<workbookPr ${settings}/>$&`)
        .replace(/(r="D\d+")><v>(\d+)/g, (_, address, at) => `${address} s="0" t="${type}"><v>${values[at]}`),
    )
    return [...((await readContent(bytes)).times ?? [])]
  }

  it('gives every time to its second', async () => {
    const seconds = Array.from({ length: 300 }, (_, at) => 7 * at)
    const days = seconds.map((second) => 45529.5 + second / 86_400)
    expect(await timesIn(days)).toEqual(seconds.map((second) => NOON + second))
  })

  it.each(['yyyy-mm-dd', 'yyyymmdd', '[$-411]ggge&quot;年&quot;mmdd'])(
    'counts days from 1904 in %s',
    async (format) => {
      for (const settings of ['date1904="true"', "date1904='1'"])
        expect(await timesIn([45529.5 - 1462], { format, settings })).toEqual([NOON])
      expect(await timesIn([45529.5], { format, settings: 'date1904="false"' })).toEqual([NOON])
    },
  )

  it('reads dates in ISO form as UTC, whatever the zone of the machine', async () => {
    vi.stubEnv('TZ', 'Asia/Tokyo')
    onTestFinished(() => void vi.unstubAllEnvs())
    expect(await timesIn(['2024-08-25T12:00:00', '2024-08-25T14:00:00+02:00'], { type: 'd' })).toEqual([
      NOON,
      NOON,
    ])
  })

  it.each([/ r="\w+"/g, / r="\d+"/g, / r="[A-Z]\d+"/g, / r="[BC]\d+"/g])(
    'needs no addresses like %s',
    async (left) => {
      expect(await ratingsIn(workbookOf({ a: ROWS }, (xml) => xml.replace(left, '')))).toEqual(READ)
    },
  )

  it('passes over a chart sheet, and gives a merged cell to each of its rows', async () => {
    const rows = [['Ratings'], HEADER, [1, 10, 5], [null, 20, 1], [null, 30, 4], [2, 10, 1], [null, 20, 1]]
    const merges = '<mergeCells><mergeCell ref="A1:C1"/><mergeCell ref="A3:A5"/></mergeCells>'
    const table = await readContent(
      workbookOf({ chart: [], data: rows }, (xml) =>
        xml
          .replace('worksheet" Target="worksheets/sheet0', 'chartsheet" Target="chartsheets/sheet0')
          .replace('</row></sheetData>', `$&${merges}`),
      ),
    )
    expect([ratingsOf(table), table.report.skipped]).toEqual([['1 10 5', '1 20 1', '1 30 4', '2 10 1'], 1])
  })

  it('asks which of two sheets of ratings is meant', async () => {
    const path = fileWith(workbookOf({ Old: [HEADER, [9, 9, 2]], Empty: [], New: ROWS }), 'a.xlsx')
    await expect(readPath(path)).rejects.toThrow(/several sheets that could be meant: "Old", "New"/)
    expect(await previewRatings(path)).toMatchObject({ sheets: ['Old', 'New'], problem: {} })
    expect(ratingsOf(await readPath(path, { sheet: 'new' }))).toEqual(READ)
    await expect(readPath(path, { sheet: 'Newer' })).rejects.toThrow('has no sheet "Newer", only "Old"')
  })

  it.each([
    '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>',
    '<row r="2000000000"></row>',
    '<row r="1e9"></row>',
  ])('is refused if its few cells lie far apart: %s', (xml) =>
    expect(readContent(workbookOf({ a: xml }))).rejects.toThrow(/limit of 50,000,000 cells/),
  )

  it('is refused if it unpacks to too much, whether or not it says so', async () => {
    const stating = (size: number) => {
      const bytes = workbookOf({ a: ' '.repeat(100_000) })
      bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24)
      return readContent(bytes)
    }
    await expect(stating(2 ** 30)).rejects.toThrow(/limit of 400 MB unpacked/)
    await expect(stating(1000)).rejects.toThrow(/is corrupt/)
  })
})

it('takes the text table in a folder that also holds its workbook or a note in JSON', async () => {
  const files = { 'mine.csv': 'user,item,rating\n1,10,5\n2,10,1', 'mine.xlsx': '', 'info.json': '{}' }
  expect(ratingsOf(await readPath(folderWith(files)))).toEqual(READ)
})

it('looks for titles in a small JSON file beside the ratings, but not in a large one', async () => {
  const titleBeside = async (padding: number) => {
    const other = `[{"item": 10, "title": "Alien"}]${' '.repeat(padding)}`
    const folder = folderWith({ 'ratings.csv': 'user,item,rating\n1,10,5', 'other.json': other })
    return (await readPath(folder)).items[0].title
  }
  expect([await titleBeside(0), await titleBeside(2 ** 20)]).toEqual(['Alien', '10'])
})

it('reads JSON Lines below a comment', async () => {
  const table = await readPath(fileWith(['# Exported', ...objectsOf(ROWS)].join('\n'), 'a.jsonl'))
  expect([ratingsOf(table), table.report.skipped]).toEqual([READ, 1])
})
