import { createReadStream, fstat, read, type Stats } from 'node:fs'
import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import { promisify } from 'node:util'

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
export function streamOf(
  path: string,
  options: { highWaterMark: number; start?: number; end?: number },
): Readable {
  const fd = descriptorIn(path)
  if (fd === undefined) return createReadStream(path, options)
  // A descriptor is read more than once, so each stream keeps its own position and leaves it open.
  return createReadStream(path, { start: 0, ...options, fd, fs: { read, close: (_, done) => done() } })
}

/** Fewer bytes where the file ends first. */
export async function readRange(path: string, start: number, end: number): Promise<Buffer> {
  if (end <= start) return Buffer.alloc(0)
  return Buffer.concat(await streamOf(path, { start, end: end - 1, highWaterMark: end - start }).toArray())
}
