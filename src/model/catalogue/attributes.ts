import type { Attribute, AttributeValue } from '../../contract/attributes'
import type { Item } from '../../contract/data'

/** Items, and how their columns are understood. */
export interface Described {
  items: readonly Item[]
  attributes?: readonly Attribute[]
}

/** Programs find these two beside the title, as `item.year` and `item.genres`. */
const USUAL: Attribute[] = [
  { name: 'genres', kind: 'list', use: 'public' },
  { name: 'year', kind: 'number', use: 'public' },
]

export const isUsual = ({ name }: Pick<Attribute, 'name'>): boolean => name === 'year' || name === 'genres'
export const isPublic = ({ use }: Attribute): boolean => use === 'public' || use === 'creator'

export function valueOf(item: Item, name: string): AttributeValue | undefined {
  if (name === 'year') return item.year
  if (name === 'genres') return item.genres.length > 0 ? item.genres : undefined
  return item.attributes && Object.hasOwn(item.attributes, name) ? item.attributes[name] : undefined
}

/** A list's members, or the one value, or none. */
export function membersOf(item: Item, name: string): (string | number | boolean)[] {
  const value = valueOf(item, name) ?? []
  return Array.isArray(value) ? value : [value]
}

/** All that there are, with the genres and the year where any item has them. */
export function attributesOf({ items, attributes = [] }: Described): Attribute[] {
  const unlisted = USUAL.filter(
    ({ name }) =>
      attributes.every((attribute) => attribute.name !== name) &&
      items.some((item) => valueOf(item, name) !== undefined),
  )
  return [...unlisted, ...attributes]
}

/** A copy with the values of these attributes and no others, and with the creators that they name. */
export function withAttributes<Entry extends Item>(item: Entry, attributes: readonly Attribute[]): Entry {
  const copy = { ...item }
  delete copy.attributes
  delete copy.creators
  const values = attributes.flatMap((attribute) => {
    const value = isUsual(attribute) ? undefined : valueOf(item, attribute.name)
    return value === undefined ? [] : [[attribute.name, Array.isArray(value) ? [...value] : value]]
  })
  if (values.length > 0) copy.attributes = Object.fromEntries(values)
  const creators = creatorsOf(item, attributes)
  if (creators.length > 0) copy.creators = creators
  return copy
}

export function creatorsOf(item: Item, attributes: readonly Attribute[]): string[] {
  const names = attributes.flatMap(({ name, use }) => (use === 'creator' ? membersOf(item, name) : []))
  return [...new Set(names.map(String))]
}
