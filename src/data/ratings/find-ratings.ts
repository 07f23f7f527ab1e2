import type { ReadOptions } from '../../contract/data'
import { columnNamed } from '../tables/column-names'
import { type Located, locateRatings, ratingsFiles } from '../tables/locate'
import { isUnique } from '../tables/sample'
import { type Bundle, type Source, unlessUnreadable } from '../tables/source'
import { readLayout } from './layout'

/** More than this are no handful of related tables. */
const MOST_TABLES = 12

/** How much it is like ratings, as opposed to customers or products. */
async function fitOf(source: Source, options: ReadOptions): Promise<number> {
  const layout = await unlessUnreadable(readLayout(source, options))
  if (!layout) return 0
  const { header = [], columns, problem } = layout
  const isNamed = (['user', 'item'] as const).every((role) => columnNamed(header, role) !== undefined)
  // Many users for an item, and many items for a user.
  const repeats = [columns.user, columns.item].every(
    (column) => column !== undefined && !isUnique(layout, column),
  )
  return isNamed ? 4 : 2 * +repeats + +!problem
}

/** The ratings and the tables beside them. Where the files' names leave a choice, their columns make it. */
export async function findRatings(bundle: Bundle, options: ReadOptions): Promise<Located> {
  let rivals = ratingsFiles(bundle)
  if (rivals.length > 1 && rivals.length <= MOST_TABLES) {
    const fits = await Promise.all(rivals.map((source) => fitOf(source, options)))
    rivals = rivals.filter((_, at) => fits[at] === Math.max(...fits))
  }
  const [ratings] = rivals
  if (rivals.length > 1 || bundle.chosen || !/\.xls[xm]$/i.test(ratings.name))
    return locateRatings(bundle, rivals)
  const { sheetSources } = await import('../tables/workbook/workbook-table')
  return locateRatings({ ...bundle, files: [...(await sheetSources(ratings)), ...bundle.files] }, rivals)
}
