import { counted } from '../common/wording'
import type { AskingLimits } from '../contract/lists'
import type { FlowSpec } from './strategy-spec'

function screensOf(
  source: string,
  isAdaptive: boolean,
  { favourites, cards, listPages, pages, pageSize, listLength }: FlowSpec,
): string[] {
  const adaptive = pages > listPages ? [`${counted(pages - listPages, 'adaptive page')} of ${pageSize}`] : []
  if (listPages > 0) {
    const size = listLength === undefined ? pageSize : listPages === 1 ? listLength : `up to ${pageSize}`
    return [`${source} on ${counted(listPages, 'page')} of ${size}`, ...adaptive]
  }
  if (cards === 0) return adaptive
  if (!isAdaptive) return [`${source} on cards`, ...adaptive]
  return [favourites ? 'adaptive cards' : 'Adaptive cards', ...adaptive]
}

/** Such as "Drama, 2 banned". Empty without limits. */
export function limitsLabel({
  genres = [],
  fromYear,
  toYear,
  minCandidateRatings,
  ban = [],
}: AskingLimits): string {
  return [
    genres.join(' or '),
    fromYear === undefined ? '' : `from ${fromYear}`,
    toYear === undefined ? '' : `up to ${toYear}`,
    minCandidateRatings ? `at least ${counted(minCandidateRatings, 'rating')}` : '',
    ban.length > 0 ? `${ban.length} banned` : '',
  ]
    .filter(Boolean)
    .join(', ')
}

/** Such as "Favourites, then 2 adaptive pages of 20". Plain cards go by the name of their source alone. */
export function planLabel(
  source: string,
  isAdaptive: boolean,
  flow: FlowSpec | undefined,
  limits: AskingLimits,
): string {
  const screens = flow ? screensOf(source, isAdaptive, flow) : [source]
  if (flow?.favourites) screens.unshift('Favourites')
  const label = screens.join(', then ')
  const limited = limitsLabel(limits)
  return limited ? `${label} (${limited})` : label
}
