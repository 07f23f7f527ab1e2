import { InputError } from '../../common/errors'
import { counted, quoted } from '../../common/wording'
import { LABEL_COLUMN, NO_LABEL } from './labels'
import type { Point } from './neighbours'
import { ambiguityCheck, isNumber, toNumber } from '../../data/tables/numbers'
import { pointColumns } from './point-columns'
import { columnLabel, wholeKey } from '../../data/tables/column-names'
import { faultAt, firstRows, rowsOf, wordRows } from '../../data/tables/lines'
import type { Row, TextFile } from '../../data/tables/lines'

/** Every pair of points is measured. */
const MAX_POINTS = 100_000
const FEATURE = /^(\d{1,9}):(.*)$/

export interface PointOptions {
  header?: boolean
  labelColumn?: string
}

interface LabelledPoint extends Point {
  line: number
  label: string
}

function svmlightPoints(source: TextFile): LabelledPoint[] {
  const rows = wordRows(source, /#.*/)
  return rows.map(({ line, cells }, index) => {
    const hasLabel = !cells[0].includes(':')
    const features = cells
      .slice(Number(hasLabel))
      .filter((cell) => !cell.startsWith('qid:'))
      .map((cell) => {
        const [, axis, value = ''] = FEATURE.exec(cell) ?? []
        if (!Number.isNaN(toNumber(value))) return { axis: Number(axis), value: toNumber(value) }
        throw faultAt(source, line, `${quoted(cell)} is not a feature and its value, such as 12:0.5.`)
      })
      .sort((left, right) => left.axis - right.axis)
    const repeated = features.find(({ axis }, at) => axis === features[at - 1]?.axis)
    if (repeated) throw faultAt(source, line, `feature ${repeated.axis} is given twice.`)
    return {
      id: String(index + 1),
      line,
      label: hasLabel ? cells[0].replace(/^\+/, '') : '',
      axes: Int32Array.from(features, ({ axis }) => axis),
      values: Float64Array.from(features, ({ value }) => value),
    }
  })
}

/** The header, if there is one, and the first rows of points. Rows above both are titles. */
function tableTop(source: TextFile, hasHeader?: boolean): { header?: Row; body: Row[] } {
  const head = firstRows(rowsOf(source))
  const widest = Math.max(...head.map(({ cells }) => cells.length))
  const isTitle = ({ cells }: Row) => cells.length < widest - 1 || (cells.length === 1 && widest > 1)
  const start = head.findIndex((row) => !isTitle(row) || row.cells.every(isNumber))
  const [top, next] = head.slice(start)
  if (!top) throw new InputError(`${source.name} holds no points.`)
  const isName = (cell: string, column: number) =>
    (!isNumber(cell) && isNumber(next?.cells[column] ?? '')) || LABEL_COLUMN.test(wholeKey(cell))
  // pandas names the columns of a bare array 0, 1, 2, …
  const isOverFractions = next?.cells.every((cell) => cell.includes('.')) ?? false
  const countsUp =
    (top.cells.length > 3 || isOverFractions) && top.cells.every((cell, column) => cell === String(column))
  if (!(hasHeader ?? (countsUp || top.cells.some(isName)))) return { body: head.slice(start) }
  if (!next) throw new InputError(`${source.name} holds no points.`)
  return { header: top, body: head.slice(start + 1) }
}

function tablePoints(source: TextFile, options: PointOptions) {
  const { header, body } = tableTop(source, options.header)
  const { idColumn, labelColumn, axes, warnings } = pointColumns(source, header, body, options.labelColumn)
  const ambiguityOf = ambiguityCheck(body.flatMap(({ cells }) => cells))
  const top = header ?? body[0]
  const width = top.cells.length
  const points: LabelledPoint[] = []
  for (const { line, cells } of rowsOf(source)) {
    if (line < body[0].line || (cells[0] === header?.cells[0] && cells.join() === header.cells.join()))
      continue
    if (cells.length > width) {
      throw faultAt(
        source,
        line,
        `it has ${counted(cells.length, 'column')}, and line ${top.line} has ${width}.`,
      )
    }
    const values = Float64Array.from(axes, (column) => {
      const cell = cells[column] ?? ''
      const value = toNumber(cell)
      const fault = Number.isNaN(value) ? `${quoted(cell)} is not a number.` : ambiguityOf(cell)
      if (!fault) return value
      const cause = cell ? fault : 'the coordinate is missing.'
      throw faultAt(source, line, `in ${columnLabel(header?.cells, column)}, ${cause}`)
    })
    const id = idColumn >= 0 ? cells[idColumn] : String(points.length + 1)
    if (!id) throw faultAt(source, line, 'the point has no id.')
    if (/^(?:grand )?total$/i.test(id))
      warnings.push(`Line ${line} looks like a total, but was read as a point.`)
    points.push({ id, line, label: cells[labelColumn] ?? '', axes, values })
  }
  return { points, warnings }
}

/** A table with a point in each row, or SVMlight. Without a column of ids, the points are numbered from 1. */
export function parsePoints(source: TextFile, options: PointOptions) {
  const isSvmlight = source.lines
    .slice(0, 200)
    .some((line) => /^\s*(?:[^\s#,;]+\s+)?(?:\d+|qid):[-+.\d]/.test(line))
  const { points, warnings } = isSvmlight
    ? { points: svmlightPoints(source), warnings: [] }
    : tablePoints(source, options)
  if (points.length > MAX_POINTS) {
    throw new InputError(`${source.name} holds ${points.length} points, and the limit is ${MAX_POINTS}.`)
  }
  const lineOf = new Map<string, number>()
  for (const { id, line } of points) {
    if (lineOf.has(id)) throw faultAt(source, line, `the id ${quoted(id)} is also on line ${lineOf.get(id)}.`)
    lineOf.set(id, line)
  }
  const labelled = points.filter(({ label }) => !NO_LABEL.test(label))
  return { points, warnings, labels: new Map(labelled.map(({ id, label }) => [id, label])) }
}
