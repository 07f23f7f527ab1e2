import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../../../src/common/errors'
import type { ReadOptions } from '../../../../src/contract/data'
import { ratingsOf, readContent } from '../../../support/import-files'

const PLAIN = 'user,item,rating\n1,10,4.5\n1,20,2\n2,10,5\n'
const BODY = PLAIN.slice(PLAIN.indexOf('\n') + 1)
const RATINGS = ['1 10 4.5', '1 20 2', '2 10 5']

describe('the same ratings', () => {
  it.each<[string, string | Uint8Array, ReadOptions?]>([
    ['between pipes', PLAIN.replaceAll(',', '|')],
    ['with mixed line ends', 'user,item,rating\r\n1,10,4.5\r1,20,2\n2,10,5'],
    ['in UTF-16 without a mark', Buffer.from(PLAIN, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le').swap16()],
    ['in gzipped UTF-16', gzipSync(Buffer.from(`\ufeff${PLAIN}`, 'utf16le'))],
    ['in two gzip members', Buffer.concat([gzipSync(PLAIN.slice(0, 20)), gzipSync(PLAIN.slice(20))])],
    ['below a sep= line', `sep=~\n${PLAIN.replaceAll(',', '~')}`],
    ['below a sep= line, without a header', `sep=;\n${BODY.replaceAll(',', ';')}`],
    ['below export details', `Exported by,Ann\nDate:,2024-01-31\n\n${PLAIN}`],
    ['below a title that names columns', `User movie ratings\n${BODY}`],
    ['below such a title, between spaces', `Movie ratings\n${PLAIN.replaceAll(',', ' ')}`],
    ['below a commented header', `# user item rating\n${BODY.replaceAll(',', ' ')}`],
    ['above their header, as sort leaves them', `${BODY}user,item,rating\n`],
    ['around their header', '1,10,4.5\nuser,item,rating\n1,20,2\n2,10,5\n'],
    [
      'with a repeated header and mark',
      '\ufeff"user","item","rating"\n1,10,4.5\n\ufeff"user","item","rating"\n1,20,2\n2,10,5',
    ],
    [
      'in quotes, after spaces',
      '"user", "item", "rating"\n"1", "10", "4.5" \n"1", "20", "2"\n"2", "10", "5"',
    ],
    ['with a separator at each end of line', PLAIN.replaceAll('\n', ',\n')],
    ['with one at the ends of the rows only', `user,item,rating\n${BODY.replaceAll('\n', ',\n')}`],
    ["with pandas' index", ',User ID,Movie ID,Rating (1-5)\n0,1,10,4.5\n1,1,20,2\n2,2,10,5'],
    [
      'as a Markdown table',
      '| user | item | rating |\n|---|---|---:|\n| 1 | 10 | 4.5 |\n| 1 | 20 | 2 |\n| 2 | 10 | 5 |',
    ],
    [
      'as psql prints them',
      ' user | item | rating\n------+------+-------\n 1 | 10 | 4.5\n 1 | 20 | 2\n 2 | 10 | 5',
    ],
    ["as R's write.table saves them", '"user" "item" "rating"\n"1" 1 10 4.5\n"2" 1 20 2\n"3" 2 10 5\n'],
    [
      'as pandas prints them',
      '   user  item  rating\n0     1    10     4.5\n1     1    20     2.0\n2     2    10     5.0',
    ],
    [
      "under pandas' index and column numbers",
      ',0,1,2\n0,1,10,4.5\n1,1,20,2\n2,2,10,5',
      { columns: ['2', '3', '4'] },
    ],
    [
      'as Matrix Market entries',
      `%%MatrixMarket matrix coordinate real general\n% Ratings\n2 20 3\n${BODY.replaceAll(',', ' ')}`,
    ],
    ['with a quoted decimal comma', PLAIN.replace('4.5', '"4,5"')],
    ['with a decimal comma between spaces', '1 10 4,5\n1 20 2,0\n2 10 5,0'],
    ['with a decimal comma in each headerless row', '1;10;4,5\n1;20;2,0\n2;10;5,0'],
    ['as stars', 'user,item,rating\n1,10,★★★★½\n1,20,★★☆☆☆\n2,10,5 stars'],
    ['as fractions', 'user,item,rating\n1,10,4.5/5\n1,20,2 out of 5\n2,10,５'],
    ['beside names', 'user_name,user_id,movie,movie_id,score\nAnn,1,A,10,4.5\nAnn,1,B,20,2\nBo,2,A,10,5'],
    [
      'beside reviews with line breaks',
      'user,item,rating,review\n1,10,4.5,"Good,\n\n""very"""\n1,20,2,\n2,10,5,ok',
    ],
    [
      'beside reviews with unquoted commas',
      'user,item,rating,review\n1,10,4.5,good, very\n1,20,2,\n2,10,5,ok',
    ],
    ['beside escaped quotes', 'review,user,item,rating\n"a \\"b\\", c",1,10,4.5\n,1,20,2\nok,2,10,5'],
    ['beside a stray quote', 'user,item,rating,review\n1,10,4.5,"good\n1,20,2,bad\n2,10,5,ok'],
    [
      'beside two stray quotes that pair up',
      'user,item,rating,review\n1,10,4.5,"good\n1,20,2,bad\n2,10,5,12"',
    ],
    [
      'beside undoubled quotes',
      '"user","item","rating","review"\n"1","10","4.5","a "b" c"\n1,20,2,\n2,10,5,',
    ],
    ['with stated names', 'c,b,a\n4.5,10,1\n2,20,1\n5,10,2', { columns: ['A', 'b', 'c'] }],
    [
      'with stated positions under unknown names',
      'c,b,a\n4.5,10,1\n2,20,1\n5,10,2',
      { columns: ['3', '2', '1'] },
    ],
    ['under a header of numbers', `0,1,2\n${BODY}`, { header: true, columns: ['1', '2', '3'] }],
    ['with a stated delimiter', BODY.replaceAll(',', '^^'), { delimiter: '^^' }],
  ])('%s', async (_, content, options) => {
    const table = await readContent(content, options)
    expect(ratingsOf(table)).toEqual(RATINGS)
    expect(table.report).toMatchObject({ skipped: 0, duplicates: 0, warnings: [], scale: { neutral: 3 } })
  })
})

describe('a row that is no rating', () => {
  it("may be pandas' column numbers, unless user 0 has other ratings", async () => {
    const numbered = await readContent(`0,1,2\n${BODY}`)
    expect(ratingsOf(numbered)).toEqual(RATINGS)
    expect(numbered.report.warnings).toEqual([expect.stringMatching(/Line 1 .* the columns.*--no-header/)])
    expect(ratingsOf(await readContent(`0,1,2\n${BODY}`, { header: false }))).toEqual(['0 1 2', ...RATINGS])
    const rated = await readContent('0,1,2\n0,2,5')
    expect(ratingsOf(rated)).toEqual(['0 1 2', '0 2 5'])
    expect(rated.report.warnings).toEqual([expect.stringMatching(/as a rating.*--header/)])
  })

  it('may be the rule under the header of bare likes', async () => {
    expect(ratingsOf(await readContent('user,item\n----,----\n1,10'))).toEqual(['1 10 1'])
  })
})

it('reads the ends of a scale of words', async () => {
  const table = await readContent('user,item,response\n1,10,Strongly like\n1,20,Strongly dislike')
  expect(ratingsOf(table)).toEqual(['1 10 1', '1 20 0'])
})

describe('a refusal', () => {
  it.each<[string | Uint8Array, RegExp, ReadOptions?]>([
    ['', /is empty/],
    ['user,item,rating\n', /only a header/],
    [`a,b,c\n${BODY}`, /No user or item column.*"a", "b", "c".*columns: \['a', 'b', 'c'\]/],
    ['user,item_id,movie_id,rating\n1,2,3,4', /both column "item_id" and column "movie_id"/],
    ['user,item,wertung\n1,10,4\n1,20,2', /"wertung" may hold the ratings/],
    ['4,1001,2001\n2,1002,2002\n5,1003,2001', /column 1 looks more like the ratings/],
    ['0,1,300,4\n1,1,400,2\n2,2,300,5', /column 4 looks more like the ratings/],
    ['1,4,5,1,2,3,4,5\n2,1,2,3,4,5,1,2', /is a matrix.*layout: 'matrix'/],
    ['1,10,x\n1,20,y\n2,10,z', /third column holds no ratings/],
    ['alpha\nbeta\ngamma', /only one column/],
    ['1::Alien (1979)::Horror\n2::Heat (1995)::Crime', /ratings are missing/],
    [
      'Date,Name,Year,Letterboxd URI,Rating\n2024-01-02,Heat,1995,x,4',
      /one person's history.*option history/,
    ],
    [
      'user,item,rating\n1,10,4,5\n1,20,2,5\n2,10,5',
      /mostly unreadable: 2 of 3 rows. On line 2, it has 4 columns/,
    ],
    ['user,item,rating\n1,10,\n1,20,\n2,10,5', /notRated: ''/],
    ['user;item;rating\n1;10;1,234', /Line 2.*"1,234".*option decimal/],
    ['user,item,rating\n1,10,4/5\n1,20,7/10', /Line 3.*out of 5/],
    ['1:\n100,3,2005-09-06\n', /Netflix Prize/],
    ['version https://git-lfs.github.com/spec/v1\n', /Git LFS pointer/],
    [Buffer.from('PAR1\x15\x04'), /Parquet/],
    [Buffer.from(Array.from({ length: 2000 }, (_, at) => (at * 37) % 256)), /not a text file/],
    [`${PLAIN}${'x'.repeat(2 ** 20 + 1)}\n`, /Line 5 .* longer than the limit of 1 MB/],
    [PLAIN, /no column named "stars".*"user", "item", "rating"/, { columns: ['user', 'item', 'stars'] }],
    [PLAIN, /no column 4/, { columns: ['1', '2', '4'] }],
    [PLAIN, /both the user and the item/, { columns: ['1', 'user'] }],
    [PLAIN, /Both a user and an item/, { columns: ['1'] }],
    [PLAIN, /cannot be a delimiter/, { delimiter: '"' }],
    [Buffer.from(`${PLAIN}é,1,1`, 'latin1'), /Line 5 .* not UTF-8/, { encoding: 'utf-8' }],
  ])('names the cause (%#)', async (content, cause, options) => {
    const reading = readContent(content, options)
    await expect(reading).rejects.toThrow(InputError)
    await expect(reading).rejects.toThrow(cause)
  })
})

describe('rows that cannot be read', () => {
  it('are listed with their lines, counting empty lines and line breaks in cells', async () => {
    const text =
      'user,item,rating,note\n\n1,10,4,"a\nb"\n1,20,n/a,\n,30,4,\n1,"40,4,\n2,10,5,\n2,20,4,\n2,30,1,\n2,40,2,\n2\nTotal,100,16,'
    const table = await readContent(text)
    expect(table.report.skippedRows.map(({ line, reason }) => `${line}: ${reason}`)).toEqual([
      '5: the rating "n/a" is not a number',
      '6: the user is missing',
      '7: the item has a stray quote',
      '12: it has 1 column, not 4',
      '13: it is a row of totals',
    ])
    expect(ratingsOf(table)).toEqual(['1 10 4', '2 10 5', '2 20 4', '2 30 1', '2 40 2'])
  })

  it('keep their lines far into a file, and only the first hundred are listed', async () => {
    const rows = Array.from(
      { length: 30_000 },
      (_, row) => `${row},é,${row % 200 === 199 ? 'x' : 5},"a\r\nb"`,
    )
    const { report } = await readContent(['user,item,rating,note', ...rows].join('\r\n'))
    expect(report.skipped).toBe(150)
    expect(report.skippedRows.map(({ line }) => line)).toEqual(
      Array.from({ length: 100 }, (_, at) => 400 * at + 400),
    )
  })

  it('include the first of a file without a header', async () => {
    expect((await readContent(`3,10,n/a\n${BODY}`)).report.skippedRows).toMatchObject([{ line: 1 }])
  })

  it('include a short row between spaces, whose time would pass for a rating', async () => {
    const table = await readContent('1 10 5 881250949\n1 20 881250949\n2 10 1 881250949')
    expect(ratingsOf(table)).toEqual(['1 10 5', '2 10 1'])
  })
})

describe('ids', () => {
  it('stay text, whatever they look like', async () => {
    const ids = ['0', '7', '00', '07', '4194303', '4194304', '1e3', '__proto__', 'constructor', 'total']
    const table = await readContent(
      `user,item,rating\n${[...ids]
        .reverse()
        .map((id) => `${id},${id},5`)
        .join('\n')}`,
    )
    expect(table.userIds).toEqual(ids)
    expect(ratingsOf(table)).toEqual(ids.map((id) => `${id} ${id} 5`))
  })

  it('are the same in either Unicode form', async () => {
    const content = 'user,item,rating\n1,x,5\n2,é€,5\n3,e\u0301€,5\n'
    expect((await readContent(content)).items.map(({ id }) => id)).toEqual(['x', 'é€'])
  })

  it.each([
    ['ann', 'ANN', /"ANN" and "ann" count as two users/],
    ['12', '12.0', /"12" and "12.0" count as two users/],
    ['1.0', '2.0', /keeps its ".0"/],
    ['1', '9.0072E+15', /spreadsheet has rounded/],
    ['1', 'NULL', /"NULL" count as one user/],
  ])('%s and %s are kept, with a warning', async (first, second, warning) => {
    const { userIds, report } = await readContent(`user,item,rating\n${first},1,5\n${second},1,5`)
    expect(userIds).toHaveLength(2)
    expect(report.warnings).toEqual([expect.stringMatching(warning)])
  })
})
