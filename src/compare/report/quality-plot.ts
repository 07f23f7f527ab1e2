import { signed } from '../../common/wording'
import type { Comparison, ComparisonRow } from '../../contract/comparison'
import { FLOW_LABELS } from '../flows'
import { costAxis, linearAxis } from './axes'
import { legendOf } from './legend'
import { type Cost, costInWords, type Measure } from './measures'
import { pointLabels } from './point-labels'
import { groupedBy, isBest, judgedRows, seriesOf, wholeNameOf } from '../rows'
import {
  type Attributes,
  type Drawing,
  line,
  type Point,
  rounded,
  type Shape,
  STYLES,
  symbol,
  text,
} from './shapes'

const HEIGHT = 400
const [TOP, BOTTOM, LEFT] = [40, HEIGHT - 46, 48]
/** In pixels. Rows of one cost are moved a little apart, so that they do not hide each other. */
const [SPACING, SPREAD] = [8, 64]
const FADED = 0.14

export interface PlotChoice {
  measure: Measure
  cost: Cost
  /** From the most-rated list, in place of the score. */
  difference?: boolean
  /** The other rows are faded. */
  isInFocus?: (row: ComparisonRow) => boolean
  width: number
}

export interface PlottedRow extends Point {
  row: ComparisonRow
  tip: string
}

const bestLabel = (name: string, width: number) => (name.length < width / 16 ? `Best: ${name}` : 'Best')

/** A measure against a cost, with a line for each method in each flow. Nothing if it could not be measured. */
export function qualityPlot(
  comparison: Comparison,
  { measure, cost, difference, isInFocus = () => true, width }: PlotChoice,
): (Drawing & { points: PlottedRow[] }) | undefined {
  const { flows, lookOf } = legendOf(comparison)
  const isNdcg = measure.key === 'ndcg'
  const valueOf = (row: ComparisonRow) => (difference ? row[measure.versus]?.difference : row[measure.key])
  const costOf = (row: ComparisonRow) => row[cost.key]
  // Among many flows the scores' own intervals would hide the lines, and they decide nothing.
  const intervalOf = (row: ComparisonRow) =>
    difference ? row[measure.versus] : isNdcg && flows.length <= 1 ? row.ndcgInterval : undefined
  const rows = judgedRows(comparison).filter((row) => typeof valueOf(row) === 'number')
  if (rows.length === 0) return undefined

  const level = difference ? 0 : isNdcg ? comparison.noQuestions : undefined
  const heights = rows.flatMap((row) => [valueOf(row), intervalOf(row)?.low, intervalOf(row)?.high])
  const y = linearAxis(
    [level, ...heights].filter((height) => typeof height === 'number'),
    BOTTOM,
    TOP,
  )
  const x = costAxis(rows.map(costOf), LEFT + 40, width - 40)
  const written = (value: number, digits: number) =>
    difference ? signed(value, digits) : value.toFixed(digits)

  const points = rows.map((row): PlottedRow => {
    const alike = rows.filter((other) => costOf(other).toFixed(1) === costOf(row).toFixed(1))
    const spacing = Math.min(SPACING, Math.min(SPREAD, width / 12) / alike.length)
    const nudge = (alike.indexOf(row) - (alike.length - 1) / 2) * spacing
    const value = valueOf(row)!
    const tip = `${wholeNameOf(comparison, row)}\n${measure.label} ${written(value, measure.digits)}\n${costInWords(row)}`
    return { row, x: x.at(costOf(row)) + nudge, y: y.at(value), tip }
  })

  const across = (value: number, style: Attributes) =>
    line({ x: LEFT, y: y.at(value) }, { x: width, y: y.at(value) }, style)
  const title = difference ? `${measure.label} minus most-rated’s` : measure.label
  const frame = [
    ...y.ticks.flatMap((tick) => [
      across(tick, STYLES.grid),
      text({ x: LEFT - 8, y: y.at(tick) }, written(tick, y.digits), 'end'),
    ]),
    ...x.ticks.map((tick) => text({ x: x.at(tick), y: BOTTOM + 16 }, `${tick}`, 'middle')),
    text({ x: (LEFT + width) / 2, y: HEIGHT - 9 }, cost.label, 'middle'),
    text({ x: 0, y: 8 }, title, 'start'),
    ...(level === undefined ? [] : [across(level, STYLES.base)]),
  ]

  const opacity = (row: ComparisonRow, usual = 1) => (isInFocus(row) ? usual : FADED)
  const lines = groupedBy(points, ({ row }) => seriesOf(row)).map((series): Shape => {
    const { colour, dash } = lookOf(series[0].row)
    const through = series.flatMap((point) => [point.x, point.y].map(rounded)).join(' ')
    const stroke = { stroke: colour, 'stroke-width': 2, 'stroke-dasharray': dash }
    return {
      tag: 'polyline',
      attributes: { points: through, fill: 'none', ...stroke, opacity: opacity(series[0].row) },
    }
  })
  const bars = points.flatMap(({ row, x }) => {
    const interval = intervalOf(row)
    const look = { stroke: lookOf(row).colour, 'stroke-width': 1.5, opacity: opacity(row, 0.55) }
    return interval ? line({ x, y: y.at(interval.low) }, { x, y: y.at(interval.high) }, look) : []
  })
  const symbols = points.map((point) => {
    const look = lookOf(point.row)
    return symbol(point, look.symbol, { fill: look.colour, opacity: opacity(point.row) }, point.tip)
  })

  const best = points.find(({ row }) => isBest(comparison, row))
  const ring = ({ x, y }: Point): Shape => ({
    tag: 'circle',
    attributes: { cx: rounded(x), cy: rounded(y), r: 11, ...STYLES.ring },
  })
  const highest = groupedBy(points, ({ row }) => row.flow).map((own) =>
    own.reduce((a, b) => (b.y < a.y ? b : a)),
  )
  const labels = [
    ...(best
      ? [{ ...best, label: bestLabel(wholeNameOf(comparison, best.row), width), style: STYLES.best }]
      : []),
    ...highest
      .filter(({ row }) => flows.length > 1 && !difference && row.flow !== best?.row.flow)
      .map((point) => ({ ...point, label: FLOW_LABELS[point.row.flow!], style: STYLES.name })),
    ...(level === undefined || difference
      ? []
      : [{ x: width, y: y.at(level) + 11, label: 'No questions', style: STYLES.level }]),
  ]

  return {
    width,
    height: HEIGHT,
    description: `${title} against ${cost.label.toLowerCase()}, for each ${flows.length > 1 ? 'flow and ' : ''}method. The figures are in the table below.`,
    shapes: [
      ...frame,
      ...bars,
      ...lines,
      ...symbols,
      ...(best ? [ring(best)] : []),
      ...pointLabels(labels, points, [LEFT, width]),
    ],
    points,
  }
}
