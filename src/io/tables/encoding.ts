import { isUtf8 } from 'node:buffer'
import { getBOMEncoding, normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js'
import { invalidOption } from '../../common/errors'
import { quoted } from '../../common/wording'
import type { Encoding } from '../../contract/data'
import { type Source, unpacked } from './source'

const JUDGED_BYTES = 8 * 2 ** 20
/** The characters of ASCII that are kept on each side of the others. More would drown out a few foreign titles. */
const CONTEXT = 60
/** Fewer bytes beyond ASCII do not tell one alphabet's code page from another's: Zoë may be Russian. */
const FEW_BYTES = 20
/** With fewer such lines, no guess is safe. */
const FEW_LINES = 8
const BEYOND_ASCII = /[\0\x80-\xff]/

/** What the detector may answer, by the standard's name for it. */
const USUAL: Record<string, Encoding> = {
  'utf-8': 'utf-8',
  'utf-16-le': 'utf-16le',
  'utf-16-be': 'utf-16be',
  cp1252: 'windows-1252',
  gb18030: 'gb18030',
  big5hkscs: 'big5',
  cp932: 'shift_jis',
  euc_jis_2004: 'euc-jp',
  cp949: 'euc-kr',
}
const ALL: typeof USUAL = {
  ...USUAL,
  ...Object.fromEntries([0, 1, 3, 4, 5, 6, 7].map((last) => [`cp125${last}`, `windows-125${last}`])),
  cp874: 'windows-874',
  'koi8-r': 'koi8-r',
}

/** The start of a file as Latin-1, without its long runs of ASCII. */
async function sampleOf(source: Source): Promise<string> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of unpacked(source)) {
    chunks.push(chunk)
    if ((size += chunk.length) >= JUDGED_BYTES) break
  }
  const bytes = Buffer.concat(chunks)
  // Half a character would speak against its encoding.
  return bytes
    .toString('latin1', 0, size < JUDGED_BYTES ? size : 1 + bytes.findLastIndex((byte) => byte < 0x80))
    .replace(/[^\0\x80-\xff]+/g, (run) =>
      run.length > 2 * CONTEXT ? `${run.slice(0, CONTEXT)}\n${run.slice(-CONTEXT)}` : run,
    )
}

async function detect(source: Source): Promise<{ found?: Encoding; example?: string }> {
  const sample = await sampleOf(source)
  if (!BEYOND_ASCII.test(sample)) return {}
  const bytes = Buffer.from(sample, 'latin1')
  const { chardet } = await import('jschardet')
  const isThin = bytes.filter((byte) => byte >= 0x80).length < FEW_BYTES
  const options = {
    includeEncodings: Object.keys(isThin ? USUAL : ALL),
    compatNames: false,
    maxBytes: bytes.length,
  }
  const found = getBOMEncoding(bytes) ?? ALL[chardet.detect(bytes, options).encoding ?? 'utf-8']
  if (found.startsWith('utf')) return { found }

  const lines = sample
    .split(/[\r\n]/)
    .flatMap((line) => (BEYOND_ASCII.test(line) ? Buffer.from(line, 'latin1') : []))
  // No guess suits a file that is UTF-8 in part. Short lines in the East Asian encodings are UTF-8 only by chance.
  const isMixed = lines.filter(isUtf8).length > (found.startsWith('windows-125') ? 0 : lines.length / 5)
  if (isMixed) return {}
  // Windows-1252 is what people expect of an older file, such as MovieLens. Any other guess is shown.
  const [own, western] = [found, 'windows-1252'].map((name) => new TextDecoder(name))
  const telling = lines.find((line) => own.decode(line) !== western.decode(line) || lines.length < FEW_LINES)
  return { found, example: telling && own.decode(telling) }
}

const detected = new WeakMap<Source['bytes'], ReturnType<typeof detect>>()

/** The standard's own name for the encoding that the user named. */
export function standardName(label: string): Encoding {
  const name = normalizeEncoding(label)
  if (name && name !== 'replacement') return name
  throw invalidOption(
    `There is no encoding ${quoted(label)}. Use a name of the WHATWG Encoding Standard, such as utf-8, windows-1250, gbk or shift_jis.`,
    'encoding',
  )
}

/** One stated encoding serves all the files of a command, so it gives way where a file is plainly Unicode. */
export async function encodingOf(source: Source): Promise<{ encoding: Encoding; warnings: string[] }> {
  const stated = source.encoding && standardName(source.encoding)
  if (!detected.has(source.bytes)) detected.set(source.bytes, detect(source))
  const { found, example } = await detected.get(source.bytes)!
  const isHeeded = stated && (found ? !found.startsWith('utf') : !stated.startsWith('utf-16'))
  const encoding = isHeeded ? stated : (found ?? 'utf-8')
  if (isHeeded || !example) return { encoding, warnings: [] }
  return {
    encoding,
    warnings: [
      `${source.name} was read as ${encoding}, as in ${quoted(example)}. If that is garbled, set the encoding.`,
    ],
  }
}
