import { counted, grouped } from '../../common/wording'
import { faultAt, type TextFile } from '../../data/tables/lines'

/** A file's first line may claim any number of nodes, and each takes memory. */
export const MAX_NODES = 10_000_000
const MAX_UNNAMED_NODES = 100_000

/**
 * Each node that a first line declares takes time and memory, whether or not the file goes on to name it. So the
 * count must be in proportion to the file, which has room to name `mentions` nodes.
 */
export function checkDeclaredNodes(source: TextFile, line: number, declared: number, mentions: number): void {
  if (declared > MAX_NODES) throw faultAt(source, line, `the limit is ${counted(MAX_NODES, 'node')}.`)
  if (declared - mentions <= MAX_UNNAMED_NODES) return
  throw faultAt(
    source,
    line,
    `it declares ${counted(declared, 'node')}, but its edges reach at most ${grouped(mentions)}. ` +
      'Correct that number, or give only the edges, as an edge list.',
  )
}

interface Entries {
  source: TextFile
  /** The side of a square matrix. Its nodes count from 1, and need have no edge. */
  nodeCount: number
  /** Its rows are then other things than its columns. */
  isOblong: boolean
}

/** Matrix Market puts the matrix's size above its entries. Any other file is left as it is. */
export function withoutSizeLine(source: TextFile): Entries {
  const { lines } = source
  if (!/^%%MatrixMarket/i.test(lines[0] ?? '')) return { source, nodeCount: 0, isOblong: false }
  if (!/\bcoordinate\b/i.test(lines[0])) {
    throw faultAt(source, 1, 'only the "coordinate" form of Matrix Market lists edges.')
  }
  const isNumbers = (line: string) => /^\s*\d/.test(line)
  const at = lines.findIndex(isNumbers)
  const size = /^\s*(\d+)\s+(\d+)\s+(\d+)\s*$/.exec(lines[at] ?? '')
  if (!size)
    throw faultAt(source, Math.max(1, at + 1), 'the numbers of rows, columns and entries are missing.')
  const [rows, columns, promised] = size.slice(1).map(Number)
  const entries = lines.filter(isNumbers).length - 1
  if (entries !== promised) {
    throw faultAt(source, at + 1, `it promises ${size[3]} entries, but ${counted(entries, 'line')} came.`)
  }
  const nodeCount = rows === columns ? rows : 0
  checkDeclaredNodes(source, at + 1, nodeCount, 2 * entries)
  return {
    source: { ...source, lines: lines.map((line, index) => (index === at ? '' : line)) },
    nodeCount,
    isOblong: rows !== columns,
  }
}
