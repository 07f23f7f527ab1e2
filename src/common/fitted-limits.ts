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
