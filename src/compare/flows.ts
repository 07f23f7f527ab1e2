import { counted } from '../common/wording'
import type { ComparisonRow, ComparisonSettings, FlowKind, FlowSettings } from '../contract/comparison'

export const FLOW_LABELS: Record<FlowKind, string> = {
  cards: 'Cards',
  pages: 'Pages',
  'page-then-adaptive': 'A page, then adaptive pages',
  favourites: 'Favourites alone',
  'favourites-then-pages': 'Favourites, then pages',
}

export const FLOWS_ABOUT: Record<FlowKind, string> = {
  cards: 'One question at a time, each on a screen of its own.',
  pages: 'Pages on which to pick likes.',
  'page-then-adaptive': 'The method fills the first page, and later pages adapt to what was picked.',
  favourites: 'A search in which to name a few favourites, and nothing more.',
  'favourites-then-pages': 'A search for favourites, and then pages on which to pick likes.',
}

/** Which screens a comparison has. One that names no flows has the one that its settings make. */
export function formatsOf({
  flows,
  pageSize,
  favourites,
}: Pick<ComparisonSettings, 'flows' | 'pageSize' | 'favourites'>) {
  const kinds = flows ?? [pageSize ? 'pages' : 'cards', ...(favourites ? ['favourites'] : [])]
  return {
    hasCards: kinds.includes('cards'),
    hasPages: kinds.some((flow) => flow !== 'cards' && flow !== 'favourites'),
    hasFavourites: kinds.some((flow) => flow.startsWith('favourites')),
  }
}

/** The settings that hold for a row. Where flows are compared, each takes only its own. */
export function screensOf(flow: FlowKind | undefined, { favourites, pageSize, overlook }: FlowSettings) {
  return {
    ...((flow === undefined || flow.startsWith('favourites')) && { favourites }),
    ...(flow !== 'cards' && flow !== 'favourites' && { pageSize, overlook }),
  }
}

/** "16 questions", "2 pages of 20", "30 items on pages of 20". */
export function lengthInWords(budget: number, { pageSize }: FlowSettings): string {
  if (budget === 0) return 'no questions'
  if (pageSize === undefined) return counted(budget, 'question')
  if (budget <= pageSize) return `1 page of ${budget}`
  return budget % pageSize === 0
    ? `${budget / pageSize} pages of ${pageSize}`
    : `${counted(budget, 'item')} on pages of ${pageSize}`
}

/** "3 favourites and 2 pages of 20". */
export function flowInWords(budget: number, flow: FlowSettings): string {
  const length = lengthInWords(budget, flow)
  return flow.favourites ? `${counted(flow.favourites, 'favourite')} and ${length}` : length
}

/** A row's screens, without its method: "16 cards", "3 favourites and 2 pages of 20". */
export function rowInWords(
  { flow, budget }: Pick<ComparisonRow, 'flow' | 'budget'>,
  settings: FlowSettings,
): string {
  const { favourites = 0, pageSize = budget } = settings
  if (flow === 'cards') return counted(budget, 'card')
  if (flow === 'favourites') return counted(favourites, 'favourite')
  if (flow === 'page-then-adaptive')
    return `1 page of ${pageSize}, then ${counted(Math.ceil(budget / pageSize) - 1, 'adaptive page')}`
  return flowInWords(budget, screensOf(flow, settings))
}
