import { imageDimensionsFromData } from 'image-dimensions'
import { orNothing } from '../../common/errors'
import { sized } from '../../common/wording'

export const MOST_BYTES = 5 * 2 ** 20
/** A small file can unfold into more than a page can hold. */
const MOST_MEGAPIXELS = 25
const SHOWN_TYPES = ['jpeg', 'png', 'gif', 'webp', 'avif']

/** Why a picture is not taken, as the end of a sentence about it. */
export class Unusable extends Error {}

export const tooLarge = (): Unusable => new Unusable(`is larger than ${sized(MOST_BYTES)}`)

/** By its content, whatever its name or its server says. SVG is left out, since it is a document. */
function mediaTypeOf(bytes: Buffer): string {
  const found = orNothing(() => imageDimensionsFromData(bytes))
  if (!found || !SHOWN_TYPES.includes(found.type))
    throw new Unusable('is no JPEG, PNG, GIF, WebP or AVIF picture')
  if (found.width * found.height > MOST_MEGAPIXELS * 1e6)
    throw new Unusable(`has more than ${MOST_MEGAPIXELS} million pixels`)
  return `image/${found.type}`
}

export const extensionOf = (bytes: Buffer): string =>
  mediaTypeOf(bytes).slice('image/'.length).replace('jpeg', 'jpg')

/** Stops reading at the limit. */
export async function readImage(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const parts: Buffer[] = []
  let size = 0
  for await (const chunk of chunks) {
    if ((size += chunk.length) > MOST_BYTES) throw tooLarge()
    parts.push(chunk)
  }
  const bytes = Buffer.concat(parts)
  mediaTypeOf(bytes)
  return bytes
}

/** Nothing for bytes that have come to harm since they were kept. */
export function dataUrlOf(bytes: Buffer): string | undefined {
  return orNothing(() => `data:${mediaTypeOf(bytes)};base64,${bytes.toString('base64')}`)
}
