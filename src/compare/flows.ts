import { counted } from '../common/wording'
import type { ComparisonRow, FlowKind, FlowSettings } from '../contract/comparison'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../model/predictors/registry'
import type { Request } from './request'

export const FLOW_LABELS: Record<FlowKind, string> = {
  cards: 'Cards',
  pages: 'Pages',
  'page-then-adaptive': 'A page, then adaptive pages',
  favourites: 'Favourites alone',
  'favourites-then-pages': 'Favourites, then pages',
}

/** The settings that hold for a row. Where flows are compared, each takes only its own. */
export function screensOf(
  { flow }: Pick<ComparisonRow, 'flow'>,
  { favourites, pageSize, overlook }: FlowSettings = {},
): Omit<FlowSettings, 'adventure'> {
  return {
    ...((flow === undefined || flow.startsWith('favourites')) && { favourites }),
    ...(flow !== 'cards' && flow !== 'favourites' && { pageSize, overlook }),
  }
}

/** "16 questions", "2 pages of 20", "30 items on pages of 20". */
export function lengthInWords(budget: number, { pageSize }: FlowSettings = {}): string {
  if (budget === 0) return 'no questions'
  if (pageSize === undefined) return counted(budget, 'question')
  if (budget <= pageSize) return `1 page of ${budget}`
  return budget % pageSize === 0
    ? `${budget / pageSize} pages of ${pageSize}`
    : `${counted(budget, 'item')} on pages of ${pageSize}`
}

/** "3 favourites and 2 pages of 20". */
export function flowInWords(budget: number, flow: FlowSettings = {}): string {
  const length = lengthInWords(budget, flow)
  return flow.favourites ? `${counted(flow.favourites, 'favourite')} and ${length}` : length
}

/** A row's screens, without its method: "16 cards", "3 favourites and 2 pages of 20". */
export function rowInWords(row: Pick<ComparisonRow, 'flow' | 'budget'>, settings: FlowSettings = {}): string {
  const { flow, budget } = row
  const { favourites = 0, pageSize = budget } = settings
  if (flow === 'cards') return counted(budget, 'card')
  if (flow === 'favourites') return counted(favourites, 'favourite')
  if (flow === 'page-then-adaptive')
    return `1 page of ${pageSize}, then ${counted(budget / pageSize - 1, 'adaptive page')}`
  return flowInWords(budget, screensOf(row, settings))
}

export type Ranking = FlowSettings & Pick<Request, 'predictor' | 'predictorCommand'>

/** What else a score depends on. Each can follow a comma. */
export function conditionsInWords(settings: Ranking = {}): string[] {
  const { overlook, adventure, predictor = DEFAULT_PREDICTOR, predictorCommand } = settings
  const { label, isAdventurous } = PREDICTORS[predictor]
  const conditions = overlook
    ? [`with ${+(100 * overlook).toPrecision(3)}% of the likes on a page overlooked`]
    : []
  if (predictorCommand !== undefined) return [...conditions, 'under your own recommender']
  if (predictor !== DEFAULT_PREDICTOR) conditions.push(`under the predictor “${label}”`)
  if (isAdventurous && adventure !== undefined) conditions.push(`at an adventure of ${adventure}`)
  return conditions
}
