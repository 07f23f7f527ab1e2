import Papa from 'papaparse'

export type Cell = string | number | boolean | null | undefined

// Spreadsheets skip leading blanks before they look for a formula. Papa's own pattern misses cells with line ends.
const FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/

/** A sign before a bare number, as in the films "+1" and "-30-", computes nothing and calls nothing. */
const FORMULA_BUT_FOR_NUMBERS = new RegExp(`^(?![+-]\\d+(?:\\.\\d+)?[+-]?$)${FORMULA.source}`)

interface CsvOptions {
  /** Adds a column which says that the raters are simulated. */
  simulated?: boolean
  /** The item of each row. Pictures and descriptions, and then creators and a pass, follow the other columns if any has one. */
  items?: { picture?: string; description?: string; creators?: string[]; passed?: true }[]
  /** For an importer, which would take an apostrophe for part of a title. */
  keepSignedNumbers?: boolean
}

/** CSV in which text stays text: a cell that a spreadsheet would run gets a leading apostrophe. */
export function toCsv(
  header: string[],
  rows: Cell[][],
  { simulated, items, keepSignedNumbers }: CsvOptions = {},
): string {
  const table = simulated
    ? [[...header, 'simulated'], ...rows.map((row) => [...row, true])]
    : [header, ...rows]
  const described = items?.some(({ picture, description }) => picture ?? description)
    ? [['picture', 'description'], ...items.map(({ picture, description }) => [picture, description])]
    : []
  const made = items?.some(({ creators }) => creators)
    ? [['creators'], ...items.map(({ creators }) => [creators?.join('|')])]
    : []
  const marked = items?.some(({ passed }) => passed)
    ? [['passed'], ...items.map(({ passed = false }) => [passed])]
    : []
  const whole = table.map((row, at) => row.concat(described[at] ?? [], made[at] ?? [], marked[at] ?? []))
  const escapeFormulae = keepSignedNumbers ? FORMULA_BUT_FOR_NUMBERS : FORMULA
  return Papa.unparse(whole, { escapeFormulae, newline: '\n' }) + '\n'
}
