import type { Cell } from '../../common/csv'
import type { Comparison, ComparisonRow, Difference } from '../../contract/comparison'
import { comparisonCsv, type ComparedData } from '../../compare/report/html/page'
import { judgedRows } from '../../compare/judged-rows'
import { standing } from '../../compare/verdict'
import { shortfallsOf } from '../../compare/report/badly-served'
import { marksInWords, recommenderInWords, splitInWords } from '../../compare/report/explanations'
import { formatsOf } from '../../compare/report/measures'
import { asksNothing, isBest, isRival, leadingRow, sectionsOf, wholeNameOf } from '../../compare/rows'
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

function methodColumns(comparison: Comparison): Column[] {
  const { hasPages } = formatsOf(comparison)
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
    versus(comparison),
  ]
}

function badlyServed(comparison: Comparison): string[] {
  const shortfalls = shortfallsOf(comparison)
  if (shortfalls.length === 0) return []
  const leaders = sectionsOf(comparison).map(({ rows }) => leadingRow(comparison, rows))
  const lines = tableLines({
    header: ['Who is badly served', ...shortfalls.map(({ label }) => label.toLowerCase())],
    rows: [
      ['No questions', ...shortfalls.map(({ label, noQuestions }) => noQuestions.padStart(label.length))],
      ...leaders.map((row) => [
        wholeNameOf(comparison, row),
        ...shortfalls.map(({ label, of }) => of(row).padStart(label.length)),
      ]),
    ],
  })
  return [
    ...lines,
    'Shares who end with no like, or with no hidden like in their top ten; NDCG@10 of a third of newcomers each.',
    '',
  ]
}

export function printedComparison(comparison: Comparison, data: ComparedData): Printable {
  const { verdict, notes, noQuestions, settings } = comparison
  const columns = settings?.flows ? flowColumns(comparison) : methodColumns(comparison)
  const rows = settings?.flows ? sectionsOf(comparison).flatMap(({ rows }) => rows) : judgedRows(comparison)
  return {
    json: comparison,
    csv: comparisonCsv(comparison, data),
    header: columns.map(([heading]) => heading),
    decimals: columns.map(([, , decimals]) => decimals),
    rows: rows.map((row) => columns.map(([, cell]) => cell(row))),
    footer: [
      ...badlyServed(comparison),
      verdict,
      `${splitInWords(comparison)} With no ${settings?.favourites ? 'favourites and no ' : ''}questions NDCG@10 is ${noQuestions.toFixed(3)}.`,
      `Recommendations are by ${recommenderInWords(comparison)}.`,
      ...(rows.some(isRival) ? [marksInWords(comparison)] : []),
      ...notes,
    ],
  }
}
