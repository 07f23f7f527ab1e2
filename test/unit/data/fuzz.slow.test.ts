import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../../src/common/errors'
import { compareIds } from '../../../src/common/ids'
import { seededRandom, shuffle } from '../../../src/common/random'
import { readHistory } from '../../../src/data/histories/history'
import { parseItemList } from '../../../src/data/titles/item-list'
import { previewRatings } from '../../../src/data/ratings/preview'
import { readRatings } from '../../../src/data/ratings/read-ratings'
import { cleanCell, isFiller, type Row, RowSplitter } from '../../../src/data/tables/rows'
import { catalogue, fileWith, ratingsOf, readContent, zipOf, applyTitles } from '../../support/import-files'

const runs = (numRuns: number) => ({ seed: Number(process.env.FUZZ_SEED ?? 5), numRuns })
const pieces = (parts: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...parts), { maxLength, size: 'max' }).map((chosen) => chosen.join(''))
const inQuotes = (cell: string) => `"${cell.replaceAll('"', '""')}"`

/** Whatever the input, the only error is one for the user. */
async function orRefusal<Result>(read: () => Result): Promise<Awaited<Result> | undefined> {
  try {
    return await read()
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

describe('any table, saved in any way', () => {
  const id = fc.oneof(
    fc.stringMatching(/^0?[0-9]$/),
    fc.constantFrom('a b', 'é', '千', 'x,y', 'p;q|r', '9007199254740993'),
  )
  const rating = fc.record({
    user: id,
    item: id,
    rating: fc.integer({ min: 1, max: 10 }).map((halves) => halves / 2),
    timestamp: fc.integer({ min: 1, max: 4 }),
    note: pieces(['a', ' ', '"', '\n', ',', ';', '\t', '\\'], 4),
  })
  const dialect = fc.record({
    names: fc.shuffledSubarray(['user', 'item', 'rating', 'timestamp', 'note'] as const, { minLength: 5 }),
    delimiter: fc.constantFrom(',', ';', '\t', '|', ', '),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    quoteAll: fc.boolean(),
    decimal: fc.constantFrom('.', ','),
    encoding: fc.constantFrom('utf8' as const, 'utf16le' as const),
    pack: fc.constantFrom<(bytes: Buffer) => Buffer>(
      (bytes) => bytes,
      gzipSync,
      (bytes) => zipOf({ 'a.csv': bytes }),
    ),
  })

  it('gives the latest rating of each pair', async () => {
    const property = fc.asyncProperty(
      fc.array(rating, { minLength: 1, maxLength: 30 }),
      dialect,
      async (rows, form) => {
        const write = (cell: string) =>
          form.quoteAll || /["\n]/.test(cell) || cell.includes(form.delimiter[0]) ? inQuotes(cell) : cell
        const cells = rows.map((row) =>
          form.names.map((name) => String(row[name]).replace('.', form.decimal)),
        )
        const text = [form.names, ...cells]
          .map((row) => row.map(write).join(form.delimiter))
          .join(form.newline)
        const table = await readContent(form.pack(Buffer.from(`\ufeff${text}`, form.encoding)))

        const byTime = [...rows].sort((left, right) => left.timestamp - right.timestamp)
        const latest = [...new Map(byTime.map((row) => [`${row.user}\n${row.item}`, row])).values()]
        latest.sort((left, right) => compareIds(left.user, right.user) || compareIds(left.item, right.item))
        expect(ratingsOf(table)).toEqual(latest.map((row) => `${row.user} ${row.item} ${row.rating}`))
        expect(table.report).toMatchObject({ skipped: 0, duplicates: rows.length - latest.length })
      },
    )
    await fc.assert(property, runs(200))
  })

  it('gives the same table whatever the order of its rows', async () => {
    const random = seededRandom('order')
    const draw = (count: number) => Math.floor(random() * count)
    const rows = Array.from(
      { length: 70_000 },
      (_, time) => `u${draw(300)},${draw(500)},${1 + draw(5)},${time}`,
    )
    const table = await readContent(rows.join('\n'))
    expect(table.report.duplicates).toBeGreaterThan(1000)
    expect(await readContent(shuffle(rows, random).join('\n'))).toEqual(table)
  })
})

describe('damaged input', () => {
  const SIGNS = [
    ',',
    ',',
    ';',
    '\t',
    ' ',
    '::',
    '|',
    '\n',
    '\n',
    '\r',
    '"',
    '\\',
    '\0',
    '\ufeff',
    '#',
    '(',
    ')',
    '[',
    '{',
  ]
  const WORDS = [
    '1',
    '2',
    '4.5',
    '-1',
    'user',
    'item',
    'rating',
    'id',
    'title',
    'Year',
    'Alien',
    '1979',
    '1/2/24',
    'sep=',
  ]
  const HEADERS = ['', '', 'user,item,rating,date\n', 'id,title,genres\n', 'Name,Year,Rating\n']
  const junk = fc
    .tuple(fc.constantFrom(...HEADERS), pieces([...SIGNS, ...WORDS], 40))
    .map((parts) => parts.join(''))
  const items = catalogue({ 1: 'Alien (1979)', 2: 'Alien (1992)' })

  it('is read soundly or refused, by every reader', async () => {
    const property = fc.asyncProperty(junk, async (text) => {
      const path = fileWith(text)
      const table = await orRefusal(() => readRatings(path))
      const preview = await orRefusal(() => previewRatings(path))
      expect(preview?.sample?.ratings).toBe(table?.matrix.value.length)
      expect(table?.matrix.value.every(Number.isFinite)).not.toBe(false)
      expect(table?.userIds ?? []).not.toContain('')
      await orRefusal(() => applyTitles(items, path))
      await orRefusal(() => readHistory(path, items))
      expect(['1', '2']).toEqual(
        expect.arrayContaining((await orRefusal(() => parseItemList(text, items))) ?? []),
      )
    })
    await fc.assert(property, runs(300))
  })

  it('splits into the same rows wherever the blocks are cut', () => {
    const split = (blocks: string[][]) => {
      const rows: Row[] = []
      const splitter = new RowSplitter(
        ',',
        (cells, line) => isFiller(cells) || rows.push({ cells: cells.map(cleanCell), line }),
      )
      blocks.forEach((lines, at) => splitter.push(lines.join('\n'), 1 + blocks.slice(0, at).flat().length))
      splitter.end()
      return rows
    }
    const lines = fc.array(pieces(['a', ',', ',', '"', '"', ' '], 6), { minLength: 1, maxLength: 8 })
    fc.assert(
      fc.property(lines, (all) => void expect(split(all.map((line) => [line]))).toEqual(split([all]))),
      runs(2000),
    )
  })

  it('in any one byte of a zip or gzip never changes a rating', async () => {
    const text = 'user,item,rating\n1,10,5\n1,20,1\n2,10,4\n'
    for (const packed of [
      zipOf({ 'ratings.csv': text }),
      zipOf({ 'ratings.csv': text }, 0),
      gzipSync(text),
    ]) {
      for (let at = 0; at < packed.length; at++) {
        const bytes = Buffer.from(packed)
        bytes[at] ^= 1 << (at % 8)
        const table = await orRefusal(() => readRatings(fileWith(bytes, 'data.zip')))
        if (table) expect(ratingsOf(table), `byte ${at}`).toEqual(['1 10 5', '1 20 1', '2 10 4'])
      }
    }
  })
})
