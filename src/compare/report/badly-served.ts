import { counted } from '../../common/wording'
import type { Comparison, ComparisonRow } from '../../contract/comparison'
import { leadingRow, sectionsOf, wholeNameOf } from '../rows'

type Served = Pick<ComparisonRow, 'noLike' | 'noHit' | 'lightRaters' | 'nicheTastes' | 'ndcg'>

/** Never rounds somebody to nobody, or nearly all to all. */
function share(part: number): string {
  const percent = Math.round(100 * part)
  return percent === 0 && part > 0 ? '<1%' : percent === 100 && part < 1 ? '>99%' : `${percent}%`
}

const figuresOf = ({ noLike, noHit, lightRaters, nicheTastes, ndcg }: Served): string[] => [
  ...[noLike, noHit].map(share),
  ...[lightRaters, nicheTastes, ndcg].map((score) => score.toFixed(3)),
]

/**
 * The ways in which an average can hide people whom a flow fails: with no questions, and with the leading method of
 * each flow and length, or with every method.
 */
export function badlyServed(comparison: Comparison, everyMethod = false) {
  const { lightRaters: light, nicheTastes: niche } = comparison.groups
  const terms = {
    'No like': 'The share who end the interview without one like. Lower is better.',
    'No hit': 'The share whose top ten holds none of their hidden likes. Lower is better.',
    'Light raters': `NDCG@10 of the ${counted(light.newcomers, 'newcomer')} with the fewest ratings, ${light.mostRatings} at most.`,
    'Niche tastes': `NDCG@10 of the ${counted(niche.newcomers, 'newcomer')} whose likes are the least popular, among those with about as many ratings.`,
  }
  const unasked = figuresOf({
    noLike: 1,
    noHit: comparison.noQuestionsNoHit,
    lightRaters: light.noQuestions,
    nicheTastes: niche.noQuestions,
    ndcg: comparison.noQuestions,
  })
  const lines = sectionsOf(comparison)
    .flatMap(({ rows }) => (everyMethod ? rows : leadingRow(comparison, rows)))
    .map((row) => ({ row, name: wholeNameOf(comparison, row), figures: figuresOf(row) }))
  return {
    terms,
    headings: [...Object.keys(terms), 'Everyone'],
    lines: [{ row: undefined, name: 'No questions', figures: unasked }, ...lines],
  }
}
