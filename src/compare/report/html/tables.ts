import { escapeMarkup } from '../../../common/escape'
import { grouped, signed } from '../../../common/wording'
import type { Comparison, ComparisonRow, Difference } from '../../../contract/comparison'
import { formatsOf } from '../../flows'
import { asksNothing, isBest, isRival, sectionsOf, standing } from '../../rows'
import { badlyServed } from '../badly-served'
import { ADVANTAGED } from '../explanations'
import { legendOf } from '../legend'
import { type Measure, measuresOf, REPEATS } from '../measures'
import { definitions } from './method'

const MARKS = { better: '▲ ', worse: '▼ ', unclear: '' }

/** "▲ +0.021 ± 0.004". */
export const withMargin = (versus: Difference, digits: number): string =>
  `${MARKS[standing(versus)]}${signed(versus.difference, digits)} ± ${((versus.high - versus.low) / 2).toFixed(digits)}`

const table = (headings: string[], bodies: string[][]) =>
  `<div class="scroll" tabindex="0"><table><thead><tr>${headings.map((heading) => `<th scope="col">${heading}</th>`).join('')}</tr></thead>\n${bodies.map((rows) => `<tbody>${rows.join('\n')}</tbody>`).join('\n')}</table></div>`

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
  const [value, versus, { digits }] = [row[measure.key], row[measure.versus], measure]
  if (value === null || versus === null) return '<td>–</td>'
  if (!isRival(row))
    return `<td>${value.toFixed(digits)}${asksNothing(row) ? '' : '<small>baseline</small>'}</td>`
  return `<td>${value.toFixed(digits)}<small class="${standing(versus)}">${withMargin(versus, digits)}</small></td>`
}

export function resultsTable(comparison: Comparison): string {
  const measures = measuresOf(comparison)
  const { hasPages } = formatsOf(comparison.settings)
  const labels = [...measures, ...(hasPages ? [REPEATS] : [])].map(({ label }) => label)
  const headings = ['Method', ...labels, 'Screens', 'Taps', 'Shown', 'Ψ']
  const cells = (row: ComparisonRow) =>
    measures.map((measure) => measureCell(row, measure)).join('') +
    plain(hasPages ? [row.repeats.toFixed(1)] : []) +
    plain([row.screens, row.taps, row.shown].map((cost) => +cost.toFixed(1))) +
    plain([row.psi?.value?.toFixed(3) ?? '–'])
  const bodies = sectionsOf(comparison).map(({ title, rows }) => [
    `<tr class="group"><th colspan="${headings.length}" scope="rowgroup">${title}</th></tr>`,
    ...rows.map((row) => tableRow(comparison, row, row.label, cells(row))),
  ])
  return table(headings, bodies)
}

export function badlyServedTable(comparison: Comparison): string {
  const { terms, headings, lines } = badlyServed(comparison)
  const body = lines.map(({ row, name, figures }) =>
    row
      ? tableRow(comparison, row, name, plain(figures))
      : `<tr><th scope="row">${name}</th>${plain(figures)}</tr>`,
  )
  return `${table(['With its leading method', ...headings], [body])}
<div class="quiet">${definitions(Object.entries(terms))}</div>`
}
