import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../../src/common/errors'
import { readHistory } from '../../../src/data/histories/history'
import { parseExactly } from '../../../src/data/tables/values'
import { readItemList } from '../../../src/data/titles/item-list'
import {
  applyTitles,
  catalogue,
  fileWith,
  ratingsOf,
  readContent,
  readPath,
} from '../../support/import-files'
import { workbookOf, WRITERS } from '../../support/table-files'

const runs = (numRuns: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 5),
  numRuns: numRuns * Number(process.env.FUZZ_TIMES ?? 1),
})
const items = catalogue({ 1: 'Alien (1979)', 2: 'Heat (1995)' })

function onlyRefusal(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error
}

async function readEveryWay(content: string | Buffer, name: string): Promise<void> {
  const path = fileWith(content, name)
  const table = await readPath(path).catch(onlyRefusal)
  expect(table?.matrix.value.every(Number.isFinite)).not.toBe(false)
  await applyTitles(items, path).catch(onlyRefusal)
  await readHistory(path, items).catch(onlyRefusal)
  await readItemList(path, items).catch(onlyRefusal)
}

describe.each(Object.entries(WRITERS))('any table saved as %s', (_, write) => {
  const user = fc.oneof(fc.bigInt(0n, 3n), fc.bigInt(2n ** 53n, 2n ** 63n - 1n))
  const item = fc.constantFrom('007', '7', 'é', 'x,y', '<a&b>', 'a\\b', ': 12345678901234567', 'NaN')
  const row = fc.tuple(user, item, fc.constantFrom(0.5, 3, 4.5), fc.integer({ min: 1, max: 4 }))

  it('gives what the same table gives as text', async () => {
    const header = ['user', 'item', 'rating', 'timestamp']
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 20 }),
      fc.boolean(),
      async (rows, isPacked) => {
        const bytes = write([header, ...rows])
        const table = await readContent(isPacked ? gzipSync(bytes) : bytes)
        const text = await readContent([header, ...rows].map((cells) => cells.join('\t')).join('\n'))
        expect([ratingsOf(table), table.report]).toEqual([ratingsOf(text), text.report])
      },
    )
    await fc.assert(property, runs(25))
  })
})

describe('is read soundly or refused, by every reader', () => {
  it('JSON of any shape, whole or cut', async () => {
    const key = fc.constantFrom(
      'user',
      'item',
      'rating',
      'id',
      'title',
      'data',
      'columns',
      '0',
      '1',
      '__proto__',
      '',
    )
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(1, 2, 4.5, 'Alien', '', null, true),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(key, tie('value'), { maxKeys: 4 }),
      ),
    }))
    const property = fc.asyncProperty(
      fc.array(value, { minLength: 1, maxLength: 2 }),
      fc.option(fc.nat(60), { freq: 2 }),
      (documents, end) => {
        const text = documents.map((document) => JSON.stringify(document)).join('\n')
        return readEveryWay(text.slice(0, end ?? undefined), 'a.json')
      },
    )
    await fc.assert(property, runs(150))
  })

  it.each(['pandas', 'zstd-dictionary', 'gzip-int96', 'nested', 'decimal'])(
    '%s.parquet with a changed byte',
    async (name) => {
      const sound = readFileSync(join(__dirname, `../../fixtures/formats/${name}.parquet`))
      const property = fc.asyncProperty(fc.noBias(fc.nat(sound.length - 1)), fc.nat(255), (at, byte) =>
        readEveryWay(Buffer.from(sound).fill(byte, at, at + 1), 'a.parquet'),
      )
      await fc.assert(property, runs(25))
    },
  )

  it('a sheet of any XML', async () => {
    const tags = [
      '<row>',
      '<row r="2">',
      '</row>',
      '<c>',
      '<c r="A1">',
      '<c r="B2" t="s">',
      '<c r="C2" s="9">',
      '</c>',
      '<v>',
      '</v>',
      '1',
      'user',
      '&',
      '<',
    ]
    const property = fc.asyncProperty(fc.array(fc.constantFrom(...tags), { maxLength: 12 }), (xml) =>
      readEveryWay(workbookOf({ a: xml.join('') }), 'a.xlsx'),
    )
    await fc.assert(property, runs(40))
  })
})

it('keeping long numbers exact changes nothing else in a line of JSON', () => {
  const isLong = (value: unknown) => typeof value === 'number' && /^-?\d{16,}$/.test(String(value))
  const property = fc.property(fc.jsonValue(), (value) => {
    const text = JSON.stringify([value, 1234567890123456, '": NaN, 1234567890123456\\'])
    expect(parseExactly(text)).toEqual(JSON.parse(text, (_, each) => (isLong(each) ? String(each) : each)))
  })
  fc.assert(property, runs(300))
})
