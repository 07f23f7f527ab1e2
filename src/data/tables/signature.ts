import { InputError } from '../../common/errors'
import type { TableFormat } from '../../contract/data'

const UNPACK = 'Unpack it, and open what it holds.'
const EXPORT = 'Export the table as CSV, and open that.'

/** How files start, in hex, and what to tell someone who opened one. */
const SIGNATURES: [RegExp, string][] = [
  [/^504b0304/, `a zip. ${UNPACK}`],
  [/^377abcaf/, `a 7z archive. ${UNPACK}`],
  [/^526172211a/, `a RAR archive. ${UNPACK}`],
  [/^425a683.314159/, `a bzip2 archive. ${UNPACK}`],
  [/^fd377a585a/, `an xz archive. ${UNPACK}`],
  [/^28b52ffd/, `a Zstandard archive. ${UNPACK}`],
  [/^.{514}7573746172(00|202000)/, `a tar archive. ${UNPACK}`],
  [/^d0cf11e0/, 'an older workbook, or one with a password. Save it as .xlsx without one, or as CSV.'],
  [/^5041523115/, `a Parquet file. ${EXPORT}`],
  [/^4152524f5731/, 'an Arrow or Feather file. Save it as Parquet, and open that.'],
  [/^53514c69746520666f726d6174/, `a SQLite database. ${EXPORT}`],
  [/^255044462d/, `a PDF document. ${EXPORT}`],
  [/^(fffe0000|0000feff)/, 'in UTF-32. Save it as UTF-8, and open that.'],
]

const ARRAY_ON_EACH_LINE = /^\[ *("[^"]*"|\d+) *,.*\] *[\r\n]+\[/

/** By a file's first bytes, and the same as text. What is none of the others is tried as delimited text. */
export function formatOf(name: string, head: Buffer, start: string): Exclude<TableFormat, 'json-lines'> {
  const hex = head.toString('hex', 0, 5)
  // A column may be called PAR1 too, but no control character follows its name.
  if (/^50415231(15|00|1[0-9a-f])/.test(hex)) return 'parquet'
  if (hex.startsWith('504b0304')) return 'workbook'
  const opening = start.trimStart().slice(0, 1000)
  const isJson =
    /^(\[\s*)*\{\s*["']|^\[\s*\[|^(\[\s*\]|\{\s*\})\s*$/.test(opening) || ARRAY_ON_EACH_LINE.test(opening)
  return isJson || (/\.(jsonl?|ndjson)(\.gz)?$/i.test(name) && /^[[{]/m.test(opening)) ? 'json' : 'delimited'
}

/** Refuses, by its first bytes, a file of a kind that people open by mistake. */
export function checkIsText(name: string, head: Buffer): void {
  const hex = head.toString('hex', 0, 270)
  const kind = SIGNATURES.find(([signature]) => signature.test(hex))?.[1]
  if (kind) throw new InputError(`${name} is ${kind}`)

  const start = head.toString('utf8', 0, 1000).trimStart()
  if (/^<(!doctype html|!--|html|head|body|\?xml[^>]*>\s*<(!doctype html|html|error))/i.test(start)) {
    const expected = /\.zip$/i.test(name) ? 'a zip' : 'data'
    throw new InputError(
      `${name} is a web page, not ${expected}. Its download probably failed: get it again.`,
    )
  }
  if (start.startsWith('<?xml')) throw new InputError(`${name} is XML. ${EXPORT}`)
  if (start.startsWith('version https://git-lfs')) {
    throw new InputError(`${name} is a Git LFS pointer, not the data. Fetch the data with "git lfs pull".`)
  }
}

/** For bytes that are not UTF-16. Stray control characters are common in text; a steady share of them is not. */
export function checkNotBinary(name: string, head: Buffer): void {
  const start = head.subarray(0, 4096)
  const controls = start.filter((byte) => (byte > 0 && byte < 9) || (byte > 13 && byte < 26)).length
  if (controls > 2 + start.length / 50 || (start.length > 0 && start.every((byte) => byte === 0))) {
    throw new InputError(`${name} is not a text file. Open a CSV file or another table saved as text.`)
  }
}
