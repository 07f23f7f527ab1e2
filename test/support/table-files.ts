import { parquetWriteBuffer } from 'hyparquet-writer'
import { zipOf } from './import-files'

export type Cell = string | number | bigint | null

/** The first row names the columns. */
export function parquetOf([names, ...rows]: Cell[][], rowGroupSize?: number): Buffer {
  const columnData = names.map((name, at) => ({ name: String(name), data: rows.map((row) => row[at]) }))
  return Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize }))
}

const escaped = (text: string): string => text.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`)

function sheetXml(rows: Cell[][]): string {
  const cell = (value: Cell, address: string) =>
    typeof value === 'string'
      ? `<c r="${address}" t="inlineStr"><is><t>${escaped(value)}</t></is></c>`
      : `<c r="${address}"><v>${value ?? ''}</v></c>`
  const row = (values: Cell[], at: number) =>
    `<row r="${at + 1}">${values.map((value, column) => cell(value, `${'ABCDEFGH'[column]}${at + 1}`)).join('')}</row>`
  return rows.map(row).join('')
}

/** Each sheet is its rows, or their XML. `edit` may change the text of any part. */
export function workbookOf(sheets: Record<string, Cell[][] | string>, edit = (xml: string) => xml): Buffer {
  const entries = Object.entries(sheets)
  const TYPE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
  const listed = entries.map(([name], at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="s${at}"/>`)
  const linked = entries.map(
    (_, at) => `<Relationship Id="s${at}" Type="${TYPE}/worksheet" Target="worksheets/sheet${at}.xml"/>`,
  )
  const bodies = entries.map(([, rows], at) => [
    `xl/worksheets/sheet${at}.xml`,
    `<worksheet><sheetData>${typeof rows === 'string' ? rows : sheetXml(rows)}</sheetData></worksheet>`,
  ])
  const parts: Record<string, string> = {
    'xl/workbook.xml': `<workbook xmlns:r="${TYPE}"><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/styles.xml': '<styleSheet></styleSheet>',
    'xl/_rels/workbook.xml.rels': `<Relationships>${linked.join('')}</Relationships>`,
    ...Object.fromEntries(bodies),
  }
  return zipOf(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, edit(xml)])))
}

const literal = (value: Cell): string => (typeof value === 'bigint' ? String(value) : JSON.stringify(value))

/** Each row below the first as a JSON object. */
export function objectsOf([names, ...rows]: Cell[][]): string[] {
  return rows.map(
    (row) => `{${row.map((value, at) => `${literal(names[at])}: ${literal(value)}`).join(', ')}}`,
  )
}

export const WRITERS: Record<string, (rows: Cell[][]) => Buffer> = {
  json: (rows) => Buffer.from(`[${objectsOf(rows).join(',\n')}]`),
  jsonl: (rows) => Buffer.from(objectsOf(rows).join('\n')),
  parquet: (rows) => parquetOf(rows, 7),
  xlsx: (rows) => workbookOf({ Sheet1: rows }),
}
