import type { Constraints } from '../contract/lists'

interface Filter {
  genres?: string[]
  fromYear?: number
  toYear?: number
}

/** Without the genres, or the years, that a data set has lost since the limits were set. */
export function fittedLimits<Limits extends Filter>(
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

/** Such as " with these pins and bans", to follow a claim that holds only under them. */
export function withinLimits({
  pin,
  ban,
  genres,
  fromYear,
  toYear,
  minCandidateRatings,
}: Constraints): string {
  const kinds = [
    pin?.length && 'pins',
    ban?.length && 'bans',
    (genres?.length || fromYear || toYear || minCandidateRatings) && 'limits',
  ].filter((kind) => typeof kind === 'string')
  return kinds.length > 0 ? ` with these ${new Intl.ListFormat('en-GB').format(kinds)}` : ''
}
