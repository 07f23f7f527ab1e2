import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { InputError, loadModel } from '../../../src/runtime'
import { catalogueOf } from '../../../src/runtime/catalogue'
import { searchIn } from '../../../src/runtime/search'
import { readListing, textEnds } from '../../../src/model/file/beginning'
import type { Header } from '../../../src/model/file/contents'
import { framed, unframed } from '../../../src/model/file/frame'
import { readModel } from '../../../src/model/file/read'
import { writeModel } from '../../../src/model/file/write'
import { campContents } from '../../support/model-contents'

const contents = campContents()
const file = writeModel(contents)

async function refusalOf(bytes: unknown): Promise<InputError> {
  const outcome = await loadModel(bytes as Uint8Array).catch((error: unknown) => error)
  expect(outcome).toBeInstanceOf(InputError)
  return outcome as InputError
}

/** As another program might write it: with a right checksum. */
function withHeader(change: (header: Header) => unknown): Uint8Array {
  const body = Buffer.from(unframed(file).body)
  const from = 4 + body.readUInt32LE(0)
  const end = from + 4 + body.readUInt32LE(from)
  const text = Buffer.from(JSON.stringify(change(JSON.parse(body.toString('utf8', from + 4, end)))))
  return framed([
    body.subarray(0, from),
    new Uint8Array(Uint32Array.of(text.length).buffer),
    text,
    body.subarray(end),
  ])
}

describe('a model file', () => {
  it('gives back every number of the model that the app scores with', () => {
    expect(readModel(file)).toEqual(contents)
    expect(writeModel(readModel(file))).toEqual(file)
  })

  it("has the frame that its page describes, with gzip's checksum", () => {
    const bytes = Buffer.from(file)
    expect(bytes.toString('latin1', 0, 16)).toBe('ICEBREAKER MODEL')
    expect([bytes.readUInt32LE(16), bytes.readUInt32LE(20)]).toEqual([3, file.length])
    expect(bytes.subarray(-4)).toEqual(gzipSync(bytes.subarray(0, -4)).subarray(-8, -4))
  })

  it('loads from any kind of bytes, and keeps no hold on them', async () => {
    const expected = (await loadModel(file)).recommend({ like: ['1'] })
    const padded = Buffer.concat([Buffer.alloc(3), file, Buffer.alloc(2)])
    const models = await Promise.all([padded.subarray(3, -2), file.slice().buffer].map(loadModel))
    padded.fill(0)
    for (const model of models) expect(model.recommend({ like: ['1'] })).toEqual(expected)
  })
})

describe('a file that is still arriving', () => {
  const [prefaceEnd, headerEnd] = textEnds(file)

  it('tells where each text ends as soon as its length is there', () => {
    for (let length = 0; length < prefaceEnd + 8; length++)
      expect(textEnds(file.subarray(0, length))).toEqual(
        [prefaceEnd, headerEnd].slice(0, +(length >= 28) + +(length >= prefaceEnd + 4)),
      )
  })

  it("gives from its preface the whole model's question, or none", async () => {
    const [model, preface] = [await loadModel(file), catalogueOf(readListing(file.subarray(0, prefaceEnd)))]
    const some = fc.subarray(['1', '2', '3', '4', '9', '30'], { maxLength: 2 })
    const request = fc.record(
      {
        ban: some,
        like: some,
        opening: fc.boolean(),
        list: fc.boolean(),
        count: fc.integer({ min: 1, max: 5 }),
      },
      { requiredKeys: [] },
    )
    const early = fc
      .sample(request, { seed: 25, numRuns: 300 })
      .filter((each) => preface.listedQuestion(each))
    expect(early.length).toBeGreaterThan(30)
    for (const each of early) expect(preface.listedQuestion(each)).toEqual(model.next(each).items)
  })

  it('is searched by its header as when it is whole', async () => {
    const search = searchIn(readListing(file.subarray(0, headerEnd)))
    for (const text of ['', 'film 5', 'flim 12'])
      expect(search(text)).toEqual((await loadModel(file)).search(text))
  })
})

describe('a file that cannot be used', () => {
  const place = fc.oneof(fc.nat(40), fc.nat(file.length - 1))
  const seeded = { seed: 16, numRuns: 200 }

  it('is refused whichever bit is changed', () =>
    fc.assert(
      fc.asyncProperty(place, fc.nat(7), async (at, bit) => {
        const changed = file.slice()
        changed[at] ^= 1 << bit
        expect((await refusalOf(changed)).message).toMatch(at < 16 ? /not an Icebreaker/ : /damaged/)
      }),
      seeded,
    ))

  it('is called damaged wherever it is cut off', () =>
    fc.assert(
      fc.asyncProperty(place, async (length) => {
        expect((await refusalOf(file.subarray(0, length))).code).toBe('model-damaged')
      }),
      seeded,
    ))

  it('is called newer if it is whole and of a later version', async () => {
    const newer = Buffer.from(file)
    newer.writeUInt32LE(4, 16)
    newer.set(gzipSync(newer.subarray(0, -4)).subarray(-8, -4), newer.length - 4)
    expect(await refusalOf(newer)).toMatchObject({
      code: 'model-newer',
      message: expect.stringMatching(/version 4\b/),
    })
  })

  it.each([
    ['nothing', new Uint8Array(), 'it is empty'],
    ['a compressed copy', gzipSync(file), 'unpack it first'],
    ["a server's error page", Buffer.from('\n<!doctype html><title>Not found'), 'check its address'],
    ['ratings', Buffer.from('userId,movieId,rating\n1,1,5'), 'export-model'],
    ['a path', 'movies.model', 'Read or fetch it first'],
  ])('says so if it is %s', async (_, bytes, cause) => {
    expect((await refusalOf(bytes)).message).toContain(cause)
  })

  it.each<[string, (header: Header) => unknown]>([
    ['shorter than its header says', (header) => ({ ...header, personaCount: 2 ** 31 })],
    ['longer than its header says', (header) => ({ ...header, content: undefined })],
    ['names an item that it lacks', (header) => ({ ...header, opening: [contents.items.length] })],
    ['header cannot be read', (header) => ({ ...header, blend: null })],
  ])('is refused under a right checksum where it is wrong inside: %s', async (cause, change) => {
    expect((await refusalOf(withHeader(change))).message).toContain(cause)
  })
})
