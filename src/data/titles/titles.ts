import { InputError } from '../../common/errors'
import type { Change, Message } from '../../common/message'
import { type Monitor, portion } from '../../common/monitor'
import { counted, grouped } from '../../common/wording'
import type { Encoding, Item } from '../../contract/data'
import { joinedColumns, type Written } from '../attributes/understand'
import { withBundle } from '../tables/bundle'
import { columnLabel } from '../tables/column-names'
import { locateTitles } from '../tables/locate'
import { cleanCell, detached } from '../tables/rows'
import { type Bundle, DamagedFile, type Source } from '../tables/source'
import type { Describe, Details } from './item-details'
import { type Fit, joinByFit, joinNote, type Key } from './join'
import { openTitles, type TitlesTable } from './titles-table'
import { unratedItems } from './unrated'

/** What the ratings know of their items. */
export interface Rated extends Partial<Written> {
  items: Item[]
  /** The name of the item column. */
  column?: string
  /** The sheet that they were read from. */
  sheet?: string
  users?: string[]
  /** The other reading, where only their position says which are the users. */
  swapped?: Change
}

/** The items that were given, in their order, and after them those that only the catalogue has. */
export interface Titled extends Written {
  warnings: Message[]
}

/** `unrated` are the items that only a file of links names. */
type Linked = Titled & { keys: Key[]; unrated: Item[] }

function withDetails(items: Item[], details: Map<number, Details>): Item[] {
  return items.map((item, index) => {
    const added = details.get(index)
    if (!added) return item
    const merged = { ...item, ...added }
    if (item.attributes && added.attributes) merged.attributes = { ...item.attributes, ...added.attributes }
    if (added.title && !added.otherTitles) delete merged.otherTitles
    return merged
  })
}

function gaps(name: string, items: Item[]): string[] {
  const untitled = items.filter((item) => !item.sourceTitle).length
  if (untitled === 0) return []
  return [`${name} has no title for ${grouped(untitled)} of ${counted(items.length, 'item')}. Ids stand in.`]
}

/** A file that merely lies beside the others may be a stranger, so it can only warn. */
export const notUsed =
  (source: Source) =>
  (error: unknown): Message[] => {
    if (!(error instanceof InputError) || error instanceof DamagedFile || error.setting === 'encoding')
      throw error
    return [`${source.name} was not used. ${error.message}`]
  }

/** Adds the IMDb and TMDB ids of a file of links. Each of its other ids becomes a key that titles may go by. */
export function addLinks(linked: Linked, source: Source | undefined, monitor: Monitor): Promise<Linked> {
  if (!source) return Promise.resolve(linked)
  const add = async () => {
    const links = await openTitles(source)
    // Its other ids ride along as attributes, which no item keeps.
    const describe: Describe = (cells) => ({
      ...links.describe(cells),
      attributes: Object.fromEntries(links.idColumns.map((at) => [at, detached(cleanCell(cells[at]))])),
    })
    const { joins, rows, misfit } = await joinByFit({ ...links, describe }, linked, portion(monitor, 0, 0.5))
    const [best] = joins
    if (misfit) {
      return { ...linked, warnings: [...linked.warnings, `${source.name} was not used, since ${misfit}.`] }
    }
    const unrated =
      best.hits < rows && !best.key.from
        ? (await unratedItems({ ...links, describe }, best, [], portion(monitor, 0.5, 1))).items
        : []
    const keys = links.idColumns.flatMap((column) => {
      if (column === best.column) return []
      const idIn = (details?: Details) => details?.attributes?.[column] as string | undefined
      const ids = linked.items.map((_, index) => idIn(best.found.get(index)))
      return { name: links.header[column], ids, unratedIds: unrated.map(idIn), from: source.name }
    })
    for (const details of [...best.found.values(), ...unrated]) delete details.attributes
    const [own, ...others] = linked.keys
    return {
      ...linked,
      items: withDetails(linked.items, best.found),
      unrated,
      keys: [{ ...own, unratedIds: unrated.map(({ id }) => id) }, ...others, ...keys],
    }
  }
  return add().catch((error: unknown) => ({
    ...linked,
    warnings: [...linked.warnings, ...notUsed(source)(error)],
  }))
}

/** A stored data set has the ids that its links once gave. */
export function withOwnIds({ items, columns = [], column = '' }: Rated): Linked {
  const known = (['imdbId', 'tmdbId'] as const)
    .filter((name) => items.some((item) => item[name]))
    .map((name) => ({ name, ids: items.map((item) => item[name]), from: 'the data' }))
  const keys = [{ name: column, ids: items.map(({ id }) => id) }, ...known]
  return { items, columns, keys, unrated: [], warnings: [] }
}

export async function titled(
  titles: TitlesTable,
  linked: Linked,
  { joins, rows }: Fit,
  monitor: Monitor,
): Promise<Titled> {
  const { items, warnings } = linked
  const [{ found, clash, hits }] = joins
  const unrated =
    hits < rows ? await unratedItems(titles, joins[0], linked.unrated, monitor) : { items: [], warnings: [] }
  const added = withDetails(items, found)
  const hasTitles = [...found.values()].some((details) => details.title)
  const faults = hasTitles ? [...gaps(titles.table.name, added), ...(clash ? [clash] : [])] : []
  const { table, header, title, isTitleNamed } = titles
  if (hasTitles && !isTitleNamed)
    faults.unshift(`The titles are ${columnLabel(header, title!)} of ${table.name}.`)
  return {
    items: added.concat(unrated.items),
    columns: joinedColumns(linked.columns, titles.columns),
    warnings: [
      ...joinNote(titles, joins, items),
      ...table.warnings,
      ...titles.warnings,
      ...faults,
      ...unrated.warnings,
      ...warnings,
    ],
  }
}

/** Adds the titles that the user named, through the links beside the ratings or beside them. */
export function addTitles(
  rated: Rated,
  titlesPath: string,
  monitor: Monitor,
  encoding?: Encoding,
  ratingsLinks?: Source,
): Promise<Titled> {
  const read = async (bundle: Bundle) => {
    const { titles: source, links } = locateTitles(bundle)
    const first = await addLinks(withOwnIds(rated), ratingsLinks, portion(monitor, 0, 0.2))
    const linked =
      first.items !== rated.items ? first : await addLinks(first, links, portion(monitor, 0.2, 0.4))
    const titles = await openTitles(source)
    const joined = await joinByFit(titles, linked, portion(monitor, 0.4, 0.7))
    if (joined.isFutile) {
      throw new InputError(
        `${source.name} cannot give the titles, since ${joined.misfit}. It needs the ratings' ids, or a links.csv ` +
          'beside it that has both kinds.',
      )
    }
    if (![...joined.joins[0].found.values()].some((details) => Object.keys(details).length > 0)) {
      throw new InputError(`The titles in ${source.name} are all empty.`)
    }
    return titled(titles, linked, joined, portion(monitor, 0.7, 1))
  }
  return withBundle(titlesPath, read, { encoding })
}

/** Refuses a titles file that cannot be used, before the wait for the ratings. Gives its name. */
export function checkTitles(titlesPath: string, encoding?: Encoding): Promise<string> {
  const check = async (bundle: Bundle) => {
    const { titles } = locateTitles(bundle)
    await openTitles(titles)
    return titles.name
  }
  return withBundle(titlesPath, check, { encoding })
}
