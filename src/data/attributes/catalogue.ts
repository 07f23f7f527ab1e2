import { compareIds } from '../../common/ids'
import { concerns } from '../../common/message'
import type { AttributeCorrections, Item } from '../../contract/data'
import type { RatingMatrix } from '../../model/ratings/matrix'
import type { RatingsTable } from '../../model/ratings/table'
import { joinedCorrections } from './corrections'
import { asWritten, understood, type Written } from './understand'

/** Puts the items that come after the matrix's own in their places by id, each with an empty column. */
function sortedIn(matrix: RatingMatrix, items: Item[]): { matrix: RatingMatrix; items: Item[] } {
  if (items.length === matrix.itemCount) return { matrix, items }
  const order = [...items.keys()].sort((one, other) => compareIds(items[one].id, items[other].id))
  const indexOf = new Uint32Array(items.length)
  order.forEach((before, index) => (indexOf[before] = index))
  const itemIndex = new Uint32Array(matrix.itemIndex.length)
  for (let entry = 0; entry < itemIndex.length; entry++) itemIndex[entry] = indexOf[matrix.itemIndex[entry]]
  return {
    items: order.map((before) => items[before]),
    matrix: { ...matrix, itemCount: items.length, itemIndex },
  }
}

/** The table with this catalogue, which has the table's own items first and in their order. */
export function withCatalogue(
  table: RatingsTable,
  written: Written,
  corrections?: AttributeCorrections,
): RatingsTable {
  const { matrix, items } = sortedIn(table.matrix, written.items)
  const { warnings, ...catalogue } = understood({ ...written, items }, corrections)
  const standing = table.report.warnings.filter((warning) => !concerns(warning, 'attributeKinds'))
  const rest = { ...table }
  delete rest.spellings
  return { ...rest, matrix, ...catalogue, report: { ...table.report, warnings: [...standing, ...warnings] } }
}

/** Reads the corrected columns from their cells again, so the table needs its spellings. The others stay as they are. */
export function corrected(table: RatingsTable, corrections: AttributeCorrections): RatingsTable {
  const attributeKinds = Object.fromEntries((table.attributes ?? []).map(({ name, kind }) => [name, kind]))
  return withCatalogue(table, asWritten(table), joinedCorrections({ attributeKinds }, corrections))
}
