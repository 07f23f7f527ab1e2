import { signed } from '../../common/wording'
import type { Comparison, ComparisonRow } from '../../contract/comparison'
import { FLOW_LABELS } from '../flows'
import { costAxis, scoreAxis } from './axes'
import { legendOf } from './legend'
import { type Cost, costInWords, type Measure } from './measures'
import { pointLabels } from './point-labels'
import { groupedBy, isBest, judgedRows, seriesOf, wholeNameOf } from '../rows'
import {
  type Attributes,
  cutMark,
  type Drawing,
  line,
  type Point,
  rounded,
  type Shape,
  STYLES,
  symbol,
  text,
} from './shapes'

const HEIGHT = 440
const [TOP, BOTTOM, LEFT] = [44, HEIGHT - 56, 48]
/** The least distance between two points, and between two bars, in pixels. */
const [POINTS_APART, BARS_APART] = [12, 5]
const FADED = 0.14
const UNASKED = 'No questions'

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

/** Moves each point sideways by as little as frees it of those before it, but never far. */
function setApart(points: Point[], haveBars: boolean): void {
  const shifts = Array.from(
    { length: 4 * POINTS_APART + 1 },
    (_, at) => (at % 2 ? 1 : -1) * Math.ceil(at / 2),
  )
  points.forEach((point, at) => {
    const isFree = (x: number) =>
      points
        .slice(0, at)
        .every(
          (other) =>
            Math.hypot(other.x - x, other.y - point.y) >= POINTS_APART &&
            (!haveBars || Math.abs(other.x - x) >= BARS_APART),
        )
    point.x += shifts.find((shift) => isFree(point.x + shift)) ?? 0
  })
}

/** A measure against a cost, with a line for each method in each flow. Nothing if it could not be measured. */
export function qualityPlot(
  comparison: Comparison,
  { measure, cost, difference, isInFocus = () => true, width }: PlotChoice,
): (Drawing & { points: PlottedRow[]; aboutAxes: string }) | undefined {
  const { flows, lookOf } = legendOf(comparison)
  const isNdcg = measure.key === 'ndcg'
  const valueOf = (row: ComparisonRow) => (difference ? row[measure.versus]?.difference : row[measure.key])
  // Among many flows the scores' own intervals would hide the lines, and they decide nothing.
  const intervalOf = (row: ComparisonRow) =>
    difference ? row[measure.versus] : isNdcg && flows.length <= 1 ? row.ndcgInterval : undefined
  const rows = judgedRows(comparison).filter((row) => typeof valueOf(row) === 'number')
  if (rows.length === 0) return undefined

  const level = difference ? 0 : isNdcg ? comparison.noQuestions : undefined
  const heights = rows.flatMap((row) => [valueOf(row), intervalOf(row)?.low, intervalOf(row)?.high])
  const y = scoreAxis(
    heights.filter((height) => typeof height === 'number'),
    level,
    BOTTOM,
    TOP,
  )
  const margin = width / 60
  // One flow's curves are read against each other, and a shift sideways would pass for a lead.
  const hasCurves = flows.length <= 1 && new Set(rows.map(seriesOf)).size < rows.length
  const pitch = hasCurves ? Math.min(8, width / 55) : 22
  const x = costAxis(
    rows.map((row) => row[cost.key]),
    LEFT + margin,
    width - margin,
    pitch,
  )
  const written = (value: number, digits: number) =>
    difference ? signed(value, digits) : value.toFixed(digits)

  const points = rows.map((row, at): PlottedRow => {
    const value = valueOf(row)!
    const tip = `${wholeNameOf(comparison, row)}\n${measure.label} ${written(value, measure.digits)}\n${costInWords(row)}`
    return { row, x: x.places[at], y: y.at(value), tip }
  })
  if (x.columns.length === 0) setApart(points, rows.some(intervalOf))

  const across = (value: number, style: Attributes) =>
    line({ x: LEFT, y: y.at(value) }, { x: width, y: y.at(value) }, style)
  const title = difference ? `${measure.label} minus most-rated’s` : measure.label
  const foot = BOTTOM + 10
  const frame = [
    ...x.columns.map(({ x, width }) => {
      const middle = x + width / 2
      return line(
        { x: middle, y: TOP - 14 },
        { x: middle, y: foot },
        { ...STYLES.column, 'stroke-width': rounded(width) },
      )
    }),
    ...y.ticks.flatMap((tick) => [
      across(tick, STYLES.grid),
      text({ x: LEFT - 8, y: y.at(tick) }, written(tick, y.digits), 'end'),
    ]),
    line({ x: LEFT, y: TOP - 14 }, { x: LEFT, y: foot }, STYLES.axis),
    line({ x: LEFT, y: foot }, { x: width, y: foot }, STYLES.axis),
    ...x.ticks.flatMap(({ cost, x }) => [
      line({ x, y: foot }, { x, y: foot + 4 }, STYLES.axis),
      text({ x, y: foot + 14 }, `${cost}`, 'middle'),
    ]),
    ...(x.cut === undefined ? [] : cutMark({ x: x.cut, y: foot }, 0)),
    ...(y.cut === undefined
      ? []
      : [...cutMark({ x: LEFT, y: y.cut }, 90), text({ x: LEFT - 8, y: BOTTOM }, level!.toFixed(3), 'end')]),
    text({ x: (LEFT + width) / 2, y: HEIGHT - 9 }, cost.label, 'middle'),
    text({ x: 0, y: 8 }, title, 'start'),
    ...(level === undefined ? [] : [across(level, STYLES.base)]),
  ]

  const opacity = (row: ComparisonRow, usual = 1) => (isInFocus(row) ? usual : FADED)
  const allSeries = groupedBy(points, ({ row }) => seriesOf(row))
  const lines = allSeries.map((series): Shape => {
    const { colour, dash } = lookOf(series[0].row)
    const through = series.flatMap((point) => [point.x, point.y].map(rounded)).join(' ')
    const stroke = { stroke: colour, 'stroke-width': 2, 'stroke-dasharray': dash }
    return {
      tag: 'polyline',
      attributes: { points: through, fill: 'none', ...stroke, opacity: opacity(series[0].row) },
    }
  })
  const spans = points.flatMap(({ row, x }) => {
    const interval = intervalOf(row)
    return interval ? { row, low: { x, y: y.at(interval.low) }, high: { x, y: y.at(interval.high) } } : []
  })
  const bars = spans.map(({ row, low, high }) =>
    line(low, high, { stroke: lookOf(row).colour, 'stroke-width': 1.5, opacity: opacity(row, 0.55) }),
  )
  const symbols = points.map((point) => {
    const look = lookOf(point.row)
    return symbol(point, look.symbol, { fill: look.colour, opacity: opacity(point.row) }, point.tip)
  })

  const best = points.find(({ row }) => isBest(comparison, row))
  const ring = ({ x, y }: Point): Shape => ({
    tag: 'circle',
    attributes: { cx: rounded(x), cy: rounded(y), r: 10, ...STYLES.ring },
  })
  const bestName = best ? wholeNameOf(comparison, best.row) : ''
  const hasRoomForName = !difference && bestName.length < width / 16
  const labels = [
    ...(best
      ? [{ of: [best], label: hasRoomForName ? `Best: ${bestName}` : 'Best', style: STYLES.best }]
      : []),
    ...groupedBy(points, ({ row }) => row.flow)
      .filter(
        ([{ row }]) => flows.length > 1 && !difference && !(hasRoomForName && row.flow === best?.row.flow),
      )
      .map((own) => {
        const byHeight = own.toSorted((a, b) => a.y - b.y)
        const of = [...new Set([byHeight[0], byHeight.at(-1)!, own[0], own.at(-1)!])]
        return { of, label: FLOW_LABELS[own[0].row.flow!], style: STYLES.name }
      }),
    ...(level === undefined || difference || y.cut !== undefined
      ? []
      : [
          {
            of: [0.9, 0.5, 0.3].map((part) => ({ x: part * width, y: y.at(level) })),
            label: UNASKED,
            style: STYLES.level,
          },
        ]),
  ]
  const strokes = [
    ...allSeries.flatMap((series) => series.slice(1).map((to, at): [Point, Point] => [series[at], to])),
    ...spans.map(({ low, high }): [Point, Point] => [low, high]),
  ]
  const cuts = [x.cut, y.cut].filter((cut) => cut !== undefined)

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
      ...(y.cut === undefined ? [] : [text({ x: LEFT + 10, y: BOTTOM - 10 }, UNASKED, 'start')]),
      ...pointLabels(labels, points, strokes, [
        { x: LEFT + 4, y: 16 },
        { x: width, y: y.cut ?? foot },
      ]),
    ],
    aboutAxes: [
      x.columns.length > 0
        ? 'Points in one shaded column have the same cost, and the columns are not to scale.'
        : 'The cost is on a logarithmic scale, and points that would hide each other are set a little apart.',
      ...(cuts.length > 0 ? ['Two strokes mark where an empty stretch of an axis is left out.'] : []),
    ].join(' '),
    points,
  }
}
