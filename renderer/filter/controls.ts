import { type Clause, clausesOf, whereOf, whereWith } from '../../src/common/clauses'
import { filterLabels } from '../../src/common/limits'
import { attributeNamed } from '../../src/model/catalogue/where'
import type { AttributeSummary, ItemFilter } from '../contract'

export type Control = 'values' | 'numbers' | 'days' | 'flag'

/** So many values are all shown. More are searched. */
export const FEW_VALUES = 30
const DAY = /^\d{4}-\d\d-\d\d/
const ID_NAME = /(^|[^a-z])(id|isbn\d*|ean|upc|gtin|sku|asin)$/i

/** Nothing where a filter would be of no use: for a text, an id, or one value that every item has. */
export function controlFor(attribute: AttributeSummary, itemCount: number): Control | undefined {
  const { name, kind, use, items, distinct, values } = attribute
  if (kind === 'text' || items === 0 || (distinct === 1 && items === itemCount)) return undefined
  if (name === '$or' || name === '$and') return undefined
  if (kind === 'flag') return 'flag'
  const isUnique = distinct > 0.9 * items
  if (isUnique && ID_NAME.test(name.replace(/(?<=[a-z])(?=I[dD]$)/, ' '))) return undefined
  if (kind === 'number') return 'numbers'
  if (values.every(({ value }) => DAY.test(String(value)))) return 'days'
  return kind === 'name' && use !== 'creator' && isUnique && items > FEW_VALUES ? undefined : 'values'
}

/** A filter's conditions, the shorthand's too, under the attributes' own names. */
export function filterClauses(filter: ItemFilter, attributes: AttributeSummary[]): Clause[] {
  const known = attributeNamed(attributes, 'genres') as AttributeSummary | undefined
  // The shorthand forgives case, and a filter does not.
  const spelt = (genre: string) => {
    const spellings = known?.values.map(({ value }) => String(value)) ?? []
    const same = spellings.filter((each) => each.toLowerCase() === genre.toLowerCase())
    return same.length > 0 ? same : genre
  }
  return clausesOf(whereOf({ ...filter, genres: filter.genres?.flatMap(spelt) })).map((clause) => ({
    ...clause,
    key: attributeNamed(attributes, clause.key)?.name ?? clause.key,
  }))
}

/** With `next` in place of `old`. The others are those that a control cannot show, and they stay. */
export const withClause = (clauses: Clause[], old: Clause | undefined, next: Clause | false): Clause[] => [
  ...(next ? [next] : []),
  ...clauses.filter((clause) => clause !== old),
]

/** In the attributes' order, so that the same choices give the same filter in whatever order they were made. */
export function filterWith(
  { only }: ItemFilter,
  clauses: Clause[],
  attributes: AttributeSummary[],
): ItemFilter {
  const placeOf = ({ key }: Clause) => [...attributes.map(({ name }) => name), '$or'].indexOf(key)
  const where = whereWith(
    [...clauses].sort((a, b) => placeOf(a) - placeOf(b) || a.operator.localeCompare(b.operator)),
  )
  return { ...(where && { where }), ...(only && { only }) }
}

/** How many attributes it limits, and one more for given items. */
export const filterCount = (filter: ItemFilter): number => filterLabels(filter).length
