import { InputError } from '../../common/errors'
import { type Advice, advise, change, set } from '../../common/message'
import { type Setting, SETTINGS } from '../../common/settings'
import { counted, excerpt, listed, quoted } from '../../common/wording'
import type { Item } from '../../contract/data'
import type { Constraints } from '../../contract/lists'
import type { ExportLimits } from '../../model/file/contents'
import { pickMask } from '../../math/masks'
import { sum } from '../../math/sum'
import { boundsOf, whereOf } from '../../common/clauses'
import { matcherOf } from '../../model/catalogue/where'
import type { Reserved } from '../../model/predictors/list'
import { type Catalogue, nameOf } from './catalogue'

/** One limit on what may be asked, recommended or found. */
export interface Filter {
  setting: Setting
  /** Completes "No item is …". */
  description: string
  passes(index: number): boolean
}

export function genresOf(items: Item[]): string[] {
  return [...new Set(items.flatMap(({ genres }) => genres))].sort()
}

/** As the data spells them. */
function genresNamed(items: Item[], typed: string[]): string[] {
  const known = genresOf(items)
  return typed.flatMap((genre) => {
    const found = known.filter((name) => name.toLowerCase() === genre.toLowerCase())
    if (found.length > 0) return found
    const hint =
      known.length === 0 ? 'this data has no genres' : `this data has ${known.slice(0, 40).join(', ')}`
    throw new InputError(`Unknown genre "${genre}": ${hint}.`, { code: 'not-found', setting: 'genres' })
  })
}

/** Those in use. An id that the data never had is refused. */
export function filtersOf(catalogue: Catalogue, limits: Constraints): Filter[] {
  const { where, only, genres = [], fromYear, toYear, minCandidateRatings: least, ban = [] } = limits
  const { table, attributes, counts } = catalogue
  const filters: Filter[] = []
  const add = (setting: Setting, description: string, passes: Filter['passes']) =>
    filters.push({ setting, description, passes })
  const addWhere = (setting: Setting, description: string, part: Constraints) => {
    const matches = matcherOf(whereOf(part) ?? {}, attributes)
    add(setting, description, (index) => matches(table.items[index]))
  }
  if (genres.length > 0) {
    const names = `${genres.length === 1 ? '' : 'any of '}${listed(genres.map((genre) => excerpt(genre)))}`
    addWhere('genres', `listed under ${names}`, { genres: genresNamed(table.items, genres) })
  }
  if ((fromYear ?? -Infinity) > (toYear ?? Infinity))
    throw new InputError(`The first year, ${fromYear}, is after the last, ${toYear}.`)
  if ((fromYear ?? toYear) !== undefined && attributes.every(({ name }) => name !== 'year'))
    throw new InputError('This data has no years, so it cannot be limited by year.')
  if (fromYear !== undefined) addWhere('fromYear', `of ${fromYear} or later`, { fromYear })
  if (toYear !== undefined) addWhere('toYear', `of ${toYear} or earlier`, { toYear })
  if (where) addWhere('where', 'within the filter', { where })
  if (least)
    add(
      'minCandidateRatings',
      `rated at least ${counted(least, 'time')}`,
      (at) => counts.ratings[at] >= least,
    )
  const [shelf, banned] = [only ?? [], ban].map((ids) => new Set(catalogue.indicesOf(ids)))
  if (only) add('only', 'among those to keep to', (index) => shelf.has(index))
  if (ban.length > 0) add('ban', 'unbanned', (index) => !banned.has(index))
  return filters
}

/** 1 for each of the `open` items that passes them all. */
export function passing(catalogue: Catalogue, filters: Filter[], open?: Uint8Array): Uint8Array {
  const mask = open?.slice() ?? new Uint8Array(catalogue.table.items.length).fill(1)
  for (const { passes } of filters)
    for (let index = 0; index < mask.length; index++) if (mask[index] && !passes(index)) mask[index] = 0
  return mask
}

/**
 * Names the filters that leave fewer than `needed` of the `open` items, without those that play no part in it.
 * Nothing where they leave enough, or where there are too few without them.
 */
export function blameFilters(
  catalogue: Catalogue,
  filters: Filter[],
  open: Uint8Array | undefined,
  needed: number,
  noun: (count: number) => string,
): Advice | undefined {
  const leftBy = (some: Filter[]) => sum(passing(catalogue, some, open))
  if (leftBy(filters) >= needed || leftBy([]) < needed) return undefined
  let blamed = filters
  for (const filter of filters) {
    const others = blamed.filter((other) => other !== filter)
    if (leftBy(others) < needed) blamed = others
  }
  const left = leftBy(blamed)
  const all = blamed.map(({ description }) => description).join(' and ')
  const steps = blamed.flatMap(({ setting }, at) => [change(setting), at < blamed.length - 1 ? ', or ' : '.'])
  return advise(`${noun(left)} ${left > 1 ? 'are' : 'is'} ${all}.`, ...steps)
}

export function disallow(allowed: Uint8Array, catalogue: Catalogue, ids: string[]): Uint8Array {
  for (const index of catalogue.indicesOf(ids)) allowed[index] = 0
  return allowed
}

const tooFew =
  (length: number, item: string, none = item) =>
  (left: number) =>
    left === 0 ? `No ${none}` : `A length of ${length} cannot be filled: only ${counted(left, item)}`

/** 1 for each item within the limits. Those that leave fewer than `needed` are refused, by name. */
export function allowedBy(catalogue: Catalogue, limits: Constraints, needed = 0): Uint8Array {
  const filters = filtersOf(catalogue, limits)
  const blame = needed > 0 && blameFilters(catalogue, filters, undefined, needed, tooFew(needed, 'item'))
  if (blame) throw new InputError(blame)
  return passing(catalogue, filters)
}

export const reservedFor = (catalogue: Catalogue, newItems = 0): Reserved | undefined =>
  newItems > 0 ? { count: newItems, items: catalogue.nodeMask(false) } : undefined

/** By node. */
export interface Candidates {
  pinned: number[]
  allowed: Uint8Array
  /** How many nodes may be asked, the pinned ones included. */
  count: number
}

/** What a fixed list may ask. Refuses filters that leave too few items for one of `length`, and names them. */
export function resolveConstraints(catalogue: Catalogue, constraints: Constraints, length = 0): Candidates {
  const { pin = [], ban = [] } = constraints
  const banned = new Set(ban)
  const both = pin.find((id) => banned.has(id))
  if (both !== undefined)
    throw new InputError(`${nameOf(catalogue.itemWithId(both))} is both pinned and banned.`)

  const filters = filtersOf(catalogue, constraints)
  catalogue.requireSomeNode()
  const allowed = pickMask(passing(catalogue, filters, catalogue.nodeMask()), catalogue.nodes.originalIndex)
  const pinned = catalogue.requireNodes(pin)
  for (const node of pinned) allowed[node] = 1
  const count = sum(allowed)
  if (count < length) {
    const unpinned = disallow(catalogue.nodeMask(), catalogue, pin)
    const item = pinned.length > 0 ? 'unpinned item' : 'item'
    const noun = tooFew(length, item, `${item} with enough ratings`)
    const blame = blameFilters(catalogue, filters, unpinned, length - pinned.length, noun)
    if (blame) throw new InputError(blame)
  }
  return { pinned, allowed, count }
}

/** A ban may be for a licence or a law, so none lifts because a flag was left out. Nor does a whole filter. */
export function requireNoneLifted(
  catalogue: Catalogue,
  earlier: Omit<ExportLimits, 'attributes'>,
  limits: ExportLimits = {},
): void {
  const { ban = [], where = [], ...filters } = earlier
  const [banned, gone] = [new Set(limits.ban), new Set(catalogue.goneItems().map(({ id }) => id))]
  // An id that the data does not know cannot be banned.
  const items = ban.filter((id) => !banned.has(id) && (catalogue.has(id) || gone.has(id)))
  const shortBounds = ({ genres, fromYear, toYear }: ExportLimits) =>
    boundsOf(whereOf({ genres, fromYear, toYear }))
  const bounds = new Set([...(limits.where ?? []), ...shortBounds(limits)])
  const dropped = (Object.keys(filters) as (keyof typeof filters)[]).filter(
    (key) => limits[key] === undefined && !bounds.has(shortBounds({ [key]: filters[key] })[0]),
  )
  const unbound = new Set(where.flatMap((bound) => (bounds.has(bound) ? [] : quoted(bound.slice(0, -2)))))
  const lifted = [
    items.length > 0 ? `the ban on ${catalogue.namesOf(items, 5)}` : [],
    dropped.map((key) => `the limit on ${SETTINGS[key].noun} (${String(filters[key])})`),
    unbound.size > 0 ? `the filter on ${listed([...unbound])}` : [],
  ].flat()
  if (lifted.length === 0) return
  const cause = `Nothing was exported, since this would lift what the earlier export had: ${lifted.join('; ')}.`
  const again = set(items.length > 0 ? 'ban' : (dropped[0] ?? 'where'))
  const advice = advise(cause, 'To lift that, ', set('force', true), '. To keep it, ', again, ' again.')
  throw new InputError(advice, { code: 'needs-force' })
}
