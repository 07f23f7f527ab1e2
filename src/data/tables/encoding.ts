import { getBOMEncoding, normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js'
import { invalidOption } from '../../common/errors'
import { quoted } from '../../common/wording'
import type { Encoding } from '../../contract/data'
import { headOf, type Source } from './source'

const JUDGED_BYTES = 8 * 2 ** 20
/**
 * What the detector may answer, with the standard's name for it. One code page stands for all those of single bytes:
 * among them, a Western file's few accents make it guess wrong too often.
 */
const GUESSES: Record<string, Encoding> = {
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

/** The start of a file, without the long runs of ASCII that would drown out a few foreign titles. */
async function sampleOf(source: Source): Promise<Buffer> {
  const bytes = await headOf(source, JUDGED_BYTES - 1)
  // Half a character would speak against its encoding.
  const end = bytes.length < JUDGED_BYTES ? bytes.length : 1 + bytes.findLastIndex((byte) => byte < 0x80)
  const text = bytes.toString('latin1', 0, end)
  const cut = (run: string) => `${run.slice(0, 60)}\n${run.slice(-60)}`
  return Buffer.from(
    text.replace(/[^\0\x80-\xff]+/g, (run) => (run.length > 120 ? cut(run) : run)),
    'latin1',
  )
}

/** The standard's own name for the encoding that the user named. */
export function standardName(label: string): Encoding {
  const name = normalizeEncoding(label)
  if (name && name !== 'replacement') return name
  throw invalidOption(
    `There is no encoding ${quoted(label)}. Use a name of the WHATWG Encoding Standard, such as utf-8, windows-1250, gbk or shift_jis.`,
    'encoding',
  )
}

const samples = new WeakMap<Source['bytes'], Promise<Buffer>>()

/** One stated encoding serves all the files of a command, so it gives way where a file is Unicode. */
export async function encodingOf(source: Source): Promise<{ encoding: Encoding; warnings: string[] }> {
  if (!samples.has(source.bytes)) samples.set(source.bytes, sampleOf(source))
  const sample = await samples.get(source.bytes)!
  const stated = source.encoding && standardName(source.encoding)
  // ASCII reads alike in all of them but UTF-16, and does without loading the detector.
  if (sample.every((byte) => byte > 0 && byte < 0x80))
    return { encoding: stated && !stated.startsWith('utf') ? stated : 'utf-8', warnings: [] }
  const { chardet } = await import('jschardet')
  const options = { includeEncodings: Object.keys(GUESSES), compatNames: false }
  const found = getBOMEncoding(sample) ?? GUESSES[chardet.detect(sample, options).encoding ?? 'utf-8']
  if (found.startsWith('utf') || stated)
    return { encoding: found.startsWith('utf') ? found : stated!, warnings: [] }
  const example = /.{0,30}\P{ASCII}.*/u.exec(new TextDecoder(found).decode(sample))?.[0] ?? ''
  const guess = `${source.name} was read as ${found}, as in ${quoted(example)}.`
  return { encoding: found, warnings: [`${guess} If that is garbled, set the encoding.`] }
}
