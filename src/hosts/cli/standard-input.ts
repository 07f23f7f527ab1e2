import { randomUUID } from 'node:crypto'
import { openSync, unlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { addAbortSignal } from 'node:stream'
import { Cancelled, codeOf, InputError, messageOf } from '../../common/errors'
import { checkSize, pathOfDescriptor } from '../../data/tables/source'

const NAME = 'standard input'

/**
 * Readers go over their input more than once, and a zip or a Parquet file is read from its end, so it is copied. The
 * copy loses its name before a byte is written, and so goes with the process, however that ends.
 */
async function spool(signal: AbortSignal): Promise<string> {
  try {
    const path = join(tmpdir(), `icebreaker-${randomUUID()}`)
    const descriptor = openSync(path, 'wx+', 0o600)
    unlinkSync(path)
    let size = 0
    for await (const chunk of addAbortSignal(signal, process.stdin)) {
      checkSize(NAME, (size += chunk.length))
      writeFileSync(descriptor, chunk)
    }
    if (size === 0) throw new InputError('Standard input is empty.')
    return pathOfDescriptor(descriptor, NAME)
  } catch (error) {
    if (signal.aborted) throw new Cancelled()
    if (error instanceof InputError) throw error
    const cause = codeOf(error) === 'ENOSPC' ? 'the disk is full' : messageOf(error)
    throw new InputError(
      `Could not hold standard input in ${tmpdir()}: ${cause}. Give the path of a file instead.`,
    )
  }
}

/** Gives a function that turns "-" into a path from which standard input can be read, and leaves other paths alone. */
export function standardInput(signal: AbortSignal): (path: string) => Promise<string> {
  let isTaken = false
  return async (path) => {
    if (path !== '-') return path
    if (isTaken) throw new InputError('Standard input ("-") can stand for only one file of a command.')
    if (process.stdin.isTTY) throw new InputError('"-" reads standard input, but nothing is piped into it.')
    isTaken = true
    return spool(signal)
  }
}
