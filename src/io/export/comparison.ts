import { toCsv } from '../../common/csv'
import { conditionsInWords, flowInWords } from '../../recommender/evaluation/flow-wording'
import { judgedRows } from '../../recommender/evaluation/judged-rows'
import { escapeMarkup } from '../../common/markup'
import { SIMULATED_NOTICE } from '../../common/simulated'
import type {
  Comparison,
  ComparisonRow,
  ComparisonSettings,
  Difference,
  FlowSettings,
} from '../../contract/comparison'
import { standing, verdictGroups } from '../../recommender/evaluation/verdict'
import { capitalised } from '../../common/voice'
import { counted, grouped } from '../../common/wording'
import { limitsInWords, methodOf } from './comparison-method'
import { differencePlot, qualityPlot, signed } from './comparison-plot'
import { REPORT_STYLE, seriesStyle, type Strokes } from './comparison-style'
import { BASELINE } from '../../recommender/strategies/registry'

export type ComparedData = Pick<ComparisonSettings, 'dataset' | 'simulated'>

/** Each row repeats what made the comparison, so that the file is one plain table. */
export function comparisonCsv(comparison: Comparison, { dataset, simulated }: ComparedData): string {
  const { split, seed, settings } = comparison
  const provenance = {
    dataset,
    simulated,
    split,
    seed,
    min_ratings: settings?.minRatings,
    neutral: settings?.neutral,
  }
  const flow = {
    favourites: settings?.favourites,
    page_size: settings?.pageSize,
    overlook: settings?.overlook,
    adventure: settings?.adventure,
    limits: limitsInWords(settings).join('; '),
  }
  const versusColumns = (measure: string) =>
    ['difference', 'difference_low', 'difference_high'].map((part) => `${measure}_${part}`)
  const versus = (paired: Difference | null) => [paired?.difference, paired?.low, paired?.high]
  return toCsv(
    [
      ...['method', 'label', 'budget', 'asked', 'psi', 'psi_cut', 'psi_size'],
      ...['ndcg', 'ndcg_low', 'ndcg_high', 'recall', 'accuracy', 'answered'],
      ...['ndcg', 'recall', 'accuracy', 'answered'].flatMap(versusColumns),
      ...Object.keys(provenance),
      ...['screens', 'taps', 'shown', ...Object.keys(flow)],
    ],
    judgedRows(comparison).map((row) => [
      ...[row.method, row.label, row.budget, row.asked, row.psi?.value, row.psi?.cut, row.psi?.size],
      ...[row.ndcg, row.ndcgInterval.low, row.ndcgInterval.high, row.recall, row.accuracy, row.answered],
      ...[
        row.versusMostRated,
        row.recallVersusMostRated,
        row.accuracyVersusMostRated,
        row.answeredVersusMostRated,
      ].flatMap(versus),
      ...Object.values(provenance),
      ...[row.screens, row.taps, row.shown, ...Object.values(flow)],
    ]),
  )
}

/** One page that needs no script and no other file. */
export function comparisonHtml(comparison: Comparison, { dataset, simulated }: ComparedData): string {
  const { verdict, notes, settings } = comparison
  const name = escapeMarkup(dataset)
  const { strokes, css } = seriesStyle(comparison.results)
  const differences = verdictGroups(comparison)
    .filter(([{ method }]) => method !== BASELINE)
    .map((rivals) => differenceSection(rivals, strokes, settings))
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Which questions work on ${name}?</title>
<style>${REPORT_STYLE}${css}</style>
</head>
<body>
<main>
<p class="kicker">Icebreaker comparison</p>
<h1>Which questions work on ${name}?</h1>
<p class="verdict">${escapeMarkup(verdict)}</p>
${simulated ? `<p><strong>${SIMULATED_NOTICE}</strong></p>` : ''}
<p class="quiet">${escapeMarkup(factsOf(comparison).join(' · '))}</p>
<h2>Quality against the number of ${settings?.pageSize ? 'items shown' : 'questions'}</h2>
<figure>${qualityPlot(comparison, strokes)}
<figcaption>NDCG@10 of the recommendations, with 95% intervals. Higher is better. These intervals mostly show how much people differ, so they can overlap where one method clearly wins: the paired differences decide.</figcaption></figure>
${differences.join('\n')}
<h2>All results</h2>
${resultsTable(judgedRows(comparison), strokes, settings)}
<p class="quiet">Under each figure: its difference from the most-rated list, with the paired 95% interval. ▲ and ▼ mark intervals wholly above or below zero. With no ${settings?.favourites ? 'favourites and no ' : ''}questions, NDCG@10 is ${comparison.noQuestions.toFixed(3)}.</p>
${notes.length > 0 ? `<h2>Notes</h2>\n<ul>${notes.map((note) => `<li>${escapeMarkup(note)}</li>`).join('')}</ul>` : ''}
<h2>Method</h2>
${methodOf(settings)}
</main>
</body>
</html>
`
}

function factsOf({ newcomers, trainingUsers, items, split, seed, settings }: Comparison): string[] {
  return [
    counted(newcomers, 'newcomer'),
    counted(trainingUsers, 'training user'),
    counted(items, 'item') + (settings ? ` with ${counted(settings.minRatings, 'rating')} or more` : ''),
    ...(settings ? [`likes above ${settings.neutral}`] : []),
    ...limitsInWords(settings),
    ...(settings?.pageSize ? [`pages of ${settings.pageSize}`] : []),
    ...(settings?.favourites ? [`${counted(settings.favourites, 'favourite')} first`] : []),
    ...conditionsInWords(settings),
    `${split} split`,
    `seed ${seed}`,
  ]
}

function differenceSection(rivals: ComparisonRow[], strokes: Strokes, flow?: FlowSettings): string {
  return `<h2>Difference from the most-rated list at ${flowInWords(rivals[0].budget, flow)}</h2>
<figure>${differencePlot(rivals, strokes)}
<figcaption>In NDCG@10, on the same newcomers, with paired 95% intervals. An interval that crosses zero shows no clear difference.</figcaption></figure>`
}

function resultsTable(results: ComparisonRow[], strokes: Strokes, flow?: FlowSettings): string {
  const answered = flow?.pageSize ? 'Picked' : 'Answered'
  const costs = results.some(({ screens }) => screens !== undefined) ? ['Screens', 'Taps', 'Shown'] : []
  const headings = ['Method', 'NDCG@10', 'Recall@10', 'Accuracy', answered, ...costs, 'Ψ']
  const groups = [...new Set(results.map(({ budget }) => budget))]
    .sort((a, b) => a - b)
    .map((length) => {
      const rows = results.filter(({ budget }) => budget === length).sort((a, b) => b.ndcg - a.ndcg)
      return `<tbody><tr class="group"><th colspan="${headings.length}" scope="rowgroup">${capitalised(flowInWords(length, flow))}</th></tr>
${rows.map((row) => tableRow(row, strokes)).join('\n')}</tbody>`
    })
  return `<div class="scroll" tabindex="0"><table><thead><tr>${headings.map((heading) => `<th scope="col">${heading}</th>`).join('')}</tr></thead>
${groups.join('\n')}</table></div>`
}

const MARKS = { better: '▲ ', worse: '▼ ', unclear: '' }

function tableRow(row: ComparisonRow, strokes: Strokes): string {
  const cell = (value: number | null, versus: Difference | null, digits: number) => {
    if (value === null || versus === null) return '<td>–</td>'
    if (row.method === BASELINE) return `<td>${value.toFixed(digits)}<small>baseline</small></td>`
    const side = standing(versus)
    return `<td>${value.toFixed(digits)}<small class="${side}">${MARKS[side]}${signed(versus.difference, digits)} ± ${((versus.high - versus.low) / 2).toFixed(digits)}</small></td>`
  }
  return [
    `<tr><th scope="row"><i style="background:${strokes.get(row.method)!.colour}"></i>${escapeMarkup(row.label)}`,
    row.asked < row.budget ? `<small>asks only ${grouped(row.asked)}</small></th>` : '</th>',
    cell(row.ndcg, row.versusMostRated, 3),
    cell(row.recall, row.recallVersusMostRated, 3),
    cell(row.accuracy, row.accuracyVersusMostRated, 3),
    cell(row.answered, row.answeredVersusMostRated, 2),
    ...[row.screens, row.taps, row.shown].flatMap((cost) =>
      cost === undefined ? [] : `<td>${+cost.toFixed(1)}</td>`,
    ),
    `<td>${row.psi?.value?.toFixed(3) ?? '–'}</td></tr>`,
  ].join('')
}
