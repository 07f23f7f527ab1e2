import { InputError } from '../../common/errors'
import { type Advice, advise, change } from '../../common/message'
import type { Setting } from '../../common/settings'
import type { Item } from '../../contract/data'
import type { Constraints } from '../../contract/lists'
import { counted, excerpt, listed } from '../../common/wording'
import type { Catalogue } from './catalogue'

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
  const leftBy = (some: Filter[]) =>
    passing(catalogue, some).reduce((sum, ok, node) => sum + ok * open[node], 0)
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
