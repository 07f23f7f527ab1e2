import type { Unworded } from '../common/message'
import type { RatingsPreview, Reading } from '../contract/data'
import { REMEMBERED, type Remembered } from '../contract/refresh'
import { previewRatings } from './ratings/preview'
import type { ImportOptions } from './ratings/read-ratings'

type Preview = Unworded<RatingsPreview>

const isPosition = (column: string): boolean => /^\d*$/.test(column.trim())

const settingsIn = (reading: Reading, keys = REMEMBERED): Reading =>
  Object.fromEntries(keys.flatMap((key) => (reading[key] === undefined ? [] : [[key, reading[key]]])))

export const readingOf = ({ titlesPath, ...options }: ImportOptions): Reading =>
  settingsIn({ ...options, titles: titlesPath })

/** What still holds of the last import's reading. */
export function carriedOver(last: Reading, given: Reading, forgotten: Remembered[]): Reading {
  const keys = REMEMBERED.filter((key) => given[key] === undefined && !forgotten.includes(key))
  return { ...settingsIn(last, keys), ...(keys.includes('columns') && { columnsRead: last.columnsRead }) }
}

/** What would state each column: its name if that is its own, and else its position. */
function labelsOf({ header, columnNames: names }: Preview): string[] {
  const isOwn = (name: string, at: number) =>
    header &&
    name !== `Column ${at + 1}` &&
    !isPosition(name) &&
    names.indexOf(name) === names.lastIndexOf(name)
  return names.map((name, at) => (isOwn(name, at) ? name : String(at + 1)))
}

function columnsIn(preview: Preview): string[] {
  const labels = labelsOf(preview)
  return (['user', 'item', 'rating'] as const).map((role) => labels[(preview.columns[role] ?? 0) - 1] ?? '')
}

/** Nothing where a row holds several items, whose columns come and go. */
export async function columnsRead(path: string, options: ImportOptions): Promise<string[] | undefined> {
  const preview = await previewRatings(path, options)
  const columns = columnsIn(preview)
  return preview.layout === 'single' && columns[0] && columns[1] ? columns : undefined
}

/**
 * A guess can come out otherwise on another night, and a position can come to mean another column. So while the
 * columns that were read `last` time are all there, they are read again.
 */
export async function steadyColumns(path: string, options: ImportOptions, last: string[] | undefined) {
  const { columns: stated = [] } = options
  if (!last || (options.layout ?? 'single') !== 'single' || !stated.every(isPosition)) return options.columns
  const preview = await previewRatings(path, options)
  const found = columnsIn(preview)
  if (!preview.problem && found.every((column, role) => column === last[role])) return options.columns
  const labels = labelsOf(preview)
  if (!last.every((column) => column === '' || labels.includes(column))) return options.columns
  // A time that was stated as none stays none. Any other is looked for.
  return stated[3] === '' ? [...last, ''] : last
}
