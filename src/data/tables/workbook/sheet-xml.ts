/** What the workbook library gets wrong or leaves out, and has to be seen to in the XML. */

const ROW_OR_CELL = /<(?:\w+:)?(c|row)(?=[\s/>])[^<>]*/g

const tagsIn = (xml: string, name: string): string[] =>
  xml.match(RegExp(`<(\\w+:)?${name}\\s[^<>]*`, 'g')) ?? []
const attribute = (name: string): RegExp => RegExp(`(?<=\\s${name}\\s*=\\s*["'])[^"']*`)
const [ADDRESS, TYPE, RANGE] = ['r', 't', 'ref'].map(attribute)

/** The column and the row, from 1. */
function placeOf(address: string): [number, number] {
  const [, letters = '', row = Infinity] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? []
  return [[...letters].reduce((count, letter) => 26 * count + letter.charCodeAt(0) - 64, 0), Number(row)]
}

const lettersOf = (column: number): string =>
  column > 0 ? lettersOf(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : ''

/** Cells that are merged downwards, by indices from 0. */
export type Merge = { column: number; top: number; bottom: number }

/** With every address spelt out, and with dates in ISO form as text, which the library would read in the local zone. */
export function mendedSheet(sheet: string): { xml: string; merges: Merge[]; cells: number } {
  let [column, row, columns, rows] = [0, 0, 1, 0]
  const xml = sheet.replace(ROW_OR_CELL, (tag, name: string) => {
    const address = ADDRESS.exec(tag)?.[0]
    ;[column, row] =
      address === undefined ? (name === 'c' ? [column + 1, row] : [0, row + 1]) : placeOf(address)
    columns = Math.max(columns, column)
    rows = Math.max(rows, row)
    const typed = TYPE.exec(tag)?.[0] === 'd' ? tag.replace(TYPE, 'str') : tag
    return address === undefined && name === 'c'
      ? typed.replace(/^<[\w:]+/, `$& r="${lettersOf(column)}${row}"`)
      : typed
  })
  const merges = tagsIn(sheet, 'mergeCell').map((tag) => {
    const [first, last = first] = (RANGE.exec(tag)?.[0] ?? '').split(':')
    const [[column, top], [, bottom]] = [first, last].map(placeOf)
    return { column: column - 1, top: top - 1, bottom: Math.min(bottom, rows) - 1 }
  })
  // The library fills in every cell up to the furthest, and an empty row costs as much as a few cells.
  const merged = merges.reduce((total, { top, bottom }) => total + Math.max(0, bottom - top), 0)
  return { xml, merges, cells: Math.max(merged, rows * (columns + 4)) }
}

/** The library knows only `1` for true, and not every format of a date. */
export function mendedSettings(xml: string): string {
  const isDate = (code: string) => /yy|dd/i.test(code.replace(/&quot;.*?&quot;|\[[^\]]*\]|\\./g, ''))
  return xml.replace(/<(\w+:)?(workbookPr|numFmt)\s[^<>]*/g, (tag) =>
    tag
      .replace(attribute('date1904'), (value) => value.replace('true', '1'))
      .replace(attribute('formatCode'), (code) => (isDate(code) ? 'yyyy-mm-dd' : code)),
  )
}

/** The file name of each sheet's part, in the order of the sheets. */
export function sheetFiles(workbook: string, relationships: string): (string | undefined)[] {
  const valueIn = (tag: string, name: string) => attribute(name).exec(tag)?.[0]
  const targets = new Map(
    tagsIn(relationships, 'Relationship').map((tag) => [valueIn(tag, 'Id'), valueIn(tag, 'Target')]),
  )
  return tagsIn(workbook, 'sheet').map((tag) => targets.get(valueIn(tag, '\\w+:id'))?.replace(/.*\//, ''))
}
