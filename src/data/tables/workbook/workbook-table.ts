import { InputError } from '../../../common/errors'
import { advise, change, set } from '../../../common/message'
import { grouped, listed, quoted } from '../../../common/wording'
import { findHeader, type HeaderTest } from '../delimiter'
import { type Source, tooLarge } from '../source'
import { BATCH_ROWS, type FormatTable, HEAD_ROWS, type TableOptions } from '../table'
import { readSheets, type Sheet } from './sheets'

const namesOf = (sheets: Sheet[]): string => listed(sheets.map(({ name }) => quoted(name)))
const sheetLabel = (file: string, sheet: string): string => `${file} (sheet ${quoted(sheet)})`

function statedSheet(file: string, sheets: Sheet[], stated: string): Sheet {
  const sheet = sheets.find(({ name }) => name.trim().toLowerCase() === stated.trim().toLowerCase())
  if (sheet) return sheet
  throw new InputError(
    advise(`${file} has no sheet ${quoted(stated)}, only ${namesOf(sheets)}.`, change('sheet'), '.'),
  )
}

/** Those with the best claim: the more tests their header passes, the better. */
function likeliest(sheets: Sheet[], tests: HeaderTest[]): Sheet[] {
  return tests.reduce((rivals, test) => {
    const passing = rivals.filter(({ rows }) => findHeader(rows, test) >= 0)
    return passing.length > 0 ? passing : rivals
  }, sheets)
}

/** One sheet of a workbook: the stated one, or else the one whose header the caller knows. */
export async function workbookTable(source: Source, options: TableOptions): Promise<FormatTable> {
  const { isHeader, sheet: choice, wholeUpTo } = options
  const all = await readSheets(source)
  const sheets = all.filter(({ rows }) => rows.length > 0)
  if (sheets.length === 0) throw new InputError(`${source.name} is empty.`)
  const stated = source.sheet ?? choice?.stated
  const rivals =
    stated === undefined
      ? likeliest(sheets, choice ? [isHeader, choice.prefers] : [isHeader])
      : [statedSheet(source.name, all, stated)]
  const doubt = `${source.name} has several sheets that could be meant: ${namesOf(rivals)}.`
  if (rivals.length > 1 && !choice) throw new InputError(`${doubt} Save the one that you mean by itself.`)

  const [{ name, rows }] = rivals
  if (wholeUpTo && rows.reduce((size, { cells }) => size + cells.join().length, 0) > wholeUpTo) {
    throw tooLarge(source.name, wholeUpTo)
  }
  return {
    name: sheets.length > 1 && !source.sheet ? sheetLabel(source.name, name) : source.name,
    format: 'workbook',
    sheets: {
      names: sheets.map((sheet) => sheet.name),
      read: name,
      problem: rivals.length > 1 ? advise(doubt, set('sheet'), '.') : undefined,
    },
    rows: wholeUpTo ? rows : rows.slice(0, HEAD_ROWS),
    place: (line) => `row ${grouped(line)}`,
    async *scan(visit) {
      for (const [at, { cells, line }] of rows.entries()) {
        visit(cells, line)
        if ((at + 1) % BATCH_ROWS === 0) yield at / rows.length
      }
    },
  }
}

/** A workbook's sheets as if they were files beside it, so that one called "movies" can give the titles. */
export async function sheetSources(source: Source): Promise<Source[]> {
  const sheets = (await readSheets(source)).filter(({ rows }) => rows.length > 0)
  if (sheets.length < 2) return []
  return sheets.map(({ name }) => ({
    ...source,
    name: sheetLabel(source.name, name),
    path: `${source.path}#${name}`,
    sheet: name,
  }))
}
