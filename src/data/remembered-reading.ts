import type { Reading, ReadOptions } from '../contract/data'
import { REMEMBERED, type Remembered } from '../contract/refresh'
import type { Layout } from './ratings/layout'
import { allColumns } from './tables/sample'

const isPosition = (column: string): boolean => /^\d*$/.test(column.trim())

const settingsIn = (reading: Reading, keys = REMEMBERED): Reading =>
  Object.fromEntries(keys.flatMap((key) => (reading[key] === undefined ? [] : [[key, reading[key]]])))

export const readingOf = ({ titlesPath, ...options }: ReadOptions & { titlesPath?: string }): Reading =>
  settingsIn({ ...options, titles: titlesPath })

/** What still holds of the last import's reading. */
export function carriedOver(last: Reading, given: Reading, forgotten: Remembered[]): Reading {
  const keys = REMEMBERED.filter((key) => given[key] === undefined && !forgotten.includes(key))
  return { ...settingsIn(last, keys), ...(keys.includes('columns') && { columnsRead: last.columnsRead }) }
}

/** What would state each column: its name if that is its own, and else its position. */
function labelsOf(layout: Layout): string[] {
  const { header: names = [] } = layout
  const isOwn = (name = '') => !isPosition(name) && names.indexOf(name) === names.lastIndexOf(name)
  return allColumns(layout).map((at) => (isOwn(names[at]) ? names[at] : String(at + 1)))
}

function columnsIn(layout: Layout): string[] {
  const labels = labelsOf(layout)
  return (['user', 'item', 'rating'] as const).map((role) => labels[layout.columns[role] ?? -1] ?? '')
}

/** Nothing where the items run across the row, whose columns come and go. */
export function columnsRead(layout: Layout): string[] | undefined {
  const columns = columnsIn(layout)
  return !layout.shown && columns[0] && columns[1] ? columns : undefined
}

/**
 * A guess can come out otherwise on another night, and a position can come to mean another column. So while the
 * columns that were read `last` time are all there, they are read again. Nothing where `layout` can stand.
 */
export function steadyColumns(layout: Layout, stated: string[] = [], last?: string[]): string[] | undefined {
  if (!last || layout.shown || !stated.every(isPosition)) return undefined
  const isAsLast = !layout.problem && columnsIn(layout).every((column, role) => column === last[role])
  const labels = labelsOf(layout)
  if (isAsLast || !last.every((column) => column === '' || labels.includes(column))) return undefined
  // A time that was stated as none stays none. Any other is looked for.
  return stated[3] === '' ? [...last, ''] : last
}
