import { advise, type Message, set } from '../common/message'
import { counted, grouped, quoted } from '../common/wording'
import type { Item } from '../contract/data'
import type { ItemChange, RatingChanges } from '../contract/refresh'
import { countByItem } from '../model/ratings/matrix'
import type { RatingsTable } from '../model/ratings/table'
import { searchKey } from '../model/search/search-key'
import { asWritten, type Column, type Written } from './attributes/understand'

const ITEMS_LISTED = 100
/** A few titles are corrected in any month. */
const RETITLED_SHARE = 0.2

/** What a file of titles may be without, since it came from another file. */
const EXTRAS = ['imdbId', 'tmdbId', 'picture', 'description'] as const

export const isTitled = ({ id, title }: Item): boolean => title !== id
const byId = (items: Item[]) => new Map(items.map((item) => [item.id, item]))

/** New ratings often come without their titles, links or pictures. Their items then keep what was known of them. */
function withKnownDetails(items: Item[], known: Item[]): Item[] {
  const knownById = byId(known)
  const lacking = EXTRAS.filter((key) => items.every((item) => item[key] === undefined))
  return items.map((item) => {
    const before = knownById.get(item.id)
    if (!before) return item
    if (!isTitled(item)) {
      return {
        ...before,
        ...item,
        title: before.title,
        attributes: { ...before.attributes, ...item.attributes },
        genres: item.genres.length > 0 ? item.genres : before.genres,
      }
    }
    const extras = lacking.flatMap((key) => (before[key] === undefined ? [] : [[key, before[key]]]))
    return { ...item, ...Object.fromEntries(extras) }
  })
}

/** What a data set's earlier ratings leave to the new ones. */
export interface Legacy {
  /** Missing where their file cannot be read. */
  table?: RatingsTable
  /** The table's, and after them those that had gone before. */
  items: Item[]
}

/**
 * The catalogue that new ratings are to have. One that came with them says which items and columns there are.
 * Otherwise the earlier columns stay, and so do the items that had no rating to be missed by.
 */
export function inherited(table: RatingsTable, hasCatalogue: boolean, legacy: Legacy): Written {
  const [own, known] = [asWritten(table), asWritten({ ...legacy.table, items: legacy.items })]
  const items = withKnownDetails(own.items, known.items)
  const has = (column: Column) => own.columns.some(({ name }) => name === column.name)
  const lacking = hasCatalogue ? [] : known.columns.filter((column) => !has(column))
  // A use comes from the name or from a correction, and a kind from the cells, with the earlier one in mind.
  const columns = [...own.columns, ...lacking].map(({ name, column }) => ({
    name,
    column,
    kind: known.columns.find((earlier) => earlier.name === name)?.kind,
  }))
  if (hasCatalogue || !legacy.table) return { items, columns }

  const knownById = byId(known.items)
  const filled = items.map((item) => {
    const cells = lacking.length > 0 && knownById.get(item.id)?.attributes
    if (!cells) return item
    const kept = Object.entries(cells).filter(([name]) => lacking.some((column) => column.name === name))
    return { ...item, attributes: { ...Object.fromEntries(kept), ...item.attributes } }
  })
  const isRelated = 2 * items.filter(({ id }) => knownById.has(id)).length > items.length
  const { ratings } = countByItem(legacy.table.matrix)
  const unrated = isRelated ? known.items.filter((_, index) => ratings[index] === 0) : []
  return { items: filled.concat(goneFrom(items, unrated)), columns }
}

/** A filter that names one of these no longer works. */
export function attributeWarnings(before: RatingsTable | undefined, after: RatingsTable): string[] {
  return (before?.attributes ?? []).flatMap(({ name, kind }) => {
    const now = after.attributes?.find((attribute) => attribute.name === name)?.kind
    if (!now) return `The attribute ${quoted(name)} is gone.`
    return now === kind || now === 'list'
      ? []
      : `The attribute ${quoted(name)} was a ${kind}, and is now a ${now}.`
  })
}

export function goneFrom(items: Item[], known: Item[]): Item[] {
  const ids = new Set(items.map(({ id }) => id))
  return known.filter(({ id }) => !ids.has(id))
}

/** The items that `other` lacks, the most rated first. */
function itemsBeyond({ items, matrix }: RatingsTable, other: RatingsTable): ItemChange {
  const { ratings } = countByItem(matrix)
  const shared = byId(other.items)
  const beyond = [...items.keys()].filter((index) => !shared.has(items[index].id))
  const listed = beyond.sort((left, right) => ratings[right] - ratings[left]).slice(0, ITEMS_LISTED)
  return {
    count: beyond.length,
    items: listed.map((index) => items[index]).map(({ id, title, year }) => ({ id, title, year })),
  }
}

export type ItemChanges = Pick<RatingChanges, 'added' | 'gone'>

export const itemChanges = (before: RatingsTable | undefined, after: RatingsTable): ItemChanges =>
  before ? { added: itemsBeyond(after, before), gone: itemsBeyond(before, after) } : {}

/** Where the others have kept their titles, it would not be plain that the new ratings came without any. */
export function untitledWarning(read: Item[], items: Item[]): Message[] {
  const untitled = items.filter((item) => !isTitled(item)).length
  if (untitled === 0 || untitled === items.length || read.some(isTitled)) return []
  const cause = `These ratings came without titles. The earlier ones were kept, which leaves ${counted(untitled, 'item')} with only an id.`
  return [advise(cause, 'If you have a file of titles, ', set('titles'), '.')]
}

/** The share of the ids with a title in both whose title differs, and that in words. */
export function retitling(items: Item[], earlier: Item[]): { share: number; text: string } {
  const before = byId(earlier.filter(isTitled))
  const shared = items.filter((item) => isTitled(item) && before.has(item.id))
  const retitled = shared.filter(({ id, title }) => searchKey(title) !== searchKey(before.get(id)!.title))
  if (retitled.length === 0) return { share: 0, text: '' }
  const [{ id, title }] = retitled
  return {
    share: retitled.length / shared.length,
    text:
      `The title changed for ${grouped(retitled.length)} of ${counted(shared.length, 'id')}: ${quoted(id)} was ` +
      `${quoted(before.get(id)!.title)} and is now ${quoted(title)}.`,
  }
}

/** Lists and sessions name items by id, so they would quietly come to mean others. */
export function renumberingWarning(items: Item[], earlier: Item[]): string[] {
  const { share, text } = retitling(items, earlier)
  if (share <= RETITLED_SHARE) return []
  return [`${text} Lists and sessions go by id, so if the items were numbered anew, they now name others.`]
}
