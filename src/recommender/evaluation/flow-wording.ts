import { counted } from '../../common/wording'
import type { FlowSettings } from '../../contract/comparison'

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

/** What else a score depends on, where it is not as usual. Each can follow a comma. */
export function conditionsInWords({ overlook, adventure }: FlowSettings = {}): string[] {
  return [
    ...(overlook ? [`with ${+(100 * overlook).toPrecision(3)}% of the likes on a page overlooked`] : []),
    ...(adventure ? [`at an adventure of ${adventure}`] : []),
  ]
}
