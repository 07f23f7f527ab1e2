import { gzipSync } from 'node:zlib'
import { describe, expect, it, vi } from 'vitest'
import { InputError } from '../../../../src/common/errors'
import { readText } from '../../../../src/data/tables/text'
import { fileWith, readContent, zipOf } from '../../../support/import-files'

vi.mock('../../../../src/data/tables/limits', () => ({
  LIMITS: {
    lineBytes: 2 ** 17,
    unpackedBytes: 2 ** 20,
    wholeFileBytes: 2 ** 19,
    zipEntries: 2,
    ratings: 20,
    users: 10,
    items: 5,
    idCharacters: 100,
  },
}))

const rows = (length: number, row: (at: number) => string) =>
  Array.from({ length }, (_, at) => row(at)).join('\n')
const PADDED = `1,1,5\n${`${' '.repeat(1023)}\n`.repeat(1024)}`

describe('the limits, lowered', () => {
  it('let a file through that just meets them', async () => {
    const { matrix } = await readContent(rows(20, (at) => `${at % 10},${at >> 2},5`))
    expect([matrix.value.length, matrix.userCount, matrix.itemCount]).toEqual([20, 10, 5])
  })

  it.each<[RegExp, string | Uint8Array]>([
    [/limit of 20 ratings/, rows(21, () => '1,1,5')],
    [/limit of 10 users/, rows(11, (at) => `${at},1,5`)],
    [/limit of 5 items/, rows(6, (at) => `1,${at},5`)],
    [/ids of the items .* limit of 100 characters/, `1,${'x'.repeat(101)},5`],
    [/limit of 1 MB unpacked/, gzipSync(PADDED)],
    [/limit of 1 MB unpacked/, zipOf({ 'ratings.csv': PADDED })],
    [/limit of 2 files/, zipOf({ a: '', b: '', c: '' })],
  ])('refuse with %s', async (cause, content) => {
    await expect(readContent(content)).rejects.toThrow(InputError)
    await expect(readContent(content)).rejects.toThrow(cause)
  })

  it('bound a file that is held whole', async () => {
    await expect(readText(fileWith(PADDED.slice(0, 600_000)))).rejects.toThrow(/limit of 512 kB/)
  })
})
