import { type Clause, clausesOf, whereWith } from '../../common/clauses'
import { InputError } from '../../common/errors'
import { limitsLabel } from '../../common/limits'
import type { Dataset } from '../../contract/data'
import type { ItemFilter } from '../../contract/lists'
import { matcherOf } from './where'

type Today = Pick<Dataset, 'attributes' | 'genres' | 'years' | 'revision'>

function canHold(clause: Clause, { attributes }: Today): boolean {
  try {
    matcherOf(whereWith([clause])!, attributes)
    return true
  } catch (error) {
    if (error instanceof InputError) return false
    throw error
  }
}

/** The parts of stored limits that name a genre or an attribute which is gone, or is now of another kind. */
function lostOf({ genres = [], fromYear, toYear, where }: ItemFilter, dataset: Today) {
  if (dataset.revision === 0) return { genres: [] as string[], clauses: [] }
  const isKnown = (genre: string) =>
    dataset.genres.some((known) => known.toLowerCase() === genre.toLowerCase())
  return {
    genres: genres.filter((genre) => !isKnown(genre)),
    years: dataset.years ? undefined : { fromYear, toYear },
    clauses: clausesOf(where).filter((clause) => !canHold(clause, dataset)),
  }
}

/** Without what a data set has lost since the limits were set. */
export function fittedLimits<Limits extends ItemFilter>(limits: Limits, dataset: Today): Limits {
  const lost = lostOf(limits, dataset)
  const fitted = { ...limits }
  const genres = limits.genres?.filter((genre) => !lost.genres.includes(genre))
  if (lost.genres.length > 0) fitted.genres = genres?.length ? genres : undefined
  if (lost.years) fitted.fromYear = fitted.toYear = undefined
  if (lost.clauses.length > 0)
    fitted.where = whereWith(clausesOf(limits.where).filter((clause) => canHold(clause, dataset)))
  return fitted
}

/** Ignoring a limit lets through what it kept out, which the person should know. Nothing if all of them hold. */
export function ignoredLimitsWarning(all: (ItemFilter | undefined)[], dataset: Today): string | undefined {
  const labels = all.map((limits = {}) => {
    const { genres, years, clauses } = lostOf(limits, dataset)
    return limitsLabel({ genres, ...years, where: whereWith(clauses) })
  })
  const ignored = [...new Set(labels.filter(Boolean))].join(', ')
  return ignored
    ? `The limit “${ignored}” is ignored, since the data has changed and no longer fits it.`
    : undefined
}
