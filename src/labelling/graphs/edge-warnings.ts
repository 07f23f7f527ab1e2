import { advise, type Message, set } from '../../common/message'
import { columnNamed } from '../../data/tables/column-names'
import { lookAlikeWarnings, PLACEHOLDER } from '../../data/tables/id-warnings'
import { quoted } from '../../common/wording'
import type { Graph, GraphBuilder } from './graph'
import type { Row, TextFile } from '../../data/tables/lines'

/** Seconds since 1970 have been larger since 1973. */
const LEAST_TIME = 1e8

/** Why the first of `rows` edges may be none. */
export function firstLineWarnings({ ids, pins }: Graph, [first, ...later]: Row[], rows: number): Message[] {
  const ends = first.cells.slice(0, 2)
  const start = `Line ${first.line} was read as an edge.`
  const isAlone = () => ends.every((id) => pins.filter((node) => ids[node] === id).length === 1)
  // pandas calls unnamed columns 0, 1, 2.
  const countsUp = first.cells.every((cell, column) => cell === `${column}`)
  const isOverFractions = first.cells.length === 3 && later.every(({ cells }) => cells[2]?.includes('.'))
  const mayBeNames = countsUp || ends.every((id) => /^\D+$/.test(id))
  if (ids.length > 2 && mayBeNames && ((countsUp && isOverFractions) || isAlone())) {
    return [advise(start, 'If it names the columns, ', set('edgeHeader', true), '.')]
  }
  const [nodes, edges] = ends.map(Number)
  const mayCount = rows > 3 && edges === rows - 1 && nodes >= ids.length - 2
  return mayCount ? [`${start} If it counts the nodes and the edges, put a # before it.`] : []
}

export function repeatWarnings({ disagreement }: GraphBuilder): Message[] {
  if (!disagreement) return []
  const { ids, weights } = disagreement
  const cause =
    `Some edges are repeated with different weights, such as ${ids.map(quoted).join(' to ')} with ` +
    `${weights.join(' and ')}. The largest counts.`
  return [advise(cause, 'To add them up, ', set('repeats', 'sum'), '.')]
}

export function timeWarnings({ weights }: Graph): Message[] {
  if (weights.length === 0 || !weights.every((weight) => weight >= LEAST_TIME)) return []
  const cause = 'The third column was read as the weight, but looks like times.'
  return [advise(cause, 'To leave it out, ', set('edgeColumns', ['1', '2']), '.')]
}

/** Users and items, say, are often numbered apart, so that user 1 is not item 1. */
export function hasTwoSides(source: TextFile, names: string[]): boolean {
  const [user, item] = [columnNamed(names, 'user'), columnNamed(names, 'item')]
  return (user !== undefined && item !== undefined) || /^% bip\b/.test(source.lines[0])
}

export function sidesWarnings([left, right]: Set<string>[]): string[] {
  const shared = [...left].find((id) => right.has(id))
  if (shared === undefined) return []
  return [
    `The two columns seem to hold two kinds of node, yet ${quoted(shared)} is in both and counts as one. ` +
      'If it is two, give the ids of one column a prefix.',
  ]
}

/** Signs in the ids that the file means something else than what was read. */
export function nodeWarnings(source: TextFile, { ids }: Graph): Message[] {
  const found: Message[] = lookAlikeWarnings(ids, 'nodes')
  const placeholder = ids.find((id) => PLACEHOLDER.test(id))
  if (placeholder)
    found.push(`${quoted(placeholder)} counts as a node. If it means "none", remove its lines.`)
  const marked = ids.find((id) => /^[#%]/.test(id))
  if (marked && source.lines.some((line) => line.startsWith(marked[0]))) {
    found.push(
      `Lines that begin with ${marked[0]} are comments. Put an id such as ${quoted(marked)} in quotes.`,
    )
  }
  if (2 * ids.filter((id) => /^-?\d+\.\d*[1-9]$/.test(id)).length > ids.length) {
    found.push(
      advise('The ids look like coordinates.', 'For a table of points, ', set('input', 'points'), '.'),
    )
  }
  return found
}
