import type { ReadOptions, RowLayout } from '../../contract/data'
import { columnNamed, hintsAt } from '../tables/column-names'
import { commonest, share } from '../tables/delimiter'
import { cleanCell, type Row } from '../tables/rows'
import { allColumns, cellsOf, holdsDates, holdsLists, isUnique, type Sample } from '../tables/sample'
import { cellText, eachField, listIn, parseExactly } from '../tables/values'
import { chooseColumns } from './choose-columns'
import { asking, type Choice, type Columns, ROW_NUMBER, statedColumns } from './columns'
import { type Joining, namePoints } from './id-columns'
import { matrixStart } from './other-tables'
import { holdsStars } from './rating-column'

/** Rows that hold several items. Each becomes one row for each item, and is read like any other from there on. */

type Spread = (cells: string[]) => string[][]

export interface Arrangement extends Choice {
  form: RowLayout
  /** With a column for each field of the records in a list. */
  sample: Sample
  spread?: Spread
  /** The file's own rows and columns, where those that are read are others. */
  shown?: { sample: Sample; columns: Columns }
}

const GAP = /^(|NA|NaN|\?|-)$/i
const MOST_LISTS = 6
const MOST_ROWS = 2000

function spreadRows(rows: Row[], spread: Spread): Row[] {
  const spreadOut: Row[] = []
  for (const { cells, line } of rows) {
    for (const each of spread(cells))
      if (spreadOut.push({ cells: each, line }) === MOST_ROWS) return spreadOut
  }
  return spreadOut
}

/** The fields of each record of a JSON list, or nothing for any other cell. */
function recordsIn(cell: string): Map<string, string>[] | undefined {
  if (!/^\[\s*[[{]/.test(cell)) return undefined
  try {
    return (parseExactly(cell) as object[]).map((record) => {
      const fields = new Map<string, string>()
      eachField({ ...record }, (name, value) => fields.set(name, cellText(value)))
      return fields
    })
  } catch {
    return undefined
  }
}

/** What stands between the members of a list without brackets. */
const separatorOf = (sample: Sample, column: number): string | undefined =>
  ['|', ';', ',', ' '].find((mark) => share(cellsOf(sample, column), (cell) => cell.includes(mark)) > 0.3)

const splitter =
  (separator = '|') =>
  (cell: string): string[] =>
    listIn(cell) ?? cell.split(separator).map(cleanCell).filter(Boolean)

/** Ids with a mark between them, and not one id in parts, which always has as many. The words of titles have no digits. */
function holdsSeparated(sample: Sample, column: number): boolean {
  const separator = separatorOf(sample, column)
  if (!separator || holdsDates(sample, column)) return false
  const lists = cellsOf(sample, column).map(splitter(separator))
  const members = lists.flat()
  const areIds = /[|;]/.test(separator) || share(members, (member) => /^[\w-]*\d[\w-]*$/.test(member)) > 0.95
  const isVaried =
    new Set(lists.map(({ length }) => length)).size > 2 || (lists[0].length > 3 && isUnique(sample, column))
  return areIds && isVaried && new Set(members).size < members.length
}

/** A list in one cell. Lists of the same length beside it, such as the ratings, go with it. */
function spreadList(sample: Sample, list: number): { sample: Sample; spread: Spread } {
  const { header, rows, width } = sample
  const records = cellsOf(sample, list).flatMap((cell) => recordsIn(cell) ?? [])
  const fields = [...new Set(records.flatMap((record) => [...record.keys()]))].slice(0, 100)
  const membersOf = splitter(separatorOf(sample, list))
  const beside = allColumns(sample).filter(
    (column) =>
      column !== list &&
      cellsOf(sample, column).some((cell) => membersOf(cell).length > 1) &&
      share(
        rows,
        ({ cells }) => membersOf(cells[column] ?? '').length === membersOf(cells[list] ?? '').length,
      ) > 0.9,
  )
  const spread: Spread = (cells) => {
    const cell = cleanCell(cells[list])
    if (cells.length !== width) return [cells]
    if (fields.length > 0) {
      const found = cell === '' || cell === '[]' ? [] : (recordsIn(cell) ?? [new Map()])
      return found.map((record) => [
        ...cells.map((other, column) => (column === list ? '' : other)),
        ...fields.map((name) => record.get(name) ?? ''),
      ])
    }
    const lists = new Map([list, ...beside].map((column) => [column, membersOf(cleanCell(cells[column]))]))
    const { length } = lists.get(list)!
    // A list of another length cannot be told to belong to one item or the next.
    const member = (members: string[], at: number) => (members.length === length ? members[at] : '')
    return Array.from({ length }, (_, at) =>
      cells.map((other, column) => (lists.has(column) ? member(lists.get(column)!, at) : other)),
    )
  }
  return {
    sample: {
      ...sample,
      header: header && [...header, ...fields.map((name) => `${header[list]}.${name}`)],
      width: width + fields.length,
      rows: spreadRows(rows, spread),
    },
    spread,
  }
}

const filled = ({ cells }: Row): string[] => cells.slice(0, cells.findLastIndex(Boolean) + 1)

/** Rows of many lengths, whose cells are different ids. */
function isRagged(sample: Sample): boolean {
  const { header } = sample
  const lists = sample.rows.map((row) => filled(row).slice(1))
  const lengths = lists.map((list) => list.length)
  const areIds = (list: string[]) =>
    new Set(list).size >= 0.8 * list.length &&
    list.every((cell) => /^[^"[\]{}]{1,40}$/.test(cell) && !/ .* .* /.test(cell))
  const isLonger = !header || share(lengths, (length) => length >= header.length) > 0.5
  if (!isLonger || share(lists, areIds) <= 0.9 || holdsStars({ ...sample, width: 3 }, 2)) return false
  const usual = commonest(lengths)
  if (new Set(lengths).size > 2 && share(lengths, (length) => length === usual) < 0.6) return true
  // An id comes at any place in its row, where a user, a rating or a time keeps to one column.
  const places = new Map<string, Set<number>>()
  for (const list of lists) list.forEach((id, at) => places.set(id, (places.get(id) ?? new Set()).add(at)))
  return (
    Math.min(...lengths) > 3 &&
    isUnique(sample, 0) &&
    share(lists.flat(), (id) => places.get(id)!.size > 2) > 0.3
  )
}

/** Items from one column to the row's end: their ids, or in a matrix their ratings. */
function acrossRow(narrow: Sample, form: 'rest' | 'matrix', options: ReadOptions): Arrangement {
  const { file, header, rows } = narrow
  const sample = { ...narrow, width: Math.max(narrow.width, ...rows.map(({ cells }) => cells.length)) }
  // A matrix may fill its gaps with a code, which is then its commonest value.
  const gap = form === 'matrix' ? commonest(rows.slice(0, 50).flatMap(({ cells }) => cells)) : ''
  const hasCounts =
    share(
      rows,
      ({ cells: [first, ...rest] }) => +first === rest.filter((cell) => cell && cell !== gap).length,
    ) > 0.9
  const firsts = rows.map(({ cells }) => cells[0])
  const hasUsers =
    header !== undefined || (new Set(firsts).size > 0.99 * rows.length && !/\d\.\d/.test(firsts[0]))
  const start = (form === 'matrix' && matrixStart(sample)) || 1
  const own =
    columnNamed(header?.slice(0, start) ?? [], 'user') ??
    header?.findIndex((name, at) => at < start && hintsAt(name, 'user')) ??
    0
  const guess = {
    user: hasUsers && !hasCounts ? Math.max(0, own) : ROW_NUMBER,
    item: hasUsers || hasCounts ? start : 0,
  }
  const choice = options.columns?.length
    ? statedColumns(sample, options.columns.slice(0, 2), true)
    : { columns: guess, warnings: [] }
  const { user = 0, item = 1 } = choice.columns
  const isMatrix = form === 'matrix'
  const spread: Spread = (cells) =>
    cells.flatMap((cell, column) => {
      if (column < item || column === user || (isMatrix ? GAP.test(cleanCell(cell)) : !cleanCell(cell)))
        return []
      return [
        isMatrix ? [cells[user], header?.[column] ?? `${column - item + 1}`, cell] : [cells[user], cell],
      ]
    })
  const arranged: Arrangement = {
    ...choice,
    columns: { user: Math.min(user, 0), item: 1, ...(isMatrix && { rating: 2 }) },
    form,
    sample: { file, rows: spreadRows(rows, spread), width: isMatrix ? 3 : 2 },
    spread,
    shown: { sample, columns: choice.columns },
  }
  const ask = (cause: string) => ({ ...arranged, problem: asking(sample, cause, guess, form).problem })
  if (options.columns?.length || options.layout) return arranged
  if (isMatrix) return ask(`${file} is a matrix, with a column for each item.`)
  const cause = `The rows of ${file} hold several items each`
  const isSure = hasCounts || (hasUsers && new Set(rows.map((row) => filled(row).length)).size > 1)
  if (!isSure) return ask(`${cause}, and may not name their user.`)
  const reading = hasCounts
    ? 'Each row was read as a user, and its first number as a count'
    : 'The first cell was read as the user'
  return { ...arranged, warnings: [`${cause}. ${reading}.`] }
}

/** Finds how a row holds its items, and with that the columns. */
export async function arrange(sample: Sample, options: ReadOptions, joining?: Joining): Promise<Arrangement> {
  const { layout, columns: stated } = options
  const isRest = !layout && isRagged(sample) && !stated?.[2]
  const form = layout ?? (isRest ? 'rest' : !stated?.length && matrixStart(sample) ? 'matrix' : undefined)
  if (form === 'rest' || form === 'matrix') return acrossRow(sample, form, options)

  const plain = {
    ...(await chooseColumns(sample, options, form === 'list', joining)),
    form: form ?? 'single',
    sample,
  }
  if (form === 'single') return plain
  const { item } = plain.columns
  const isList = (column: number) =>
    holdsLists(sample, column) || (form ? column === item : holdsSeparated(sample, column))
  const isItemName = ({ header }: Sample, column: number) => !header || namePoints(header[column], 'item') > 0
  const isSettled = item !== undefined && (stated?.length || isItemName(sample, item))
  const fitting: Arrangement[] = []
  for (const list of (isSettled ? [item] : allColumns(sample)).filter(isList).slice(0, MOST_LISTS)) {
    const spread = spreadList(sample, list)
    const choice = await chooseColumns(spread.sample, options, true, joining)
    const chosen = choice.columns.item ?? -1
    if (chosen === list || chosen >= sample.width) fitting.push({ ...choice, ...spread, form: 'list' })
    // Spread out, the rows' numbers can pass for users. The whole list is no item in any case.
    else if (list === item) fitting.push({ ...plain, ...spread, form: 'list' })
  }
  const found =
    fitting.find((each) => !each.problem && isItemName(each.sample, each.columns.item!)) ??
    fitting[0] ??
    plain
  const isTie = fitting.length > 1 && !stated?.length && !isItemName(found.sample, found.columns.item!)
  const cause = `${sample.file} has several lists that could hold the items.`
  return isTie ? { ...found, ...asking(found.sample, cause, found.columns) } : found
}
