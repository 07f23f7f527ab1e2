import { zipSync } from 'fflate'
import readWorkbook from 'read-excel-file/universal'
import { InputError, messageOf } from '../../../common/errors'
import { excerpt, grouped, sized } from '../../../common/wording'
import { LIMITS } from '../limits'
import { cleanRows, type Row } from '../rows'
import { DamagedFile, readWhole, type Source } from '../source'
import { cellText } from '../values'
import { isWorkbook, openZip } from '../zip'

export interface Sheet {
  name: string
  rows: Row[]
}

const NEEDED_PARTS =
  /^xl\/(workbook|styles|sharedStrings|worksheets\/[^/]+|_rels\/workbook\.xml)\d*\.(xml|rels)$/i
const ADDRESS = /<(?:\w+:)?(?:c|row)\s[^<>]*?(?<![\w:])r\s*=\s*["']([^"']*)/g

/** The library fills in every cell up to the furthest, so a tiny sheet could take all the memory. */
function cellsSpanned(xml: string): number {
  let [rows, letters] = [0, 'A']
  for (const [, address] of xml.matchAll(ADDRESS)) {
    const parts = /^([A-Z]{0,3})(\d+)$/.exec(address)
    if (!parts) return Infinity
    rows = Math.max(rows, Number(parts[2]))
    if (parts[1].length > letters.length || (parts[1].length === letters.length && parts[1] > letters)) {
      letters = parts[1]
    }
  }
  const columns = [...letters].reduce((count, letter) => 26 * count + letter.charCodeAt(0) - 64, 0)
  // An empty row costs as much as a few cells.
  return rows * (columns + 4)
}

/** Unpacked by our own reader, which checks sizes and sums, and packed again without compression for the library. */
async function checkedParts(source: Source): Promise<Uint8Array> {
  const { name } = source
  const zip = await openZip(await readWhole(source), name)
  try {
    if (!isWorkbook(name, zip.files))
      throw new InputError(`${name} is a zip. Unpack it, and open what it holds.`)
    const files = zip.files.filter(({ path }) => NEEDED_PARTS.test(path))
    if (files.reduce((total, { size }) => total + size, 0) > LIMITS.wholeFileBytes) {
      throw new InputError(
        `The workbook ${name} is larger than the limit of ${sized(LIMITS.wholeFileBytes)} unpacked. Save the sheet as CSV.`,
      )
    }
    const parts: Record<string, Buffer> = {}
    let cells = 0
    for (const file of files) {
      parts[file.path] = await readWhole(file)
      if ((cells += cellsSpanned(parts[file.path].toString('latin1'))) > LIMITS.workbookCells) {
        throw new InputError(
          `The sheets of ${name} span more than the limit of ${grouped(LIMITS.workbookCells)} cells. ` +
            'Delete the rows and columns beyond the table, or save the sheet as CSV.',
        )
      }
    }
    return zipSync(parts, { level: 0 })
  } finally {
    zip.close()
  }
}

/** Without the empty columns to the left of the table. */
function rowsOf(data: unknown[][]): Row[] {
  const rows = cleanRows(data.map((values, at) => ({ cells: values.map(cellText), line: at + 1 })))
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity)
  return margin > 0 ? rows.map(({ cells, line }) => ({ cells: cells.slice(margin), line })) : rows
}

async function parse(source: Source): Promise<Sheet[]> {
  const packed = await checkedParts(source)
  try {
    const parseNumber = (text: string) => (/^-?\d+$/.test(text) ? text : Number(text))
    const sheets = await readWorkbook(packed.buffer as ArrayBuffer, { parseNumber })
    return sheets.map(({ sheet, data }) => ({ name: String(sheet), rows: rowsOf(data) }))
  } catch (error) {
    throw new DamagedFile(
      `The workbook ${source.name} cannot be read (${excerpt(messageOf(error), 200)}). Save it again, or as CSV.`,
    )
  }
}

/** The sources that stand for one workbook's sheets share its `bytes`. */
const parsed = new WeakMap<Source['bytes'], Promise<Sheet[]>>()

export function readSheets(source: Source): Promise<Sheet[]> {
  const sheets = parsed.get(source.bytes) ?? parse(source)
  parsed.set(source.bytes, sheets)
  return sheets
}
