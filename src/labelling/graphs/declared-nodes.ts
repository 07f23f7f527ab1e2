import { counted, grouped } from '../../common/wording'
import { MAX_NODES } from './graph'
import { faultAt, type TextFile } from '../../data/tables/lines'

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
