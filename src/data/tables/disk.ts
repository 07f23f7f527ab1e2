import { close, fstat, open, read, type Stats } from 'node:fs'
import { stat } from 'node:fs/promises'
import { join } from 'node:path'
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

/** Fewer bytes where the file ends first. */
export async function readRange(path: string, start: number, end: number): Promise<Buffer> {
  const shared = descriptorIn(path)
  const descriptor = shared ?? (await promisify(open)(path, 'r'))
  try {
    const bytes = Buffer.allocUnsafeSlow(end - start)
    let filled = 0
    while (filled < bytes.length) {
      const { bytesRead } = await promisify(read)(
        descriptor,
        bytes,
        filled,
        bytes.length - filled,
        start + filled,
      )
      if (bytesRead === 0) break
      filled += bytesRead
    }
    return bytes.subarray(0, filled)
  } finally {
    if (shared === undefined) await promisify(close)(descriptor)
  }
}

export async function* readInTurn(path: string, chunkBytes: number): AsyncGenerator<Buffer> {
  for (
    let at = 0, chunk;
    (chunk = await readRange(path, at, at + chunkBytes)).length > 0;
    at += chunk.length
  ) {
    yield chunk
  }
}
