import { posix } from 'node:path'
import { zipSync } from 'fflate'
import readWorkbook from 'read-excel-file/universal'
import { InputError, messageOf } from '../../../common/errors'
import { excerpt, grouped, sized } from '../../../common/wording'
import { LIMITS } from '../limits'
import { cleanRows, type Row } from '../rows'
import { DamagedFile, readWhole, type Source } from '../source'
import { cellText } from '../values'
import { isWorkbook, openZip } from '../zip'
import { mendedSettings, mendedSheet, type Merge, sheetFiles } from './sheet-xml'

export interface Sheet {
  name: string
  rows: Row[]
}

const NEEDED_PARTS =
  /^xl\/(workbook|styles|sharedStrings|worksheets\/[^/]+|_rels\/workbook\.xml)\d*\.(xml|rels)$/i

/** Unpacked by our own reader, which checks sizes and sums, and packed again without compression for the library. */
async function checkedParts(source: Source): Promise<{ packed: Uint8Array; merges: Merge[][] }> {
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
    const merges = new Map<string | undefined, Merge[]>()
    let cells = 0
    for (const file of files) {
      // Latin-1 gives the same bytes back.
      const xml = (await readWhole(file)).toString('latin1')
      const sheet = /worksheets\//i.test(file.path)
        ? mendedSheet(xml)
        : { xml: mendedSettings(xml), merges: [], cells: 0 }
      merges.set(posix.basename(file.path), sheet.merges)
      parts[file.path] = Buffer.from(sheet.xml, 'latin1')
      if ((cells += sheet.cells) > LIMITS.workbookCells) {
        throw new InputError(
          `The sheets of ${name} span more than the limit of ${grouped(LIMITS.workbookCells)} cells. ` +
            'Delete the rows and columns beyond the table, or save the sheet as CSV.',
        )
      }
    }
    const order = sheetFiles(String(parts['xl/workbook.xml']), String(parts['xl/_rels/workbook.xml.rels']))
    return { packed: zipSync(parts, { level: 0 }), merges: order.map((file) => merges.get(file) ?? []) }
  } finally {
    zip.close()
  }
}

/** A time is a fraction of a day, which often falls just short of its second. */
const textOf = (value: unknown): string =>
  cellText(value instanceof Date ? new Date(10 * Math.round(value.getTime() / 10)) : value)

/** Without the empty columns to the left of the table. A chart sheet has no data. */
function rowsOf(data: unknown[][] = [], merges: Merge[] = []): Row[] {
  for (const { column, top, bottom } of merges) {
    for (const values of data.slice(top + 1, bottom + 1)) {
      if (column < values.length && values.some((value) => value !== null))
        values[column] = data[top]?.[column]
    }
  }
  const rows = cleanRows(data.map((values, at) => ({ cells: values.map(textOf), line: at + 1 })))
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity)
  return margin > 0 ? rows.map(({ cells, line }) => ({ cells: cells.slice(margin), line })) : rows
}

async function parse(source: Source): Promise<Sheet[]> {
  const { packed, merges } = await checkedParts(source)
  try {
    const parseNumber = (text: string) => (/^-?\d+$/.test(text) ? text : Number(text))
    const sheets = await readWorkbook(packed.buffer as ArrayBuffer, { parseNumber })
    return sheets.map(({ sheet, data }, at) => ({ name: String(sheet), rows: rowsOf(data, merges[at]) }))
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
