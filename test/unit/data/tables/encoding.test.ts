import { gzipSync } from 'node:zlib'
import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js'
import { describe, expect, it } from 'vitest'
import { readHistory } from '../../../../src/data/histories/history'
import { previewRatings } from '../../../../src/data/ratings/preview'
import { readText } from '../../../../src/data/tables/text'
import { readItemList } from '../../../../src/data/titles/item-list'
import { catalogue, fileWith, folderWith, readContent, readPath } from '../../../support/import-files'

const latin1 = (text: string) => Buffer.from(text, 'latin1')
const RATINGS = 'user,item,rating\n1,1,5\n1,2,1\n1,3,4\n1,4,2\n'
const tableOf = (titles: string[]) =>
  `id,title\n${titles.map((title, at) => `${at + 1},${title}\n`).join('')}`

/** With Node's own tables for the single-byte encodings, which are not those of the reader. */
function encoded(text: string, encoding: string): Buffer {
  if (!encoding.startsWith('windows')) return Buffer.from(createMultibyteEncoder(encoding)(text))
  const letters = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte))
  return Buffer.from([...text].map((letter) => letters.indexOf(letter)))
}

async function titlesIn(items: Buffer | string, encoding?: string, ratings: Buffer | string = RATINGS) {
  const table = await readPath(folderWith({ 'ratings.csv': ratings, 'items.csv': items }), { encoding })
  return { titles: table.items.slice(0, 4).map(({ title }) => title), warnings: table.report.warnings.join() }
}

const TITLES: Record<string, string[]> = {
  gb18030: ['霸王别姬', '让子弹飞', '大话西游', '卧虎藏龙'],
  big5: ['悲情城市', '海角七號', '飲食男女', '花樣年華'],
  'euc-kr': ['기생충', '올드보이', '살인의 추억', '부산행'],
  shift_jis: ['七人の侍', '東京物語', 'となりのトトロ', 'もののけ姫'],
}

describe('an encoding that is not stated', () => {
  it.each(Object.entries(TITLES))('is found to be %s, and named', async (encoding, titles) => {
    const english = Array.from({ length: 3000 }, (_, at) => `${at + 10},The Long Way Home ${at}\n`).join('')
    for (const text of [tableOf(titles), tableOf(titles).replace('\n', `\n${english}`)]) {
      const found = await titlesIn(encoded(text, encoding))
      expect(found).toEqual({
        titles,
        warnings: expect.stringContaining(`items.csv was read as ${encoding}`),
      })
    }
  })

  it.each([
    [
      'windows-1250',
      ['Człowiek z żelaza', 'Krótki film o miłości', 'Nóż w wodzie', 'Dzień świra'],
      'Cz³owiek',
    ],
    ['windows-1251', ['Сталкер', 'Ирония судьбы', 'Иди и смотри', 'Зеркало'], 'Ñòàëêåð'],
  ])('is shown where it is %s, and can be corrected', async (encoding, titles, garbled) => {
    const bytes = encoded(tableOf(titles), encoding)
    expect((await titlesIn(bytes)).warnings).toContain(`as in "1,${garbled}`)
    expect(await titlesIn(bytes, encoding)).toEqual({ titles, warnings: '' })
  })

  it('is Windows-1252, with the signs that Latin-1 lacks', async () => {
    const bytes = latin1(tableOf(['Ocean\x92s Eleven', 'Am\xe9lie', 'Five \x80 a Day', 'Heat']))
    expect(await titlesIn(bytes)).toEqual({
      titles: ['Ocean’s Eleven', 'Amélie', 'Five € a Day', 'Heat'],
      warnings: expect.stringContaining('Ocean’s Eleven'),
    })
  })

  it.each(['Zoë', 'Søren', '8½', 'Alien³', 'Crème brûlée'])('is Windows-1252 for a lone %s', async (text) => {
    expect(await readText(fileWith(latin1(`${text} b 0.25`)))).toBe(`${text} b 0.25`)
  })

  it.each(['é', '\ufffd', '𠮷'])('is UTF-8 for a single %s, wherever it falls', async (sign) => {
    for (const before of [0, 2 ** 16 - 1, 2 ** 23 - 1, 2 ** 23 + 2 ** 19]) {
      const text = `${'the and of\n'.repeat(before / 11).padEnd(before, '.')}${sign} end`
      expect((await readText(fileWith(text))) === text).toBe(true)
    }
  })

  it('is UTF-16 of either order, with or without a mark', async () => {
    const titles = TITLES.shift_jis
    for (const mark of ['', '\ufeff']) {
      const bytes = Buffer.from(mark + tableOf(titles), 'utf16le')
      for (const each of [bytes, Buffer.from(bytes).swap16()])
        expect(await titlesIn(each)).toEqual({ titles, warnings: '' })
    }
  })
})

describe('bytes that do not decode', () => {
  const mixed = (...parts: (string | Buffer)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)))

  it.each<[string, Buffer, string]>([
    ['a character that is cut off', Buffer.from('id,title\n1,Léon\n2,Cité').subarray(0, -1), 'Line 3'],
    ['half a UTF-16 pair', Buffer.from('\ufeffid,title\n1,\ud800x\n2,Heat', 'utf16le'), 'Line 2'],
  ])('stop the import at their line: %s', (_, bytes, line) =>
    expect(titlesIn(bytes)).rejects.toMatchObject({
      message: expect.stringContaining(`${line} of items.csv is not UTF`),
      setting: 'encoding',
    }),
  )

  it.each([
    mixed('id,title\r\n1,Léon\r\n', latin1('2,Am\xe9lie')),
    mixed(latin1('id,title\r1,L\xe9on\r2,Cit\xe9\r'), '3,Amélie'),
  ])('are shown where a file mixes two encodings (%#)', async (bytes) => {
    expect((await titlesIn(bytes)).warnings).toMatch(/Some titles look garbled, such as "\w+Ã©/)
  })

  it('are read once their encoding is stated, if they come too late to be judged', async () => {
    const rows = `1,x,5,${'.'.repeat(992)}\r\n`.repeat(9000)
    const bytes = gzipSync(latin1(`user,item,rating,note\r\n${rows}2,\xe9,5,\r\n`))
    await expect(readContent(bytes)).rejects.toThrow('Line 9,002 of ratings.csv is not UTF-8')
    expect((await readContent(bytes, { encoding: 'latin1' })).items[1].id).toBe('é')
  })
})

describe('a stated encoding', () => {
  // In Mac OS Roman, which is never guessed.
  const leon = (before: string) => latin1(`${before}L\x8eon\n`)

  it.each([RATINGS, `\ufeff${RATINGS}`, RATINGS.replaceAll('\n1,', '\nZoë,')])(
    'corrects the titles, and leaves ratings in Unicode alone (%#)',
    async (ratings) => {
      const titlesPath = fileWith(leon('id,title\n1,'), 'mine.csv')
      const named = await readContent(ratings, { titlesPath, encoding: 'MAC' })
      expect([named.items[0].title, named.userIds]).toEqual(['Léon', [ratings.includes('Zoë') ? 'Zoë' : '1']])
      expect((await titlesIn(leon('id,title\n2,a\n3,b\n4,c\n1,'), 'mac', ratings)).titles[0]).toBe('Léon')
    },
  )

  it('corrects the preview', async () => {
    const preview = await previewRatings(fileWith(leon('user,item\n1,')), { encoding: 'mac' })
    expect(preview).toMatchObject({ encoding: 'macintosh', rows: [['1', 'Léon']] })
  })

  it('corrects a history and a list', async () => {
    const items = catalogue({ 1: 'Léon', 2: 'Lion' })
    const history = await readHistory(fileWith(leon('title\n')), items, undefined, 'macintosh')
    expect(history.matched).toMatchObject([{ id: '1' }])
    expect(await readItemList(fileWith(leon('')), items, undefined, 'macintosh')).toEqual(['1'])
  })

  it('does not make UTF-16 of plain titles', async () => {
    const { titles } = await titlesIn(tableOf([...'abcd']), 'utf-16le', Buffer.from(RATINGS, 'utf16le'))
    expect(titles).toEqual([...'abcd'])
  })

  it.each(['utf-9', 'ebcdic', 'replacement', 'iso-2022-kr'])('is refused if it is %s', (encoding) =>
    expect(readContent(RATINGS, { encoding })).rejects.toThrow(`There is no encoding "${encoding}"`),
  )
})
