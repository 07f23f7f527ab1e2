import { counted } from '../../common/wording'
import type { Comparison, ComparisonRow } from '../../contract/comparison'

/** One way in which an average can hide people whom a flow fails. */
export interface Shortfall {
  label: string
  about: string
  of(row: ComparisonRow): string
  /** The same figure where nothing is asked. */
  noQuestions: string
}

const UNKNOWN = '–'
const score = (ndcg?: number) => ndcg?.toFixed(3) ?? UNKNOWN

/** Never rounds somebody to nobody, or nearly all to all. */
function share(part?: number): string {
  if (part === undefined) return UNKNOWN
  const percent = Math.round(100 * part)
  return percent === 0 && part > 0 ? '<1%' : percent === 100 && part < 1 ? '>99%' : `${percent}%`
}

/** None for a result that was made before they were measured. */
export function shortfallsOf({ results, groups, noQuestionsNoHit }: Comparison): Shortfall[] {
  if (results.every(({ noLike }) => noLike === undefined)) return []
  const shares: Shortfall[] = [
    {
      label: 'No like',
      about: 'The share who end the interview without one like. Lower is better.',
      of: (row) => share(row.noLike),
      noQuestions: share(1),
    },
    {
      label: 'No hit',
      about: 'The share whose top ten holds none of their hidden likes. Lower is better.',
      of: (row) => share(row.noHit),
      noQuestions: share(noQuestionsNoHit),
    },
  ]
  if (!groups) return shares
  const { lightRaters, nicheTastes } = groups
  return [
    ...shares,
    {
      label: 'Light raters',
      about: `NDCG@10 of the ${counted(lightRaters.newcomers, 'newcomer')} with the fewest ratings, ${lightRaters.mostRatings} at most.`,
      of: (row) => score(row.lightRaters),
      noQuestions: score(lightRaters.noQuestions),
    },
    {
      label: 'Niche tastes',
      about: `NDCG@10 of the ${counted(nicheTastes.newcomers, 'newcomer')} whose likes are the least popular, among those with about as many ratings.`,
      of: (row) => score(row.nicheTastes),
      noQuestions: score(nicheTastes.noQuestions),
    },
  ]
}
