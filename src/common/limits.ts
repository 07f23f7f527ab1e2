import type { Constraints, ItemFilter } from '../contract/lists'
import { counted } from './wording'

/** Without the genres, or the years, that a data set has lost since the limits were set. */
export function fittedLimits<Limits extends ItemFilter>(
  limits: Limits,
  dataset: { genres: string[]; years?: object; replacedAt?: string },
): Limits {
  if (dataset.replacedAt === undefined) return limits
  const known = new Set(dataset.genres.map((genre) => genre.toLowerCase()))
  const genres = limits.genres?.filter((genre) => known.has(genre.toLowerCase()))
  const fitted = { ...limits }
  if (genres?.length !== limits.genres?.length) fitted.genres = genres?.length ? genres : undefined
  if (!dataset.years) fitted.fromYear = fitted.toYear = undefined
  return fitted
}

function filterLabels({ genres = [], fromYear, toYear, minCandidateRatings }: Constraints): string[] {
  return [
    genres.join(' or '),
    fromYear === undefined ? '' : `from ${fromYear}`,
    toYear === undefined ? '' : `up to ${toYear}`,
    minCandidateRatings ? `at least ${counted(minCandidateRatings, 'rating')}` : '',
  ].filter(Boolean)
}

/** Such as "Drama, 2 banned". Empty without limits. */
export function limitsLabel({ pin, ban, ...filters }: Constraints): string {
  const named = [pin?.length && `${pin.length} pinned`, ban?.length && `${ban.length} banned`]
  return [...filterLabels(filters), ...named.filter(Boolean)].join(', ')
}

/** Such as " with these pins and bans", to follow a claim that holds only under them. */
export function withinLimits({ pin, ban, ...filters }: Constraints): string {
  const kinds = [pin?.length && 'pins', ban?.length && 'bans', filterLabels(filters).length && 'limits']
  const given = kinds.filter((kind) => typeof kind === 'string')
  return given.length > 0 ? ` with these ${new Intl.ListFormat('en-GB').format(given)}` : ''
}
