import { argumentOf, flagOf } from '../../common/audience'
import type { Cell } from '../../common/csv'
import type { Value } from '../../common/message'
import type { Comparison, ComparisonRow, Difference } from '../../contract/comparison'
import { formatsOf } from '../../compare/flows'
import { badlyServed, tailTerms } from '../../compare/report/badly-served'
import { comparisonCsv } from '../../compare/report/csv'
import {
  MARKS_RULE,
  ownMethodInWords,
  recommenderInWords,
  splitInWords,
} from '../../compare/report/explanations'
import { comparisonLatex } from '../../compare/report/latex'
import { REPEATS } from '../../compare/report/measures'
import { asksNothing, isBest, isRival, judgedRows, sectionsOf, standing } from '../../compare/rows'
import { exportSettingsOf } from '../../compare/shipping/row'
import { winnerOf } from '../../compare/verdict'
import { OWN_METHOD } from '../../interview/methods/names'
import { isMethod } from '../../interview/methods/registry'
import { type Printable, tableLines } from './output'

type Column = [heading: string, cell: (row: ComparisonRow) => Cell, decimals?: number]

const MARKS = { better: ' ▲', worse: ' ▼', unclear: '' }
const signed = (value: number): string => `${value < 0 ? '' : '+'}${value.toFixed(3)}`
const withInterval = (paired: Difference): string =>
  `${signed(paired.difference)} (${signed(paired.low)} to ${signed(paired.high)})${MARKS[standing(paired)]}`

const methodName = ({ method, label }: ComparisonRow) => (isMethod(method) ? method : label)

/** Remarks go last on the line, so that they move no released column. */
const versus = (comparison: Comparison): Column => [
  'NDCG against most-rated (95%)',
  (row) =>
    [
      isRival(row) && withInterval(row.versusMostRated),
      isBest(comparison, row) && 'best',
      row.advantaged && 'advantaged',
    ]
      .filter(Boolean)
      .join(' '),
]

const repeats = ({ settings }: Comparison): Column[] =>
  formatsOf(settings).hasPages ? [['repeats', (row) => row.repeats, 1]] : []

function methodColumns(comparison: Comparison): Column[] {
  const { hasPages } = formatsOf(comparison.settings)
  return [
    ['method', methodName],
    [hasPages ? 'budget' : 'questions', (row) => row.budget],
    ['screens', (row) => row.screens],
    ['taps', (row) => row.taps],
    ['shown', (row) => row.shown],
    ['Ψ', (row) => row.psi?.value],
    ['NDCG@10', (row) => row.ndcg],
    ['recall', (row) => row.recall],
    ['accuracy', (row) => row.accuracy],
    [hasPages ? 'picked' : 'answered', (row) => row.answered],
    ...repeats(comparison),
    versus(comparison),
  ]
}

/** Fewer, so that a flow's name fits on the line. CSV and JSON have the rest. */
function flowColumns(comparison: Comparison): Column[] {
  const cost = (key: 'screens' | 'taps' | 'shown'): Column => [key, (row) => row[key], 1]
  return [
    ['flow', (row) => row.flow],
    ['method', (row) => (asksNothing(row) ? '' : methodName(row))],
    ...(['screens', 'taps', 'shown'] as const).map(cost),
    ['NDCG@10', (row) => row.ndcg],
    ...repeats(comparison),
    versus(comparison),
  ]
}

/** Without the last column, which the table above it has. */
function badlyServedLines(comparison: Comparison): string[] {
  const { headings, lines } = badlyServed(comparison)
  const labels = headings.slice(0, -1).map((label) => label.toLowerCase())
  const rows = lines.map(({ name, figures }) => [
    name,
    ...labels.map(({ length }, at) => figures[at].padStart(length)),
  ])
  return tableLines({ header: ['Who is badly served', ...labels], rows })
}

/** The flags themselves where they are all that it takes. Lists of ids and filters go better in the file. */
function shippingLines(comparison: Comparison): string[] {
  const winner = winnerOf(comparison)
  if (!winner || winner.method === OWN_METHOD.method) return []
  const settings = Object.entries(exportSettingsOf(comparison, winner))
  const command = 'icebreaker export-site DATA --output signup'
  if (settings.some(([, value]) => typeof value === 'object'))
    return [
      '',
      'To ship the winner, run this again with --format json --output comparison.json, and then:',
      `  ${command} --plan comparison.json`,
    ]
  const flags = settings.map(([key, value]) => `${flagOf(key)} ${argumentOf(value as Value)}`)
  return ['', "To ship the winner, give this result's JSON to --plan, or:", `  ${command} ${flags.join(' ')}`]
}

export function printedComparison(comparison: Comparison): Printable {
  const { verdict, notes, noQuestions, settings } = comparison
  const columns = settings.flows ? flowColumns(comparison) : methodColumns(comparison)
  const rows = settings.flows ? sectionsOf(comparison).flatMap(({ rows }) => rows) : judgedRows(comparison)
  return {
    json: comparison,
    csv: comparisonCsv(comparison),
    latex: comparisonLatex(comparison),
    header: columns.map(([heading]) => heading),
    decimals: columns.map(([, , decimals]) => decimals),
    rows: rows.map((row) => columns.map(([, cell]) => cell(row))),
    footer: [
      ...badlyServedLines(comparison),
      'Shares who end with no like, or with no hidden like in their top ten; NDCG@10 of a third of newcomers each.',
      ...Object.entries(tailTerms(comparison)).map((term) => term.join(': ')),
      '',
      ...verdict.split('\n'),
      '',
      `${splitInWords(comparison)} With no ${settings.favourites ? 'favourites and no ' : ''}questions NDCG@10 is ${noQuestions.toFixed(3)}.`,
      `Recommendations are by ${recommenderInWords(comparison)}.`,
      ...ownMethodInWords(comparison),
      ...(formatsOf(settings).hasPages ? [`${REPEATS.label}: ${REPEATS.about}`] : []),
      ...(rows.some(isRival) ? [MARKS_RULE] : []),
      ...notes,
      ...shippingLines(comparison),
    ],
  }
}
