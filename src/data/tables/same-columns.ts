import { posix } from 'node:path'
import { columnNamed } from './column-names'
import { usualWidth } from './delimiter'
import { claimOf } from './locate'
import { isNumber } from './numbers'
import { openTable } from './open-table'
import { extensionOf, joinedSource, unnumbered } from './parts'
import { type Source, unlessUnreadable } from './source'

const MOST_COMPARED_ROWS = 500_000

/** Nothing for a file that is empty or damaged. That is for the scan to report, if its table is wanted. */
async function peekAt(file: Source): Promise<{ columns: string; isRated: boolean; rows: string[] } | void> {
  const table = await unlessUnreadable(openTable(file, { isHeader: (cells) => !cells.some(isNumber) }))
  if (!table) return
  const names = table.rows[table.isNamed ? 0 : table.headerAt]?.cells
  return {
    columns: names ? (table.isNamed ? [...names].sort() : names).join() : String(usualWidth(table.rows)),
    isRated: (['user', 'rating'] as const).every((role) => columnNamed(names ?? [], role) !== undefined),
    rows: table.rows.slice(names ? 1 + Math.max(0, table.headerAt) : 0).map(({ cells }) => cells.join()),
  }
}

/** All that count, if they have the same columns and none repeats another, as a backup or a sample does. */
async function partsAmong(files: Source[], onlyRated: boolean): Promise<Source[]> {
  const [parts, layouts, seen] = [new Set(files), new Set<string>(), new Set<string>()]
  for (const file of files.length > 1 ? files : []) {
    const table = await peekAt(file)
    if (!table) continue
    if (onlyRated && !table.isRated) {
      parts.delete(file)
      continue
    }
    const rows = [...new Set(table.rows)]
    const isCopy = 2 * rows.filter((row) => seen.has(row)).length > Math.min(rows.length, seen.size)
    if (isCopy || layouts.add(table.columns).size > 1) return []
    if (seen.size < MOST_COMPARED_ROWS) for (const row of rows) seen.add(row)
  }
  return layouts.size > 0 && parts.size > 1 ? [...parts] : []
}

function sharedStart(texts: string[]): string {
  const sorted = [...texts].sort()
  const differing = [...sorted[0], ''].findIndex((sign, at) => sign !== sorted.at(-1)?.[at])
  return sorted[0].slice(0, differing)
}

/** After the folder that they have to themselves, or else after what their names share. */
function pathOf(parts: Source[], others: Source[]): string {
  const folder = sharedStart(parts.map(({ path }) => path)).replace(/[^/]*$/, '')
  const extension = extensionOf(parts[0].name)
  if (folder && !others.some(({ path, name }) => path.startsWith(folder) && extensionOf(name))) {
    return extensionOf(folder.slice(0, -1)) ? folder.slice(0, -1) : `${folder.slice(0, -1)}.${extension}`
  }
  const start = sharedStart(parts.map(({ name }) => name))
  return posix.join(folder, extensionOf(start) ? start : `${start.replace(/\d+$/, '')}*.${extension}`)
}

async function joinedBy(files: Source[], keyOf: (file: Source) => unknown, onlyRated: boolean) {
  const groups = new Map<string, Source[]>()
  for (const file of files.filter((file) => extensionOf(file.name) && keyOf(file))) {
    const key = `${extensionOf(file.name)} ${keyOf(file)}`
    if (!groups.get(key)?.push(file)) groups.set(key, [file])
  }
  let tables = files
  for (const group of groups.values()) {
    const parts = new Set(await partsAmong(group, onlyRated))
    if (parts.size === 0) continue
    const others = tables.filter((file) => !parts.has(file))
    tables = [...others, joinedSource(pathOf([...parts], others), [...parts])]
  }
  return tables
}

/**
 * `files`, with those that have the same columns as one table. Where their names differ in more than numbers, the rows
 * must hold ratings, since the name alone tells likes.csv from dislikes.csv, and none may have a better claim by its name.
 */
export async function withSameColumnsJoined(files: Source[]): Promise<Source[]> {
  const tables = await joinedBy(files, ({ path }) => unnumbered(path), false)
  const best = tables.reduce((least, file) => Math.min(least, claimOf(file)), Infinity)
  return joinedBy(tables, (file) => claimOf(file) === best && file.path.split('/').length, true)
}
