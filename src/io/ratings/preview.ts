import { InputError, unwordedOf } from '../../common/errors'
import type { Unworded } from '../../common/message'
import { unmonitored } from '../../common/monitor'
import type { RatingsPreview } from '../../contract/data'
import { blameDamage, withBundle } from '../tables/bundle'
import { itemColumnOf, type Layout, readLayout } from './layout'
import { locateRatings } from '../tables/locate'
import type { ImportOptions } from './read-ratings'
import { isHistory } from './columns'
import { countWhere } from './scale'
import { scanRatings } from './scan'
import { sampleSince } from './since'
import { DamagedFile } from '../tables/source'
import { findTitles } from '../titles/find-titles'
import { checkTitles } from '../titles/titles'
import { excerpt } from '../../common/wording'

const SHOWN_ROWS = 10
const SHOWN_COLUMNS = 100
const SAMPLE_LINES = 110_000

function describeLayout({
  table,
  file,
  encoding,
  delimiter,
  decimal,
  header,
  width,
  rows,
  columns,
  warnings,
}: Layout): Unworded<RatingsPreview> {
  const shown = [...Array(Math.min(width, SHOWN_COLUMNS)).keys()]
  return {
    file,
    format: table.format,
    isNamed: table.isNamed,
    ...(isHistory({ file, header, rows, width }) && { isHistory: true }),
    ...(table.sheets && { sheets: table.sheets.names }),
    ...(table.sheets && !table.sheets.problem && { sheet: table.sheets.read }),
    encoding,
    delimiter,
    decimal: decimal ?? '.',
    header: header !== undefined,
    columnNames: shown.map((column) => excerpt(header?.[column] || `Column ${column + 1}`, 200)),
    rows: rows
      .slice(0, SHOWN_ROWS)
      .map(({ cells }) => shown.map((column) => excerpt(cells[column] ?? '', 200))),
    columns: Object.fromEntries(Object.entries(columns).map(([role, column]) => [role, column + 1])),
    warnings,
  }
}

/** As the scan counted them. Where a problem kept it from starting, as the first rows have them. */
function eventsOf({ events, problem, rows }: Layout): Pick<RatingsPreview, 'events'> {
  if (!events) return {}
  for (const { cells } of problem ? rows : []) if (cells[events.column]) events.rate(cells[events.column])
  return { events: events.commonest }
}

/** How `readRatings` would read a file, judged by its start. What the user can correct is a `problem`, not an error. */
export function previewRatings(path: string, options: ImportOptions = {}): Promise<Unworded<RatingsPreview>> {
  return withBundle(path, async (bundle) => {
    const located = locateRatings(bundle)
    const { ratings } = located
    let layout: Layout
    try {
      layout = await readLayout(ratings, options)
    } catch (error) {
      // If it is the user's own settings that fail, the rows are shown as they are without them.
      const plain = await readLayout(ratings, { sheet: options.sheet })
        .catch(() => readLayout(ratings, {}))
        .catch(() => blameDamage(ratings, error))
      layout = { ...plain, problem: unwordedOf(error) }
    }
    const preview = describeLayout(layout)
    try {
      const titlesFile =
        options.titlesPath === undefined
          ? (await findTitles(located, itemColumnOf(layout)))?.name
          : await checkTitles(options.titlesPath, options.encoding)
      if (titlesFile) preview.titlesFile = titlesFile
      const { table: all, whole } = await scanRatings(layout, options, unmonitored, SAMPLE_LINES)
      const table = sampleSince(all, whole, layout.columns.time !== undefined, options.since)
      const { value, neutral } = table.matrix
      const { skipped, skippedRows, scale, warnings } = table.report
      const likes = countWhere(value, neutral, Infinity)
      const dislikes = countWhere(value, -Infinity, neutral)
      const sample = { whole, ratings: value.length, likes, dislikes, skipped, skippedRows, scale }
      return { ...preview, ...eventsOf(layout), sample, warnings }
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof DamagedFile) throw error
      return { ...preview, ...eventsOf(layout), problem: unwordedOf(error) }
    }
  })
}
