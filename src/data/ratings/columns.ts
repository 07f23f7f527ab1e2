import { advise, type Change, likely, type Message, set } from '../../common/message'
import { counted, listed, quoted } from '../../common/wording'
import type { ReadOptions, RowLayout } from '../../contract/data'
import { columnNamed, isPosition, statedColumn } from '../tables/column-names'
import type { Sample } from '../tables/sample'
import { exportWithHeader } from './known-exports'

const ROLES = ['user', 'item', 'rating', 'time'] as const
/** The user's column, where each row is a user. */
export const ROW_NUMBER = -1

/** Indices from 0. */
export type Columns = Partial<Record<(typeof ROLES)[number], number>>

export interface Choice {
  columns: Columns
  /** The column that holds the kinds of event, such as view and skip. */
  kinds?: number
  problem?: Message
  warnings: Message[]
}

export function isRatingsHeader(cells: string[], options: ReadOptions): boolean {
  const names = (options.columns ?? []).map((name) => name.trim()).filter((name) => !/^\d*$/.test(name))
  if (names.length > 0 && names.every((name) => statedColumn(cells, name) >= 0)) return true
  const has = (role: Parameters<typeof columnNamed>[1]) => columnNamed(cells, role) !== undefined
  // "user1,item1,5" and "u,i,5" are ratings.
  if (cells.some((cell) => /^[\d.]+$/.test(cell)) && !has('rating')) return false
  if (has('item') ? has('user') || has('rating') || has('genres') : has('user') && has('rating')) return true
  return exportWithHeader(cells) !== undefined
}

export const describe = (header?: string[]): string =>
  header ? ` Its columns are ${listed(header.map(quoted), 12)}.` : ''

/** The setting that states these columns: by their names where those are plain, and else by position. */
export function stating({ header = [] }: Sample, columns: Columns, layout?: RowLayout): Change {
  const names = ROLES.map((role) => {
    const column = columns[role]
    if (column === undefined) return ''
    const name = header[column] ?? ''
    return /^[\p{L}_][\p{L}\d_.]{0,40}$/u.test(name) && statedColumn(header, name) === column
      ? name
      : `${column + 1}`
  })
  while (names.at(-1) === '') names.pop()
  return { ...set('columns', names), ...(layout && { and: set('layout', layout) }) }
}

/** Refuses an ambiguous file, with the likeliest reading as settings to paste. */
export const asking = (sample: Sample, cause: string, columns: Columns, layout?: RowLayout): Choice => ({
  columns,
  problem: likely(cause, stating(sample, columns, layout)),
  warnings: [],
})

/** `holdsSeveral` says that a row has several items, and so may be a user by itself. */
export function statedColumns(
  { file, header, width }: Sample,
  stated: string[],
  holdsSeveral: boolean,
): Choice {
  const columns: Columns = {}
  const refuse = (problem: Message) => ({ columns, problem, warnings: [] })
  const again = (cause: string) => refuse(advise(cause, set('columns'), '.'))
  if (stated.length > ROLES.length)
    return again('There are four columns at most: user, item, rating and time.')
  for (const [at, role] of ROLES.entries()) {
    const name = stated[at]?.trim() ?? ''
    if (name === '') continue
    const column = statedColumn(header ?? [], name)
    const isRowNumber = holdsSeveral && role === 'user' && name === '0'
    if ((column < 0 && !isRowNumber) || column >= width) {
      if (isPosition(name))
        return refuse(`${file} has no column ${name}: it has ${counted(width, 'column')}, from 1.`)
      const known = describe(header) || ' It has no header, so give positions, from 1.'
      return refuse(`${file} has no column named ${quoted(name)}.${known}`)
    }
    const other = ROLES.find((earlier) => columns[earlier] === column)
    if (other) return again(`Column ${quoted(name)} cannot be both the ${other} and the ${role}.`)
    columns[role] = column
  }
  const isWhole = columns.user !== undefined && columns.item !== undefined
  return isWhole ? { columns, warnings: [] } : again('Both a user and an item column are needed.')
}
