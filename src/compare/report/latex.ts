import { escapeLatex } from '../../common/escape'
import { SIMULATED_NOTICE } from '../../common/simulated'
import { counted, signed } from '../../common/wording'
import type { Comparison, ComparisonRow } from '../../contract/comparison'
import { formatsOf } from '../flows'
import { asksNothing, isBest, isRival, sectionsOf, standing } from '../rows'
import { bestRule, limitsInWords, ownMethodInWords, recommenderInWords, splitInWords } from './explanations'
import { REPEATS } from './measures'

type Column = [heading: string, cell: (row: ComparisonRow) => string]

const MARKS = { better: '^{\\uparrow}', worse: '^{\\downarrow}', unclear: '' }
/** In letters. A longer name wraps, so that the table fits the page of an article. */
const LONGEST_NAME = 16

const line = (cells: string[]) => `${cells.join(' & ')} \\\\`

/** The mark hangs outside the column, so that the digits line up. */
function difference(row: ComparisonRow): string {
  if (!isRival(row)) return ''
  const { difference, low, high } = row.versusMostRated
  const mark = MARKS[standing(row.versusMostRated)]
  const figures = `${signed(difference, 3).replace('−', '-')} \\pm ${((high - low) / 2).toFixed(3)}`
  return `$${figures}$${mark && `\\rlap{$${mark}$}`}`
}

function columnsOf({ results, settings }: Comparison): Column[] {
  const figure = (heading: string, key: keyof ComparisonRow, digits: number): Column => [
    heading,
    (row) => (row[key] as number | null)?.toFixed(digits) ?? '--',
  ]
  const { hasPages } = formatsOf(settings)
  const hasCosts = hasPages || settings.flows !== undefined
  const hasAccuracy = !hasCosts && results.some(({ accuracy }) => accuracy !== null)
  return [
    figure('NDCG@10', 'ndcg', 3),
    ['$\\Delta$ (95\\% CI)', difference],
    figure('Recall@10', 'recall', 3),
    ...(hasAccuracy ? [figure('Accuracy', 'accuracy', 3)] : []),
    ...(hasPages ? [figure(REPEATS.label, 'repeats', 1)] : []),
    hasCosts ? figure('Taps', 'taps', 1) : figure('Answered', 'answered', 1),
  ]
}

function captionOf(comparison: Comparison, rows: ComparisonRow[]): string {
  const { settings, best } = comparison
  const limits = [
    ...(settings.since ? [`ratings since ${settings.since}`] : []),
    ...(settings.overlook ? [`a like on a page is missed with a chance of ${settings.overlook}`] : []),
    ...limitsInWords(settings),
  ]
  const plain = [
    `Recommendations for newcomers on ${settings.dataset}${limits.length > 0 ? ` (${limits.join('; ')})` : ''}.`,
    splitInWords(comparison),
    `Items are ranked by ${recommenderInWords(comparison)}.`,
    ...ownMethodInWords(comparison),
    settings.simulated && SIMULATED_NOTICE,
    formatsOf(settings).hasPages && `${REPEATS.label}: ${REPEATS.about}`,
  ]
  return [
    ...plain.map((sentence) => sentence && escapeLatex(sentence)),
    rows.some(isRival) &&
      '$\\Delta$ is the paired difference in NDCG@10 from the most-rated list in the same group; $\\uparrow$ and $\\downarrow$ mark those that hold at 5\\% after Holm’s correction.',
    best === undefined && 'The highest NDCG@10 of each group is in bold.',
    best && escapeLatex(bestRule('Bold')),
    rows.some(({ advantaged }) => advantaged) && '$\\dagger$~Chosen with the newcomers’ ratings.',
  ]
    .filter(Boolean)
    .join('\n    ')
}

function nameOf(row: ComparisonRow): string {
  const name = asksNothing(row) ? 'Search alone' : escapeLatex(row.label)
  const marked = row.advantaged ? `${name}$^{\\dagger}$` : name
  return row.label.length > LONGEST_NAME ? `\\parbox[t]{7.5em}{\\raggedright ${marked}\\strut}` : marked
}

/** A float to paste into a paper. It needs no package but booktabs. */
export function comparisonLatex(comparison: Comparison): string {
  const { settings, best, noQuestions } = comparison
  const columns = columnsOf(comparison)
  const sections = sectionsOf(comparison)
  const body = sections.flatMap(({ title, rows }) => {
    const screens = settings.flows ? ` (${counted(+rows[0].screens.toFixed(1), 'screen')})` : ''
    return [
      '\\addlinespace',
      line([`\\multicolumn{${columns.length + 1}}{@{}l}{\\emph{${escapeLatex(title + screens)}}}`]),
      ...rows.map((row) => {
        const [name, ndcg, ...rest] = [nameOf(row), ...columns.map(([, cell]) => cell(row))]
        const isBold = best === undefined ? row.ndcg === rows[0].ndcg : isBest(comparison, row)
        const stressed = (cell: string) => (isBold ? `\\textbf{${cell}}` : cell)
        // After the indent, a name that starts with [ or * is no argument of the line before.
        return line([`\\quad ${stressed(name)}`, stressed(ndcg), ...rest])
      }),
    ]
  })
  const rows = [
    '\\toprule',
    line(['Method', ...columns.map(([heading]) => heading)]),
    '\\midrule',
    line(['\\emph{Asking nothing}', noQuestions.toFixed(3), ...columns.slice(1).map(() => '')]),
    ...body,
    '\\bottomrule',
  ]
  const key = ['tab:onboarding', ...(settings.dataset.toLowerCase().match(/[a-z\d]+/g) ?? [])].join('-')
  return String.raw`% Icebreaker comparison. Needs \usepackage{booktabs}.
\begin{table}
  \centering
  \caption{${captionOf(
    comparison,
    sections.flatMap(({ rows }) => rows),
  )}}
  \label{${key}}
  \smallskip
  \small
  \setlength{\tabcolsep}{4pt}
  \begin{tabular}{@{}l${'r'.repeat(columns.length)}@{}}
    ${rows.join('\n    ')}
  \end{tabular}
\end{table}
`
}
