import { escapeMarkup } from '../../../common/escape'
import { SIMULATED_NOTICE } from '../../../common/simulated'
import { counted, grouped } from '../../../common/wording'
import { ITEMS, type Vocabulary } from '../../../common/words'
import type { Comparison, ComparisonRow } from '../../../contract/comparison'
import { rowInWords } from '../../flows'
import { verdictGroups } from '../../verdict'
import { limitsInWords, MARKS_RULE, recommenderInWords, splitInWords } from '../explanations'
import { isRival, leadingRow, sectionsOf } from '../../rows'
import { methodOf, repeating } from './method'
import { differencePlot, qualityPlots } from './plot'
import { REPORT_STYLE } from './style'
import { badlyServedTable, resultsTable } from './tables'

/** One page that needs no script and no other file. */
export function comparisonHtml(comparison: Comparison, words = ITEMS): string {
  const { verdict, notes, settings } = comparison
  const question = settings.flows ? 'Which sign-up screen works' : 'Which questions work'
  const title = `${question} on ${escapeMarkup(settings.dataset)}?`
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${REPORT_STYLE}</style>
</head>
<body>
<main>
<p class="kicker">Icebreaker comparison</p>
<h1>${title}</h1>
<div class="verdict">${verdict
    .split('\n')
    .map((line) => `<p>${escapeMarkup(line)}</p>`)
    .join('\n')}</div>
${settings.simulated ? `<p><strong>${SIMULATED_NOTICE}</strong></p>` : ''}
<p class="quiet">${escapeMarkup(factsOf(comparison, words))}</p>
<h2>Quality against effort</h2>
${qualityPlots(comparison)}
<h2>Who is badly served</h2>
${badlyServedTable(comparison)}
${judgedRivals(comparison)
  .map((rivals) => differenceSection(comparison, rivals))
  .join('\n')}
<h2>All results</h2>
${resultsTable(comparison)}
<p class="quiet">Under each figure: its difference from the most-rated list in its group, with the paired 95% interval. ${MARKS_RULE} With no ${settings.favourites ? 'favourites and no ' : ''}questions, NDCG@10 is ${comparison.noQuestions.toFixed(3)}.</p>
${notes.length > 0 ? `<h2>Notes</h2>\n<ul>${notes.map((note) => `<li>${escapeMarkup(note)}</li>`).join('')}</ul>` : ''}
<h2>Method</h2>
${methodOf(comparison, words)}
${repeating(comparison)}
</main>
</body>
</html>
`
}

function factsOf(comparison: Comparison, words: Vocabulary): string {
  const { items, nodes, settings } = comparison
  const catalogue = [
    `${words.count(items)}, ${grouped(nodes)} of them with ${counted(Math.max(settings.minRatings, 1), 'rating')} or more in training`,
    ...(settings.since ? [`ratings since ${settings.since}`] : []),
    `likes above ${settings.neutral}`,
    ...limitsInWords(settings, words),
  ]
  return `A replay of recorded ratings, not a live test. ${splitInWords(comparison)} The test had ${catalogue.join('; ')}. Recommendations are by ${recommenderInWords(comparison)}.`
}

/** The methods that the verdict is about: among flows, those of the leading flow that has any. */
function judgedRivals(comparison: Comparison): ComparisonRow[][] {
  if (!comparison.settings.flows) return verdictGroups(comparison).filter(([row]) => isRival(row))
  const contested = sectionsOf(comparison).flatMap(({ rows }) => (rows.some(isRival) ? [rows] : []))
  const leader = leadingRow(comparison, contested.flat())
  return contested.filter((rows) => rows.includes(leader)).map((rows) => rows.filter(isRival))
}

function differenceSection(comparison: Comparison, rivals: ComparisonRow[]): string {
  return `<h2>Difference from the most-rated list at ${rowInWords(rivals[0], comparison.settings)}</h2>
<figure>${differencePlot(comparison, rivals)}
<figcaption>In NDCG@10, on the same newcomers, with paired 95% intervals. ${MARKS_RULE}</figcaption></figure>`
}
