import { InputError } from '../../common/errors'
import { counted, quoted } from '../../common/wording'
import { checkDeclaredNodes, MAX_NODES } from './size-line'
import type { GraphFile } from './edge-list'
import { GraphBuilder } from './graph'
import { toNumber } from '../../data/tables/numbers'
import { faultAt, wordRows, type TextFile } from '../../data/tables/lines'

/**
 * hMETIS: a line with the numbers of edges and nodes and perhaps a format (1: edge weights, 10: node weights, 11: both),
 * a line of nodes for each edge, then any node weights. Ids are the nodes' numbers, from 1. Equal edges add up.
 */
export function parseHmetis(source: TextFile): GraphFile {
  const [first, ...rows] = wordRows(source, /[%#].*/)
  if (!first) throw new InputError(`${source.name} holds no hypergraph.`)
  const sizes = first.cells.join(' ')
  const counts = /^(\d+) (\d+)(?: 0*(0|1|10|11))?$/.exec(sizes)
  if (!counts) {
    const form = 'the number of edges, the number of nodes, and perhaps 1, 10 or 11 for weights'
    throw faultAt(source, first.line, `an hMETIS file begins with ${form}, not ${quoted(sizes)}.`)
  }
  const [edgeCount, nodeCount, format] = counts.slice(1).map((count = '0') => Number(count))
  if (nodeCount < 1 || nodeCount > MAX_NODES) {
    throw faultAt(source, first.line, `the number of nodes must be from 1 to ${MAX_NODES}, not ${counts[2]}.`)
  }
  const [hasEdgeWeights, hasNodeWeights] = [format % 10 === 1, format >= 10]
  const expected = edgeCount + (hasNodeWeights ? nodeCount : 0)
  if (rows.length !== expected) {
    const promise = `${counts[1]} edges${hasNodeWeights ? ` and ${nodeCount} node weights` : ''}`
    throw faultAt(source, first.line, `it promises ${promise}, but ${counted(rows.length, 'line')} came.`)
  }
  const mentions = rows.reduce((count, { cells }) => count + cells.length, hasEdgeWeights ? -edgeCount : 0)
  checkDeclaredNodes(source, first.line, nodeCount, mentions)

  const builder = new GraphBuilder()
  for (const { line, cells } of rows.slice(0, edgeCount)) {
    const weight = hasEdgeWeights ? toNumber(cells[0]) : 1
    if (!(weight >= 0))
      throw faultAt(source, line, `the weight ${quoted(cells[0])} is not a number of 0 or more.`)
    const ids = cells.slice(Number(hasEdgeWeights)).map((cell) => {
      if (/^\d+$/.test(cell) && Number(cell) >= 1 && Number(cell) <= nodeCount) return String(Number(cell))
      throw faultAt(source, line, `${quoted(cell)} is not a node. They are numbered from 1 to ${nodeCount}.`)
    })
    builder.addEdge(ids, weight)
  }
  for (const { line, cells } of rows.slice(edgeCount)) {
    if (!(toNumber(cells.join(' ')) >= 0)) {
      throw faultAt(source, line, `${quoted(cells.join(' '))} is not a node's weight.`)
    }
  }
  for (let node = 1; node <= nodeCount; node++) builder.addNode(String(node))
  const warnings = hasNodeWeights ? ['The node weights are not used: Ψ counts each node once.'] : []
  return { graph: builder.build('sum'), warnings }
}
