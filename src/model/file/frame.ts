/** What every version of the model file shares: a mark, the version and the length, the body, and a checksum. */
import { InputError } from '../../common/errors'
import { counted, grouped } from '../../common/wording'

export const FORMAT_VERSION = 3

const MARK = new TextEncoder().encode('ICEBREAKER MODEL')
export const [VERSION_AT, LENGTH_AT, BODY_AT] = [16, 20, 24]
const CHECKSUM_BYTES = 4

const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1
  return byte
})

/** As in zip and PNG. A page without HTTPS lacks the Web Crypto digests, and Electron 25 lacks `zlib.crc32`. */
export function crc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8)
  return ~crc >>> 0
}

export const viewOf = ({ buffer, byteOffset, byteLength }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, byteLength)

export function damaged(cause: string): InputError {
  return new InputError(`The model file is damaged: ${cause}. Copy or export it again.`, {
    code: 'model-damaged',
  })
}

/** Whether these bytes, which may be only a file's first 16, are of a model file. */
export const beginsAsModel = (bytes: Uint8Array): boolean => MARK.every((byte, at) => bytes[at] === byte)

/** As the file states it. */
export function checksumOf(file: Uint8Array): string {
  return viewOf(file)
    .getUint32(file.length - CHECKSUM_BYTES, true)
    .toString(16)
    .padStart(8, '0')
}

export function framed(parts: Uint8Array[]): Uint8Array {
  const file = new Uint8Array(parts.reduce((sum, { length }) => sum + length, BODY_AT + CHECKSUM_BYTES))
  const view = viewOf(file)
  file.set(MARK)
  view.setUint32(VERSION_AT, FORMAT_VERSION, true)
  view.setUint32(LENGTH_AT, file.length, true)
  let end = BODY_AT
  for (const part of parts) {
    file.set(part, end)
    end += part.length
  }
  view.setUint32(end, crc32(file.subarray(0, end)), true)
  return file
}

/** A wrong address usually gives a web page, and a server may pass on a compressed copy as it is. */
function whatItIs(file: Uint8Array): string {
  if (file.length === 0) return 'it is empty'
  if (file[0] === 0x1f && file[1] === 0x8b) return 'it is compressed with gzip, so unpack it first'
  if (/^\s*</.test(new TextDecoder().decode(file.subarray(0, 64))))
    return 'it looks like a web page, so check its address'
  return 'it does not begin as one. Make one with icebreaker export-model'
}

/** The body of a file that is whole and of a known version. */
export function unframed(file: Uint8Array): { version: number; body: Uint8Array } {
  if (!beginsAsModel(file))
    throw new InputError(`This is not an Icebreaker model file: ${whatItIs(file)}.`, {
      code: 'model-damaged',
    })
  if (file.length < BODY_AT + CHECKSUM_BYTES) throw damaged(`it has only ${counted(file.length, 'byte')}`)
  const view = viewOf(file)
  const [version, length] = [VERSION_AT, LENGTH_AT].map((at) => view.getUint32(at, true))
  const end = file.length - CHECKSUM_BYTES
  const isWhole = view.getUint32(end, true) === crc32(file.subarray(0, end))
  if (version > FORMAT_VERSION) {
    const doubt = isWhole ? '' : ' It may also be damaged.'
    throw new InputError(
      `The model file is from a newer Icebreaker: it has format version ${version}, and this one reads up to ${FORMAT_VERSION}. Update Icebreaker, or export the model with this one.${doubt}`,
      { code: 'model-newer' },
    )
  }
  if (length !== file.length)
    throw damaged(`it has ${counted(file.length, 'byte')}, and should have ${grouped(length)}`)
  if (!isWhole) throw damaged('its checksum does not match')
  return { version, body: file.subarray(BODY_AT, end) }
}
