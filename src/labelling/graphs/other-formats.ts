import { InputError } from '../../common/errors'
import { advise, set } from '../../common/message'
import type { Row, TextFile } from '../../data/tables/lines'

/** Ways to write a graph that could pass for an edge list, or fail as one with a misleading message. */
const BY_FIRST_LINE: [RegExp, string][] = [
  [/^(?:strict )?(?:di)?graph\b[^,;\t]*\{/, 'in the DOT language'],
  [/^graph\s*\[|^Creator "/, 'in GML'],
  [/^\*(?:vertices|network)\b/i, "in Pajek's format"],
  [/^p (?:edge|col|sp|max) \d+ \d+$/, 'in the DIMACS format'],
  [/^[[{]$|^\{\s*"|^\[\s*[[{(]|^\([^()]*,[^()]*\),?$/, 'JSON or Python'],
]

/** METIS gives the numbers of nodes and of edges, and then each node's neighbours, perhaps with weights. */
function isMetisGraph({ lines }: TextFile, [{ cells, line }]: Row[]): boolean {
  const [nodes, edges] = cells.map(Number)
  if (!cells.every((cell) => /^\d+$/.test(cell)) || nodes < 3 || lines.length - line !== nodes) return false
  const numbers = lines.slice(line).reduce((count, text) => count + (text.match(/\S+/g)?.length ?? 0), 0)
  return numbers === (cells[2]?.endsWith('1') ? 4 : 2) * edges
}

function isAdjacencyMatrix(head: Row[]): boolean {
  const isEntry = (cell: string, row: number, column: number) =>
    row === column ? Number(cell) === 0 : Number(cell) >= 0 && cell === head[column].cells[row]
  return (
    head.length > 2 &&
    head.every(
      ({ cells }, row) => cells.length === head.length && cells.every((cell, at) => isEntry(cell, row, at)),
    )
  )
}

function otherFormat(source: TextFile, head: Row[]): string | undefined {
  // DIMACS comments begin with a "c".
  const first = source.lines.find((line) => !/^\s*(?:$|[#%]|\/\/|c(?: |$))/.test(line))?.trim() ?? ''
  const named = BY_FIRST_LINE.find(([pattern]) => pattern.test(first))?.[1]
  if (named) return named
  if (isMetisGraph(source, head)) return "in METIS's format, with a line for each node"
  return isAdjacencyMatrix(head) ? 'an adjacency matrix' : undefined
}

export function refuseOtherFormats(source: TextFile, head: Row[]): void {
  const format = otherFormat(source, head)
  if (!format) return
  const cause = `${source.name} seems to be ${format}. Save it as an edge list, with two nodes on each line.`
  throw new InputError(advise(cause, 'If it is one, ', set('edgeColumns', ['1', '2']), '.'))
}
