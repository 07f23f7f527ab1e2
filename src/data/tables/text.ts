import { legacyHookDecode, TextDecoder } from '@exodus/bytes/encoding.js'
import { InputError } from '../../common/errors'
import { advise, change } from '../../common/message'
import { grouped, sized } from '../../common/wording'
import type { Encoding } from '../../contract/data'
import { encodingOf } from './encoding'
import { LIMITS } from './limits'
import { checkIsText, checkNotBinary } from './signature'
import { CHUNK_BYTES, fileSource, headOf, type Source, tooLarge, unpacked } from './source'

const HEAD_CHARACTERS = 100_000
const MOST_BLANK_CHARACTERS = 4_000_000

/** Whole lines, joined by `\n` whatever ended them in the file. */
interface TextBlock {
  text: string
  /** The number of its first line, from 1. */
  line: number
  /** How much of the file has been read, from 0 to 1. */
  share: number
}

/** A file's first bytes as text, well enough to tell its format by, even in UTF-16 without a mark. */
export const startText = (head: Buffer): string => legacyHookDecode(head).replaceAll('\0', '')

/** A decoder does not say where it failed, so the file is read again, a byte at a time from where it was still good. */
async function undecodable(source: Source, encoding: Encoding, goodBytes: number): Promise<InputError> {
  const decoder = new TextDecoder(encoding, { fatal: true })
  let [line, start, last] = [1, 0, '']
  try {
    for await (const chunk of unpacked(source)) {
      const step = (start += chunk.length) > goodBytes ? 1 : chunk.length
      for (let at = 0; at < chunk.length; at += step) {
        const text = decoder.decode(chunk.subarray(at, at + step), { stream: true })
        line += text.replace(last === '\r' ? /^\n/ : /^/, '').match(/\r\n?|\n/g)?.length ?? 0
        last = text.at(-1) ?? last
      }
    }
  } catch (error) {
    if (error instanceof InputError) return error
  }
  const cause = `Line ${grouped(line)} of ${source.name} is not ${encoding.replace('utf', 'UTF')}.`
  return new InputError(advise(cause, 'Save the whole file as UTF-8, or ', change('encoding'), '.'))
}

/** Streams a source as text, gzipped or not. Bytes that do not decode are an error. */
export async function* decoded(source: Source, onShare?: (share: number) => void): AsyncGenerator<string> {
  const head = await headOf(source)
  checkIsText(source.name, head)
  const { encoding } = await encodingOf(source)
  if (!encoding.startsWith('utf-16')) checkNotBinary(source.name, head)
  const decoder = new TextDecoder(encoding, { fatal: true })
  let goodBytes = 0
  try {
    for await (const chunk of unpacked(source, onShare)) {
      for (let at = 0; at < chunk.length; at += CHUNK_BYTES) {
        yield decoder.decode(chunk.subarray(at, at + CHUNK_BYTES), { stream: true })
      }
      goodBytes += chunk.length
    }
    yield decoder.decode()
  } catch (error) {
    throw error instanceof TypeError ? await undecodable(source, encoding, goodBytes) : error
  }
}

export function countLines(text: string): number {
  let count = 1
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++
  return count
}

/** Streams a source's lines, whatever ends them. */
export async function* textBlocks(source: Source): AsyncGenerator<TextBlock> {
  let [share, line, rest] = [0, 1, '']
  function blockOf(lines: string): TextBlock {
    let text = lines.includes('\r') ? lines.replace(/\r\n?/g, '\n') : lines
    if (text.endsWith('\n')) text = text.slice(0, -1)
    const block = { text, line, share }
    line += countLines(text)
    return block
  }
  for await (const piece of decoded(source, (read) => (share = read))) {
    const text = rest + piece
    if (text.length > LIMITS.lineBytes && !/[\r\n]/.test(text.slice(0, LIMITS.lineBytes + 1))) {
      throw new InputError(
        `Line ${grouped(line)} of ${source.name} is longer than the limit of ${sized(LIMITS.lineBytes)}.`,
      )
    }
    // A CR at the very end may be the first half of a CR LF.
    const end = text.lastIndexOf('\n') + 1 || text.slice(0, -1).lastIndexOf('\r') + 1
    if (end > 0) yield blockOf(text.slice(0, end))
    rest = text.slice(end)
  }
  if (rest !== '') yield blockOf(rest)
}

/** All the text of a file of modest size, with `\n` between its lines. */
export async function readText(file: string | Source, mostBytes = LIMITS.wholeFileBytes): Promise<string> {
  const source = typeof file === 'string' ? fileSource(file) : file
  const texts: string[] = []
  let size = 0
  for await (const { text } of textBlocks(source)) {
    if ((size += text.length + 1) > mostBytes) throw tooLarge(source.name, mostBytes)
    texts.push(text)
  }
  return texts.join('\n')
}

/** Enough of the start to guess a layout from, in whole lines. */
export async function readHead(source: Source): Promise<string> {
  const texts: string[] = []
  let filled = 0
  let size = 0
  for await (const block of textBlocks(source)) {
    texts.push(block.text)
    filled += block.text.trim().length
    size += block.text.length + 1
    if (filled > HEAD_CHARACTERS || size > MOST_BLANK_CHARACTERS) break
  }
  return texts.join('\n')
}
