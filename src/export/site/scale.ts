import { imageDimensionsFromData } from 'image-dimensions'
import type Vips from 'wasm-vips'
import { once } from '../../common/once'
import { extensionOf, Unusable } from '../../data/pictures/image'

/** Three times the widest place on a phone, a wide tile's 9rem, and as high as a poster of that width. */
const [WIDTH, HEIGHT] = [432, 648]
const QUALITY = 78

/** Part of each picture's name. Its number rises when the code or the library changes what it makes. */
export const RECIPE = `1 ${WIDTH} ${HEIGHT} ${QUALITY}`

/** What begins a block of metadata or a colour profile. A match by chance only costs a picture its original. */
const METADATA: Record<string, RegExp> = {
  jpg: /\xff[\xe1-\xef\xfe]/,
  png: /tEXt|zTXt|iTXt|eXIf|tIME|iCCP|caBX/,
  gif: /\0!\xfe|XMP Data|ICCRGB/,
  webp: /EXIF|XMP |ICCP|C2PA/,
  avif: /Exif|mime|prof|uuid/,
}

const library = once(async () => {
  const { default: start } = await import('wasm-vips')
  // It would print a line for each row of a damaged picture.
  const preRun = ({ ENV }: { ENV: Record<string, string> }) => void (ENV.VIPS_WARNING = 'off')
  const vips = await start({ dynamicLibraries: ['vips-heif.wasm'], preRun })
  vips.concurrency(1)
  vips.Cache.max(0)
  return vips
})

/** A WebP that is upright, in sRGB and without metadata, or the original where that is as good. */
export async function scaled(original: Buffer): Promise<Buffer> {
  const vips = await library()
  const isBare = !METADATA[extensionOf(original)].test(original.toString('latin1'))
  const { width, height } = imageDimensionsFromData(original)!
  const mayStay = isBare && width <= WIDTH && height <= HEIGHT
  let image: Vips.Image | undefined
  try {
    // As an option of its own, `fail_on` does not reach the decoder.
    const options = { height: HEIGHT, size: 'down', output_profile: 'srgb', option_string: 'fail_on=error' }
    image = vips.Image.thumbnailBuffer(original, WIDTH, options)
    const webp = Buffer.from(image.webpsaveBuffer({ Q: QUALITY, keep: 'none' }))
    return mayStay && original.length <= webp.length ? original : webp
  } catch {
    throw new Unusable('is damaged, or cannot be decoded')
  } finally {
    image?.delete()
  }
}
