import { advise, type Message, set } from '../../common/message'
import type { ReadOptions } from '../../contract/data'
import { columnNamed, columnsNamed, isPosition, statedColumn } from '../tables/column-names'
import {
  cellsOf,
  type Choice,
  type Columns,
  mayHoldRatings,
  SET_COLUMNS,
  type Table,
  titlesOnly,
} from './column-contents'
import { byPosition } from './columns-by-position'
import { columnsCalled, exportWithHeader } from './known-exports'
import { counted, listed, quoted } from '../../common/wording'

export type { Columns }

const ROLES = ['user', 'item', 'rating', 'time'] as const

export function isRatingsHeader(cells: string[], options: ReadOptions): boolean {
  const names = (options.columns ?? []).map((name) => name.trim()).filter((name) => !/^\d*$/.test(name))
  if (names.length > 0 && names.every((name) => statedColumn(cells, name) >= 0)) return true
  const has = (role: Parameters<typeof columnNamed>[1]) => columnNamed(cells, role) !== undefined
  // "user1,item1,5" and "u,i,5" are ratings.
  if (cells.some((cell) => /^[\d.]+$/.test(cell)) && !has('rating')) return false
  return (has('item') && (has('user') || has('rating') || has('genres'))) || !!exportWithHeader(cells)
}

/** Many people's exports may be joined into one file, which then has a column of users. */
export function isHistory(table: Table): boolean {
  const { header = [] } = table
  const { history } = exportWithHeader(header) ?? {}
  if (!history) return false
  const user = columnNamed(header, 'user')
  return user === undefined || new Set(cellsOf(table, user)).size <= (history.mostProfiles ?? 1)
}

function describe(header: string[]): string {
  return `Its columns are ${listed(header.map(quoted), 12)}.`
}

function asStated({ file, header, width }: Table, stated: string[]): Choice {
  const columns: Columns = {}
  const refuse = (problem: Message) => ({ columns, problem, warnings: [] })
  if (stated.length > ROLES.length)
    return refuse(advise('There are four columns at most: user, item, rating and time.', ...SET_COLUMNS))
  for (const [at, role] of ROLES.entries()) {
    const name = stated[at]?.trim() ?? ''
    if (name === '') continue
    const column = statedColumn(header ?? [], name)
    if (column < 0 || column >= width) {
      if (isPosition(name))
        return refuse(`${file} has no column ${name}: it has ${counted(width, 'column')}, from 1.`)
      const known = header ? describe(header) : 'It has no header, so give positions, from 1.'
      return refuse(`${file} has no column named ${quoted(name)}. ${known}`)
    }
    const other = ROLES.find((earlier) => columns[earlier] === column)
    if (other)
      return refuse(
        advise(`Column ${quoted(name)} cannot be both the ${other} and the ${role}.`, ...SET_COLUMNS),
      )
    columns[role] = column
  }
  if (columns.user === undefined || columns.item === undefined) {
    return refuse(advise('Both a user and an item column are needed.', ...SET_COLUMNS))
  }
  // Naming the other three should not change which of two repeated ratings wins.
  const time = stated.length < ROLES.length && header ? columnNamed(header, 'time') : undefined
  if (time !== undefined && !Object.values(columns).includes(time)) columns.time = time
  return { columns, warnings: [] }
}

function byName(table: Table, header: string[]): Choice {
  const { file } = table
  const columns: Columns = {}
  const known = exportWithHeader(header)?.ratings
  let problem: Message | undefined
  for (const role of ROLES) {
    const [own] = columnsCalled(header, known?.[role])
    const found = own === undefined ? columnsNamed(header, role) : [own]
    if (found.length > 0) columns[role] = found[0]
    const rival = found.find((column) => table.rows.some(({ cells }) => cells[column] !== cells[found[0]]))
    if (rival !== undefined && role !== 'time') {
      const both = `${quoted(header[found[0]])} and ${quoted(header[rival])}`
      problem ??= advise(`In ${file}, both ${both} could be the ${role} column.`, ...SET_COLUMNS)
    }
  }

  if (isHistory(table)) {
    const cause = `${file} is one person's history, not the ratings of many.`
    problem = advise(cause, { errand: 'startFromHistory' }, '.')
  } else if ((columns.user ?? columns.rating) === undefined && columnNamed(header, 'title') !== undefined) {
    // Reviews may name their item too, but come back to it.
    const items = cellsOf(table, columns.item ?? -1)
    if (new Set(items).size > 0.9 * items.length) return titlesOnly(file)
  }
  const missing = (['user', 'item'] as const).filter((role) => columns[role] === undefined)
  if (missing.length > 0) {
    problem ??= advise(
      `No ${missing.join(' or ')} column was recognised in ${file}. ${describe(header)}`,
      ...SET_COLUMNS,
    )
  }
  if (problem || columns.rating !== undefined) return { columns, problem, warnings: [] }

  const unused = [...header.keys()].filter((column) => !Object.values(columns).includes(column))
  const suspect = unused.find((column) => mayHoldRatings(table, column))
  if (suspect !== undefined) {
    problem = advise(
      `In ${file}, ${quoted(header[suspect])} may hold the ratings.`,
      set('columns'),
      '. To make every row a like, ',
      set('noRating'),
      '.',
    )
  }
  const others = unused.map((column) => header[column]).filter(Boolean)
  const warning = `No rating column was recognised, so every row is a like. Left unread: ${listed(others.map(quoted))}.`
  return { columns, problem, warnings: others.length > 0 && !problem ? [warning] : [] }
}

export function chooseColumns(table: Table, stated?: string[]): Choice {
  if (stated?.length) return asStated(table, stated)
  return table.header ? byName(table, table.header) : byPosition(table)
}
