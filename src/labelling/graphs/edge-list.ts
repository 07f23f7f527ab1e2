import { InputError } from '../../common/errors'
import { advise, type Message, set } from '../../common/message'
import { quoted } from '../../common/wording'
import type { Monitor } from '../../common/monitor'
import { edgeColumns, type EdgeListOptions } from './edge-columns'
import {
  firstLineWarnings,
  hasTwoSides,
  nodeWarnings,
  repeatWarnings,
  sidesWarnings,
  timeWarnings,
} from './edge-warnings'
import { GraphBuilder, type Graph, type Repeats } from './graph'
import { withoutSizeLine } from './size-line'
import { ambiguityCheck, isNumber, toNumber } from '../../data/tables/numbers'
import { refuseOtherFormats } from './other-formats'
import { faultAt, firstRows, rowsOf, type Row, type TextFile } from '../../data/tables/lines'

export interface GraphFile {
  graph: Graph
  warnings: Message[]
  /** Labels that came in the same file. */
  labels?: Map<string, string>
}

const ATTRIBUTES = /([\s,;|])\{(?:'[^{}]*)?\}\s*$/
const WEIGHT_ATTRIBUTE = /'weight': (?:np\.\w+\()?([^,})]+)/

/** NetworkX ends each edge with a dictionary, such as {'weight': 2}. */
function withPlainWeight(line: string): string {
  if (!line.includes('{')) return line
  return line.replace(ATTRIBUTES, (all, delimiter) => delimiter + (WEIGHT_ATTRIBUTE.exec(all)?.[1] ?? '1'))
}

function weightOf(source: TextFile, { line }: Row, cell: string, ambiguity?: string): number {
  const weight = toNumber(cell)
  if (Number.isNaN(weight)) {
    const remedy = ['If that column holds no weights, ', set('edgeColumns'), ' to the two of the nodes.']
    throw faultAt(source, line, advise(`the weight ${quoted(cell)} is not a number.`, ...remedy))
  }
  if (weight < 0) {
    throw faultAt(source, line, `the weight ${cell} is negative. A cut needs weights of 0 or more.`)
  }
  if (ambiguity) throw faultAt(source, line, `the weight ${ambiguity}`)
  return weight
}

export function parseEdgeList(
  given: TextFile,
  options: EdgeListOptions & { repeats?: Repeats },
  monitor: Monitor,
): GraphFile {
  const { source, nodeCount, isOblong } = withoutSizeLine(given)
  const head = firstRows(rowsOf(source, withPlainWeight))
  if (head.length === 0) throw new InputError(`${source.name} holds no edges.`)
  if (!options.columns && source === given) refuseOtherFormats(source, head)
  const { from, to, weight, width, header, firstLine, warnings } = edgeColumns(source, head, options)
  const weightCell = (row: Row) => (weight === undefined ? undefined : row.cells[weight])
  const ambiguityOf = ambiguityCheck(head.map((row) => weightCell(row) ?? ''))
  // Under pandas' "0,1", another such line is an edge.
  const headerText = header?.cells.some(isNumber) ? undefined : header?.cells.join()

  const builder = new GraphBuilder()
  const endNames = header ? [header.cells[from], header.cells[to]] : []
  const sides = isOblong || hasTwoSides(source, endNames) ? [new Set<string>(), new Set<string>()] : undefined
  for (let node = 1; node <= nodeCount; node++) builder.addNode(String(node))
  let [rows, weighted, unweighted] = [0, 0, 0]
  for (const row of rowsOf(source, withPlainWeight)) {
    const { line, cells } = row
    if (line % 16384 === 0) monitor(line / source.lines.length, 'Reading edges')
    // Files that were joined end to end repeat their header.
    if (line < firstLine || (headerText && cells.join() === headerText)) continue
    if (!cells[from] || !cells[to]) {
      const text = quoted(source.lines[line - 1])
      throw faultAt(source, line, `an edge needs two nodes, but the line is ${text}.`)
    }
    if (cells.length > width) {
      const hint = 'Put an id that holds the delimiter in quotes.'
      throw faultAt(source, line, `it has ${cells.length} columns, where ${width} is the most. ${hint}`)
    }
    rows++
    sides?.[0].add(cells[from])
    sides?.[1].add(cells[to])
    const cell = weightCell(row)
    if (cell) weighted ||= line
    else unweighted ||= line
    builder.addEdge([cells[from], cells[to]], cell ? weightOf(source, row, cell, ambiguityOf(cell)) : 1)
  }
  const graph = builder.build(options.repeats ?? 'max')
  if (graph.ids.length === 0) throw new InputError(`${source.name} holds no edges.`)
  if (weighted && unweighted) {
    warnings.push(`Line ${weighted} has a weight and line ${unweighted} has none. Edges without one weigh 1.`)
  }
  if (!options.repeats) warnings.push(...repeatWarnings(builder))
  if (!header && options.header !== false && source === given) {
    const topEdges = head.filter(({ line }) => line >= firstLine)
    warnings.push(...firstLineWarnings(graph, topEdges, rows))
  }
  if (!header && !options.columns) warnings.push(...timeWarnings(graph))
  return {
    graph,
    warnings: [...warnings, ...(sides ? sidesWarnings(sides) : []), ...nodeWarnings(source, graph)],
  }
}
