import type { OfferLimits } from '../contract/model-export'
import type { ExportLimits } from '../model/file/contents'
import { boundsOf } from '../common/clauses'

/** What is recorded of the limits that keep anything out, or nothing if none does. */
export function givenLimits(settings: OfferLimits & { attributes?: string[] }): ExportLimits | undefined {
  const { ban, genres, fromYear, toYear, minCandidateRatings, where, only, attributes } = settings
  const sorted = (some: string[] = []) => (some.length > 0 ? [...new Set(some)].sort() : undefined)
  const given = Object.entries({
    ban: sorted(ban),
    genres: sorted(genres),
    fromYear,
    toYear,
    minCandidateRatings,
    where: sorted(boundsOf(where)),
    attributes: sorted(attributes),
    only: only && new Set(only).size,
  }).filter(([, value]) => value !== undefined)
  return given.length > 0 ? Object.fromEntries(given) : undefined
}
