import { posix } from 'node:path'
import yauzl from 'yauzl'
import { codeOf, InputError, messageOf } from '../../common/errors'
import { crc32 } from '../../model/file/frame'
import { checkSize, DamagedFile, descriptorIn, type Source, unreadable } from './source'
import { LIMITS } from './limits'
import { excerpt, grouped } from '../../common/wording'

/** Its size is the unpacked one, and is checked as it is read. */
type Entry = Source & { size: number }

function corrupt(zipName: string, cause: string): DamagedFile {
  return new DamagedFile(`The zip ${zipName} is corrupt: ${cause}. Download or copy it again.`)
}

function entrySource(zip: yauzl.ZipFile, zipName: string, entry: yauzl.Entry): Entry {
  const name = excerpt(posix.basename(entry.fileName), 255)
  return {
    name,
    path: entry.fileName,
    size: entry.uncompressedSize,
    async *bytes(onShare) {
      if (entry.isEncrypted()) {
        throw new InputError(`The zip ${zipName} has a password. Unpack it, and open the folder.`)
      }
      if (entry.compressionMethod !== 0 && entry.compressionMethod !== 8) {
        throw new InputError(
          `The zip ${zipName} uses a rare kind of compression. Unpack it, and open the folder.`,
        )
      }
      checkSize(name, entry.uncompressedSize)
      let crc = 0
      let read = 0
      try {
        for await (const chunk of await zip.openReadStreamPromise(entry)) {
          crc = crc32(chunk, crc)
          read += chunk.length
          onShare?.(read / entry.uncompressedSize)
          yield chunk
        }
      } catch (error) {
        throw corrupt(zipName, `${name} cannot be unpacked (${messageOf(error)})`)
      }
      if (crc !== entry.crc32) throw corrupt(zipName, `${name} fails its checksum`)
    },
  }
}

/** Whether a zip's files are those of an Excel workbook. Other spreadsheets are refused. */
export function isWorkbook(name: string, files: Source[]): boolean {
  if (files.some(({ path }) => /^(xl\/workbook\.bin|content\.xml|Index\/Document\.iwa)$/.test(path))) {
    throw new InputError(`${name} is a spreadsheet of a kind that cannot be read. Save it as .xlsx or CSV.`)
  }
  return files.some(({ path }) => path === 'xl/workbook.xml')
}

function openArchive(from: string | Buffer): Promise<yauzl.ZipFile> {
  const options = { autoClose: false }
  if (typeof from !== 'string') return yauzl.fromBufferPromise(from, options)
  const descriptor = descriptorIn(from)
  return descriptor === undefined
    ? yauzl.openPromise(from, options)
    : yauzl.fromFdPromise(descriptor, options)
}

/** The files in a zip, readable until `close`. Nothing is unpacked to disk. */
export async function openZip(
  from: string | Buffer,
  name: string,
): Promise<{ files: Entry[]; close(): void }> {
  const zip = await openArchive(from).catch((error: unknown) => {
    if (codeOf(error) && typeof from === 'string') throw unreadable(from, error)
    if (!/end of central directory record signature/i.test(messageOf(error)))
      throw corrupt(name, messageOf(error))
    throw new DamagedFile(`The zip ${name} is cut short: its end is missing. Download or copy it again.`)
  })
  // A descriptor is its owner's to close.
  const close = () => void (typeof from === 'string' && descriptorIn(from) === undefined && zip.close())
  try {
    if (zip.entryCount > LIMITS.zipEntries) {
      throw new InputError(
        `The zip ${name} holds more than the limit of ${grouped(LIMITS.zipEntries)} files.`,
      )
    }
    const files: Entry[] = []
    for await (const entry of zip.eachEntry()) {
      if (!entry.fileName.endsWith('/')) files.push(entrySource(zip, name, entry))
    }
    return { files, close }
  } catch (error) {
    close()
    throw error instanceof InputError ? error : corrupt(name, excerpt(messageOf(error), 200))
  }
}
