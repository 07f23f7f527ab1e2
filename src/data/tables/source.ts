import { createReadStream, fstat, read, type Stats } from 'node:fs'
import { stat } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { pipeline, Readable } from 'node:stream'
import { promisify } from 'node:util'
import { createGunzip } from 'node:zlib'
import { codeOf, InputError, messageOf } from '../../common/errors'
import type { Encoding } from '../../contract/data'
import { LIMITS } from './limits'
import { sized } from '../../common/wording'

export const CHUNK_BYTES = 64 * 1024

/** A file on disk or in a zip. */
export interface Source {
  name: string
  /** Its path within the folder or zip, with forward slashes. */
  path: string
  /** Where it is a file of its own. */
  onDisk?: string
  /** Where it stands for one sheet of the workbook that `bytes` gives. */
  sheet?: string
  /** Where it stands for a table that was written as several files. */
  parts?: Source[]
  /** As the user stated it. */
  encoding?: Encoding
  /** Reads it from the start. `onShare` hears how much of it has been read, from 0 to 1. */
  bytes(onShare?: (share: number) => void): AsyncGenerator<Buffer>
}

/** What the user opened: a folder, a zip, or one file with the files that lie beside it. */
export interface Bundle {
  name: string
  /** Set when the user opened one file. */
  chosen?: Source
  /** Where the paths of its files start on disk. A zip has none. */
  folder?: string
  files: Source[]
}

/** The bytes are not what was packed, so no correction by the user can help. */
export class DamagedFile extends InputError {
  override readonly code = 'unreadable-file'
}

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'you may not read it',
  EPERM: 'you may not read it',
  EBUSY: 'another program has locked it',
}

export function unreadable(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error
  return new InputError(`Could not read ${path}: ${CAUSES[codeOf(error) ?? ''] ?? messageOf(error)}.`, {
    code: 'unreadable-file',
  })
}

export function checkSize(name: string, bytes: number): void {
  if (bytes <= LIMITS.unpackedBytes) return
  throw new InputError(`${name} is larger than the limit of ${sized(LIMITS.unpackedBytes)} unpacked.`)
}

/** No real path holds a NUL. */
const DESCRIPTOR = /\0(\d+)/

/** A path for a file that is open but has no name on the disk. Every thread of this process can read it. */
export const pathOfDescriptor = (descriptor: number, name: string): string => join(`\0${descriptor}`, name)

export function descriptorIn(path: string): number | undefined {
  const digits = DESCRIPTOR.exec(path)?.[1]
  return digits === undefined ? undefined : Number(digits)
}

export function statOf(path: string): Promise<Stats> {
  const descriptor = descriptorIn(path)
  return descriptor === undefined ? stat(path) : promisify(fstat)(descriptor)
}

/** Its `end` is included. */
function streamOf(path: string, options: { highWaterMark: number; start?: number; end?: number }): Readable {
  const fd = descriptorIn(path)
  if (fd === undefined) return createReadStream(path, options)
  // A descriptor is read more than once, so each stream keeps its own position and leaves it open.
  return createReadStream(path, { start: 0, ...options, fd, fs: { read, close: (_, done) => done() } })
}

/** Fewer bytes where the file ends first. */
async function readRange(path: string, start: number, end: number): Promise<Buffer> {
  if (end <= start) return Buffer.alloc(0)
  return Buffer.concat(await streamOf(path, { start, end: end - 1, highWaterMark: end - start }).toArray())
}

export function fileSource(path: string, relativePath = basename(path), name = basename(path)): Source {
  return {
    name,
    path: relativePath,
    onDisk: path,
    async *bytes(onShare) {
      try {
        const { size } = await statOf(path)
        checkSize(name, size)
        let read = 0
        for await (const chunk of streamOf(path, { highWaterMark: 4 * CHUNK_BYTES })) {
          read += chunk.length
          onShare?.(read / Math.max(size, read))
          yield chunk
        }
      } catch (error) {
        throw unreadable(path, error)
      }
    },
  }
}

/** The first chunk, and all the chunks with that one still among them. */
async function peek(chunks: AsyncGenerator<Buffer>): Promise<[Buffer, AsyncGenerator<Buffer>]> {
  const first = await chunks.next()
  const head: Buffer = first.done ? Buffer.alloc(0) : first.value
  async function* all() {
    try {
      yield head
      yield* chunks
    } finally {
      await chunks.return(undefined)
    }
  }
  return [head, all()]
}

/** A source's bytes, unpacked if they are gzipped, whatever its name says. */
export async function* unpacked(source: Source, onShare?: (share: number) => void): AsyncGenerator<Buffer> {
  const [head, chunks] = await peek(source.bytes(onShare))
  if (head[0] !== 0x1f || head[1] !== 0x8b) return yield* chunks
  try {
    let size = 0
    const gunzip = createGunzip({ chunkSize: CHUNK_BYTES })
    for await (const chunk of pipeline(Readable.from(chunks, { objectMode: false }), gunzip, () => {})) {
      checkSize(source.name, (size += chunk.length))
      yield chunk
    }
  } catch (error) {
    if (error instanceof InputError) throw error
    const fault = codeOf(error) === 'Z_BUF_ERROR' ? 'is cut short' : `is corrupt (${messageOf(error)})`
    throw new DamagedFile(`The gzip file ${source.name} ${fault}. Download or copy it again.`)
  }
}

/** Its first unpacked bytes: one chunk, or as many as it takes to have more than `least`. */
export async function headOf(source: Source, least = 0): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of unpacked(source)) {
    chunks.push(chunk)
    if ((size += chunk.length) > least) break
  }
  return Buffer.concat(chunks)
}

export function tooLarge(name: string, mostBytes: number): InputError {
  return new InputError(`${name} is larger than the limit of ${sized(mostBytes)}.`)
}

export async function checkWithin(source: Source, mostBytes: number): Promise<void> {
  if ((await headOf(source, mostBytes)).length > mostBytes) throw tooLarge(source.name, mostBytes)
}

/** All of its unpacked bytes. */
export async function readWhole(source: Source): Promise<Buffer> {
  const bytes = await headOf(source, LIMITS.wholeFileBytes)
  if (bytes.length <= LIMITS.wholeFileBytes) return bytes
  const limit = tooLarge(source.name, LIMITS.wholeFileBytes).message
  throw new InputError(`${limit} If it is gzipped or in a zip, unpack it.`)
}

/** For formats that are not read from start to end. What is gzipped or in a zip has to be held whole. */
export async function randomAccess(source: Source) {
  const path = source.onDisk
  const isPlain = path !== undefined && (await readRange(path, 0, 1))[0] !== 0x1f
  const whole = isPlain ? undefined : await readWhole(source)
  const byteLength = whole?.length ?? (await statOf(path!)).size
  return {
    byteLength,
    async slice(start: number, end = byteLength): Promise<ArrayBuffer> {
      // A damaged file may point anywhere. It gets too few bytes, since a read ahead that failed would go unheard.
      const [from, to] = [start, end].map((at) => Math.min(Math.max(0, Math.floor(at) || 0), byteLength))
      const bytes = whole?.subarray(from, to) ?? (await readRange(path!, from, to))
      return new Uint8Array(bytes).buffer
    },
  }
}

/** For a look at a file that may be a stranger. */
export const unlessUnreadable = <Value>(reading: Promise<Value>): Promise<Value | undefined> =>
  reading.catch((error: unknown) => {
    if (error instanceof InputError) return undefined
    throw error
  })
