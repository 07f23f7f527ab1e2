import type { ComparisonRow, Difference } from '../contract/comparison'
import { BASELINE, DEFAULT_INTERVIEW, isMethod } from '../interview/methods/registry'
import { byScore, groupedBy } from './rows'

/** Between flows that cannot be told apart, each further screen must add this share to the score. */
const WORTH_OF_A_SCREEN = 0.01

/** By how much a row's NDCG@10 is above another's, or above that of asking nothing, paired by newcomer. */
export type Lead = (row: ComparisonRow, other?: ComparisonRow) => Omit<Difference, 'clear'>

/** Those that the 95% interval does not put below `top`. */
export const asGoodAs = (top: ComparisonRow, rows: ComparisonRow[], lead: Lead): ComparisonRow[] =>
  rows.filter((row) => lead(top, row).low <= 0)

/** Between methods that cannot be told apart, an order decides, since their scores would follow the seed. */
function placeOf({ method }: ComparisonRow): number {
  if (method === DEFAULT_INTERVIEW) return 0
  if (!isMethod(method)) return 1
  return method === BASELINE ? 2 : 3
}

/**
 * Which to build: first the method for each flow and length, and then one of those. It is never one that the highest
 * score beats. A list with an advantage is taken only if there is nothing else.
 */
export function choose(candidates: ComparisonRow[], lead: Lead): ComparisonRow | undefined {
  const fair = candidates.filter(({ advantaged }) => !advantaged)
  const ranked = [...(fair.length > 0 ? fair : candidates)].sort(byScore)
  const finalists = groupedBy(ranked, ({ flow, budget }) => `${flow} ${budget}`).map(
    (rows) => asGoodAs(rows[0], rows, lead).sort((a, b) => placeOf(a) - placeOf(b))[0],
  )
  const worth = ({ ndcg, screens }: ComparisonRow) => ndcg / (1 + WORTH_OF_A_SCREEN) ** screens
  return asGoodAs(ranked[0], finalists, lead).sort((a, b) => worth(b) - worth(a))[0]
}
