import { columnNamed, nameKey } from '../tables/column-names'
import { follows, type Sample } from '../tables/sample'
import { type Describe, describerFor } from '../titles/item-details'
import { titleColumn } from '../titles/title-column'
import type { Columns } from './columns'
import { withoutReviewTitle } from './id-columns'

/** Titles in the ratings file itself. A plain "name" or "title" there may be the user's or a review's. */
export function inlineTitles(
  sample: Sample,
  { item = -1, user }: Columns,
): { title?: number; describe?: Describe } {
  const { header = [], rows } = sample
  const isOfItem = (column: number) => follows(sample, column, item) && follows(sample, item, column)
  const names = withoutReviewTitle(header).map((name, column) =>
    column === user || (nameKey(name) === 'name' && column !== item && !isOfItem(column)) ? '' : name,
  )
  const title = titleColumn({ ...sample, header: names }, item, isOfItem)
  if ((title ?? columnNamed(names, 'imdb') ?? columnNamed(names, 'tmdb')) === undefined) return {}
  const titleOf = new Map(rows.map(({ cells }) => [cells[item], cells[title ?? -1]]))
  const differing = rows.filter(({ cells }) => titleOf.get(cells[item]) !== cells[title ?? -1]).length
  return differing > 1 + (rows.length - titleOf.size) / 2
    ? {}
    : { title, describe: describerFor(names, title) }
}
