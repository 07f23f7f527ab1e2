import { type Zippable, zipSync } from 'fflate'
import { InputError } from '../../common/errors'
import { sized } from '../../common/wording'
import { type FillSite, hashOf, MANIFEST, type Manifest, manifestBytes } from './files'

/** The zip reaches the page as one string. */
const MOST_BYTES = 200 * 2 ** 20

/** The same files as in a folder, so a later export can update what is unpacked from it. */
export async function zipSite<Result>(fill: FillSite<Result>): Promise<{ result: Result; zip: Uint8Array }> {
  const files: Zippable = {}
  const manifest: Manifest = { hashes: new Map(), earlier: [] }
  let size = 0
  const result = await fill((path, bytes) => {
    if ((size += bytes.length) > MOST_BYTES) {
      throw new InputError(
        `The site is larger than the ${sized(MOST_BYTES)} that a download can hold. Keep fewer items, or use "icebreaker export-site", which has no such limit.`,
      )
    }
    // Pictures are compressed already.
    files[path] = [bytes, { level: path.startsWith('pictures/') ? 0 : 1 }]
    manifest.hashes.set(path, hashOf(bytes))
  })
  return { result, zip: zipSync({ ...files, [MANIFEST]: manifestBytes(manifest) }) }
}
