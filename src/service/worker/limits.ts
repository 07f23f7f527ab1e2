import { InputError } from '../../common/errors'
import { type Advice, advise, change, set } from '../../common/message'
import { type Setting, SETTINGS } from '../../common/settings'
import type { Item } from '../../contract/data'
import type { Constraints } from '../../contract/lists'
import { counted, excerpt, listed } from '../../common/wording'
import { sum } from '../../math/sum'
import { type Catalogue, nameOf } from './catalogue'
import type { OfferLimits } from '../../contract/model-export'

/** One limit on what may be asked or recommended. */
export interface Filter {
  setting: Setting
  /** Completes "No item is …". */
  description: string
  passes(item: Item, ratings: number): boolean
}

export function genresOf(items: Item[]): string[] {
  return [...new Set(items.flatMap(({ genres }) => genres))].sort()
}

function genreFilter(items: Item[], genres: string[]): Filter {
  const known = genresOf(items)
  const unknown = genres.find((genre) => !known.some((name) => name.toLowerCase() === genre.toLowerCase()))
  if (unknown !== undefined) {
    const hint =
      known.length === 0 ? 'this data has no genres' : `this data has ${known.slice(0, 40).join(', ')}`
    throw new InputError(`Unknown genre "${unknown}": ${hint}.`, { code: 'not-found', setting: 'genres' })
  }
  const wanted = new Set(genres.map((genre) => genre.toLowerCase()))
  const names = listed(genres.map((genre) => excerpt(genre)))
  return {
    setting: 'genres',
    description: `listed under ${genres.length === 1 ? '' : 'any of '}${names}`,
    passes: (item) => item.genres.some((genre) => wanted.has(genre.toLowerCase())),
  }
}

/** Those in use. An item without a year passes no limit on years. */
export function filtersOf(items: Item[], limits: Constraints): Filter[] {
  const { genres = [], fromYear, toYear, minCandidateRatings: least, ban = [] } = limits
  const filters = genres.length > 0 ? [genreFilter(items, genres)] : []
  const add = (setting: Setting, description: string, passes: Filter['passes']) =>
    filters.push({ setting, description, passes })
  if ((fromYear ?? -Infinity) > (toYear ?? Infinity)) {
    throw new InputError(`The first year, ${fromYear}, is after the last, ${toYear}.`)
  }
  if ((fromYear ?? toYear) !== undefined && items.every(({ year }) => year === undefined)) {
    throw new InputError('This data has no years, so it cannot be limited by year.')
  }
  if (fromYear !== undefined) add('fromYear', `of ${fromYear} or later`, ({ year = NaN }) => year >= fromYear)
  if (toYear !== undefined) add('toYear', `of ${toYear} or earlier`, ({ year = NaN }) => year <= toYear)
  if (least)
    add('minCandidateRatings', `rated at least ${counted(least, 'time')}`, (_, count) => count >= least)
  const banned = new Set(ban)
  if (banned.size > 0) add('ban', 'unbanned', ({ id }) => !banned.has(id))
  return filters
}

/** 1 for each node that passes them all. */
export function passing(catalogue: Catalogue, filters: Filter[]): Uint8Array {
  return catalogue.mask((item, ratings) => filters.every(({ passes }) => passes(item, ratings)))
}

/**
 * Names the filters that leave fewer than `needed` of the `open` nodes, without those that play no part in it.
 * Nothing where they leave enough, or where there are too few without them.
 */
export function blameFilters(
  catalogue: Catalogue,
  filters: Filter[],
  open: Uint8Array,
  needed: number,
  noun: (count: number) => string,
): Advice | undefined {
  const leftBy = (some: Filter[]) => sum(passing(catalogue, some).map((ok, node) => ok * open[node]))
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
  for (const id of ids) {
    const node = catalogue.nodeOf(id)
    if (node !== undefined) allowed[node] = 0
  }
  return allowed
}

export interface Candidates {
  pinned: number[]
  allowed: Uint8Array
  /** How many nodes may be asked, the pinned ones included. */
  count: number
}

/** Refuses filters that leave too few items for a list of `length`, and names them. */
export function resolveConstraints(catalogue: Catalogue, constraints: Constraints, length = 0): Candidates {
  const { pin = [], ban = [] } = constraints
  const banned = new Set(ban)
  const both = pin.find((id) => banned.has(id))
  if (both !== undefined)
    throw new InputError(`${nameOf(catalogue.itemWithId(both))} is both pinned and banned.`)

  const filters = filtersOf(catalogue.table.items, constraints)
  // This also refuses a ban of an unknown id.
  const allowed = disallow(passing(catalogue, filters), catalogue, ban)
  const pinned = catalogue.requireNodes(pin)
  for (const node of pinned) allowed[node] = 1
  const count = sum(allowed)
  if (count < length) {
    const unpinned = disallow(passing(catalogue, []), catalogue, pin)
    const item = pinned.length > 0 ? 'unpinned item' : 'item'
    const blame = blameFilters(catalogue, filters, unpinned, length - pinned.length, (left) =>
      left === 0
        ? `No ${item} with enough ratings`
        : `A length of ${length} cannot be filled: only ${counted(left, item)}`,
    )
    if (blame) throw new InputError(blame)
  }
  return { pinned, allowed, count }
}

/** A ban may be for a licence or a law, so none lifts because a flag was left out. Nor does a whole filter. */
export function requireNoneLifted(
  catalogue: Catalogue,
  { ban = [], ...filters }: OfferLimits,
  limits: OfferLimits = {},
): void {
  const [banned, gone] = [new Set(limits.ban), new Set(catalogue.goneItems().map(({ id }) => id))]
  // An id that the data does not know cannot be banned.
  const items = ban.filter((id) => !banned.has(id) && (catalogue.has(id) || gone.has(id)))
  const dropped = (Object.keys(filters) as (keyof typeof filters)[]).filter(
    (key) => limits[key] === undefined,
  )
  const lifted = [
    items.length > 0 ? `the ban on ${catalogue.namesOf(items, 5)}` : [],
    dropped.map((key) => `the limit on ${SETTINGS[key].noun} (${String(filters[key])})`),
  ].flat()
  if (lifted.length === 0) return
  const cause = `Nothing was exported, since this would lift what the earlier export had: ${lifted.join('; ')}.`
  const again = set(items.length > 0 ? 'ban' : dropped[0])
  const advice = advise(cause, 'To lift that, ', set('force', true), '. To keep it, ', again, ' again.')
  throw new InputError(advice, { code: 'needs-force' })
}
