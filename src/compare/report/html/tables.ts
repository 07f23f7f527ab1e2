import { escapeMarkup } from '../../../common/markup'
import { grouped, signed } from '../../../common/wording'
import type { Comparison, ComparisonRow } from '../../../contract/comparison'
import { standing } from '../../verdict'
import type { Shortfall } from '../badly-served'
import { ADVANTAGED } from '../explanations'
import { legendOf } from '../legend'
import { type Measure, measuresOf } from '../measures'
import { asksNothing, isBest, isRival, leadingRow, nameOf, sectionsOf, wholeNameOf } from '../../rows'

export const MARKS = { better: '▲ ', worse: '▼ ', unclear: '' }

const table = (headings: string[], bodies: string[]) =>
  `<div class="scroll" tabindex="0"><table><thead><tr>${headings.map((heading) => `<th scope="col">${heading}</th>`).join('')}</tr></thead>\n${bodies.join('\n')}</table></div>`

const plain = (figures: (string | number)[]) =>
  figures.map((figure) => `<td>${escapeMarkup(`${figure}`)}</td>`).join('')

function tableRow(comparison: Comparison, row: ComparisonRow, name: string, cells: string): string {
  const best = isBest(comparison, row)
  return [
    `<tr${best ? ' class="best"' : ''}><th scope="row"><i style="background:${legendOf(comparison).lookOf(row).colour}"></i>${escapeMarkup(name)}`,
    best ? '<mark>Best</mark>' : '',
    row.advantaged ? `<small>${ADVANTAGED}</small>` : '',
    row.asked < row.budget ? `<small>asks only ${grouped(row.asked)}</small>` : '',
    `</th>${cells}</tr>`,
  ].join('')
}

function measureCell(row: ComparisonRow, measure: Measure): string {
  const [value, versus, { digits }] = [measure.value(row), measure.versus(row), measure]
  if (value === null || versus === null) return '<td>–</td>'
  if (!isRival(row))
    return `<td>${value.toFixed(digits)}${asksNothing(row) ? '' : '<small>baseline</small>'}</td>`
  const side = standing(versus)
  return `<td>${value.toFixed(digits)}<small class="${side}">${MARKS[side]}${signed(versus.difference, digits)} ± ${((versus.high - versus.low) / 2).toFixed(digits)}</small></td>`
}

export function resultsTable(comparison: Comparison): string {
  const measures = Object.values(measuresOf(comparison))
  const costs = comparison.results.some(({ screens }) => screens !== undefined)
    ? ['Screens', 'Taps', 'Shown']
    : []
  const headings = ['Method', ...measures.map(({ label }) => label), ...costs, 'Ψ']
  const cells = (row: ComparisonRow) =>
    measures.map((measure) => measureCell(row, measure)).join('') +
    plain([
      ...[row.screens, row.taps, row.shown].flatMap((cost) => (cost === undefined ? [] : +cost.toFixed(1))),
      row.psi?.value?.toFixed(3) ?? '–',
    ])
  return table(
    headings,
    sectionsOf(comparison).map(
      ({
        title,
        rows,
      }) => `<tbody><tr class="group"><th colspan="${headings.length}" scope="rowgroup">${title}</th></tr>
${rows.map((row) => tableRow(comparison, row, nameOf(row), cells(row))).join('\n')}</tbody>`,
    ),
  )
}

/** The leading method of each flow and length, under the figures for no questions. */
export function badlyServedTable(comparison: Comparison, shortfalls: Shortfall[]): string {
  const rows = sectionsOf(comparison).map(({ rows }) => {
    const row = leadingRow(comparison, rows)
    const cells = plain([...shortfalls.map(({ of }) => of(row)), row.ndcg.toFixed(3)])
    return tableRow(comparison, row, wholeNameOf(comparison, row), cells)
  })
  const unasked = plain([
    ...shortfalls.map(({ noQuestions }) => noQuestions),
    comparison.noQuestions.toFixed(3),
  ])
  return table(
    ['With its leading method', ...shortfalls.map(({ label }) => label), 'Everyone'],
    [`<tbody><tr><th scope="row">No questions</th>${unasked}</tr>\n${rows.join('\n')}</tbody>`],
  )
}
