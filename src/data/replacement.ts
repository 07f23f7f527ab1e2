import { advise, type Message, set } from '../common/message'
import { counted, grouped, quoted } from '../common/wording'
import type { Item } from '../contract/data'
import type { ItemChange, RatingChanges } from '../contract/refresh'
import { countByItem } from '../model/ratings/matrix'
import type { RatingsTable } from '../model/ratings/table'
import { searchKey } from '../model/search/search-key'

const ITEMS_LISTED = 100
/** A few titles are corrected in any month. */
const RETITLED_SHARE = 0.2

/** What a file of titles may be without, since it came from another file. */
const EXTRAS = ['imdbId', 'tmdbId', 'picture', 'description'] as const

export const isTitled = ({ id, title }: Item): boolean => title !== id
const byId = (items: Item[]) => new Map(items.map((item) => [item.id, item]))

/** New ratings often come without their titles, links or pictures. Their items then keep what was known of them. */
export function withKnownDetails(items: Item[], known: Item[]): Item[] {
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
        genres: item.genres.length > 0 ? item.genres : before.genres,
      }
    }
    const extras = lacking.flatMap((key) => (before[key] === undefined ? [] : [[key, before[key]]]))
    return { ...item, ...Object.fromEntries(extras) }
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
