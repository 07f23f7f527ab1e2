import { runInNewContext } from 'node:vm'
import { imageDimensionsFromData } from 'image-dimensions'
import { describe, expect, test } from 'vitest'
import start from 'wasm-vips'
import { MOVIE_WORDS } from '../../../src/common/words'
import { USUAL_SIGN_UP } from '../../../src/contract/sign-up'
import { Unusable } from '../../../src/data/pictures/image'
import { exportedScript } from '../../../src/export/site/files'
import { scaled } from '../../../src/export/site/scale'
import type { Listing } from '../../../src/model/file/contents'
import { png } from '../../support/pictures'

test.each(['"', "'", '`'])(
  'the script gets its first screen as ASCII, in place of the mark in %s',
  (quote) => {
    const told = {
      name: "Café $& `${x}` </script> 🎬\u2028'",
      words: MOVIE_WORDS,
      simulated: false,
      plan: USUAL_SIGN_UP,
    }
    const attributes = [
      { name: 'régie', kind: 'name', use: 'creator' },
      { name: 'age', kind: 'number', use: 'public' },
    ]
    const script = exportedScript(`told = ${quote}EXPORTED_WITH${quote}`, { ...told, attributes } as Listing)
    expect(script).toMatch(/^[ -;=-~]+$/)
    expect(runInNewContext(script)).toEqual({ ...told, attributes: attributes.slice(0, 1) })
  },
)

const vips = await start({ dynamicLibraries: ['vips-heif.wasm'] })
const filled = (width: number, height: number, colour: number[]) =>
  vips.Image.black(width, height).newFromImage(colour).copy({ interpretation: 'srgb' })
const saved = (image: start.Image, format: string) => Buffer.from(image.writeToBuffer(format))
const pixelOf = (bytes: Buffer, x: number, y: number) => vips.Image.newFromBuffer(bytes).getpoint(x, y)
const RED = [255, 0, 0]

describe('a scaled picture', { timeout: 60_000 }, () => {
  test.each([
    ['.jpg', [1000, 1500], [432, 648]],
    ['.png', [1728, 400], [432, 100]],
    ['.gif', [100, 1296], [50, 648]],
    ['.webp', [900, 900], [432, 432]],
    ['.avif', [864, 64], [432, 32]],
    ['.jpg', [90, 60], [90, 60]],
  ])('from %s of %j is %j', async (format, [width, height], size) => {
    const made = imageDimensionsFromData(await scaled(saved(filled(width, height, RED), format)))!
    expect([made.width, made.height]).toEqual(size)
  })

  test('is upright, has no metadata, and is the same each time', async () => {
    const sideways = filled(300, 200, [0, 0, 255])
      .insert(filled(100, 200, RED), 0, 0)
      .copy()
    sideways.setInt('orientation', 6)
    sideways.setString('exif-ifd0-Artist', 'At the back door')
    const original = saved(sideways, '.jpg')
    const made = await scaled(original)
    expect([original, made].map((bytes) => bytes.includes('back door'))).toEqual([true, false])
    expect(imageDimensionsFromData(made)).toMatchObject({ width: 200, height: 300 })
    expect([20, 280].map((y) => pixelOf(made, 100, y)[0] > 200)).toEqual([true, false])
    expect(await scaled(original)).toEqual(made)
  })

  test('keeps its transparency', async () => {
    const half = filled(1000, 1000, [...RED, 0]).insert(filled(500, 1000, [...RED, 255]), 0, 0)
    const made = await scaled(saved(half, '.png'))
    expect([10, 420].map((x) => pixelOf(made, x, 10)[3])).toEqual([255, 0])
  })

  test('is the original where that is smaller, unless it has a comment', async () => {
    const bare = saved(vips.Image.newFromBuffer(png(1, 200, 300)), '.jpg[Q=1,optimize-coding,keep=none]')
    expect(await scaled(bare)).toBe(bare)
    const comment = Buffer.from('\xff\xfe\0\x08secret', 'latin1')
    const made = await scaled(Buffer.concat([bare.subarray(0, 2), comment, bare.subarray(2)]))
    expect([made.length > bare.length + comment.length, made.includes('secret')]).toEqual([true, false])
  })

  test('is refused where it is cut short or enormous, and the next still works', async () => {
    const whole = png(1, 200, 300)
    const enormous = Buffer.from(whole)
    enormous.writeUInt32BE(1e6, 16)
    for (const bytes of [whole.subarray(0, whole.length / 2), enormous])
      await expect(scaled(bytes)).rejects.toThrow(Unusable)
    expect(imageDimensionsFromData(await scaled(whole))).toMatchObject({ width: 200 })
  })
})
