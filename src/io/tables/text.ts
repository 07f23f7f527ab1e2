import { isUtf8 } from 'node:buffer'
import { InputError } from '../../common/errors'

import { advise, change } from '../../common/message'
import type { Encoding } from '../../contract/data'
import { LIMITS } from './limits'
import { checkIsText, checkNotBinary } from './signature'
import { CHUNK_BYTES, fileSource, peek, type Source, tooLarge, unpacked } from './source'
import { grouped, sized } from '../../common/wording'

const HEAD_CHARACTERS = 100_000
const MOST_BLANK_CHARACTERS = 4_000_000
const LF = 10
const CR = 13
// Bytes 0x80 to 0x9f. Some releases of Node decode "windows-1252" as Latin-1, which differs only here.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** Whole lines, joined by `\n` whatever ended them in the file. */
interface TextBlock {
  text: string
  /** The number of its first line, from 1. */
  line: number
  encoding: Encoding
  /** How much of the file has been read, from 0 to 1. */
  share: number
}

function fromWindows1252(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80])
}

/** Line by line, since a file that was pieced together may hold both encodings. */
function fromMixed(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[^\r\n]+/g, (latin) => {
    const line = Buffer.from(latin, 'latin1')
    return isUtf8(line) ? line.toString() : fromWindows1252(line)
  })
}

function markedEncoding(head: Buffer): Encoding | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le'
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be'
  return undefined
}

/** Without a byte order mark, UTF-16 shows in the zero halves of its digits and delimiters. */
function unmarkedUtf16(head: Buffer): Encoding | undefined {
  const start = head.subarray(0, 1024)
  const zeros = [0, 0]
  start.forEach((byte, at) => (zeros[at % 2] += +(byte === 0)))
  if (Math.abs(zeros[0] - zeros[1]) <= start.length / 6) return undefined
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be'
}

async function* utf16ToUtf8(chunks: AsyncIterable<Buffer>, encoding: Encoding): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding)
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }))
  yield Buffer.from(decoder.decode())
}

/** A file's first bytes as text, well enough to tell its format by. */
export function startText(head: Buffer): string {
  return new TextDecoder(markedEncoding(head) ?? unmarkedUtf16(head)).decode(head)
}

/** For JSON, which is always Unicode, and whose lines may be of any length. */
export async function* utf8Chunks(source: Source, onShare: (share: number) => void): AsyncGenerator<Buffer> {
  const bytesOfFile = unpacked(source, onShare)
  try {
    const [head, chunks] = await peek(bytesOfFile)
    const utf16 = markedEncoding(head) ?? unmarkedUtf16(head)
    yield* utf16 ? utf16ToUtf8(chunks, utf16) : chunks
  } finally {
    await bytesOfFile.return(undefined)
  }
}

/** Cuts bytes after line ends, so that no character and no CR LF is split. Gives null for too long a line. */
async function* wholeLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer | null> {
  let rest: Buffer = Buffer.alloc(0)
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += CHUNK_BYTES) {
      const bytes = Buffer.concat([rest, chunk.subarray(at, at + CHUNK_BYTES)])
      if (bytes.length > LIMITS.lineBytes) {
        const first = bytes.subarray(0, LIMITS.lineBytes + 1)
        if (!first.includes(LF) && !first.includes(CR)) yield null
      }
      const end = 1 + Math.max(bytes.lastIndexOf(LF), bytes.subarray(0, -1).lastIndexOf(CR))
      if (end > 0) yield bytes.subarray(0, end)
      rest = bytes.subarray(end)
    }
  }
  if (rest.length > 0) yield rest
}

export function countLines(text: string): number {
  let count = 1
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++
  return count
}

/** Streams a source as text: gzipped or not, in UTF-8, UTF-16 or Windows-1252, with any line ends. */
export async function* textBlocks(source: Source, stated?: Encoding): AsyncGenerator<TextBlock> {
  let share = 0
  const bytesOfFile = unpacked(source, (read) => (share = read))
  try {
    const [head, chunks] = await peek(bytesOfFile)
    checkIsText(source.name, head)
    const known = markedEncoding(head) ?? stated ?? unmarkedUtf16(head)
    const isUtf16 = known === 'utf-16le' || known === 'utf-16be'
    if (!isUtf16) checkNotBinary(source.name, head)

    let encoding = known ?? 'utf-8'
    let line = 1
    for await (let bytes of wholeLines(isUtf16 ? utf16ToUtf8(chunks, encoding) : chunks)) {
      if (!bytes) {
        throw new InputError(
          `Line ${grouped(line)} of ${source.name} is longer than the limit of ${sized(LIMITS.lineBytes)}.`,
        )
      }
      if (line === 1 && bytes.toString('hex', 0, 3) === 'efbbbf') bytes = bytes.subarray(3)
      let text: string
      if (known === 'windows-1252') text = fromWindows1252(bytes)
      else if (isUtf8(bytes)) text = bytes.toString()
      else if (known) throw notUtf8(source.name, line, bytes)
      else [text, encoding] = [fromMixed(bytes), 'windows-1252']

      if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n')
      if (text.endsWith('\n')) text = text.slice(0, -1)
      yield { text, line, encoding, share }
      line += countLines(text)
    }
  } finally {
    await bytesOfFile.return(undefined)
  }
}

function notUtf8(name: string, firstLine: number, bytes: Buffer): InputError {
  const lines = bytes.toString('latin1').split(/\r\n?|\n/)
  const line = firstLine + lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1')))
  return new InputError(advise(`Line ${grouped(line)} of ${name} is not UTF-8.`, change('encoding'), '.'))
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
export async function readHead(
  source: Source,
  stated?: Encoding,
): Promise<{ text: string; encoding: Encoding }> {
  const texts: string[] = []
  let encoding: Encoding = 'utf-8'
  let filled = 0
  let size = 0
  for await (const block of textBlocks(source, stated)) {
    texts.push(block.text)
    encoding = block.encoding
    filled += block.text.trim().length
    size += block.text.length + 1
    if (filled > HEAD_CHARACTERS || size > MOST_BLANK_CHARACTERS) break
  }
  return { text: texts.join('\n'), encoding }
}
