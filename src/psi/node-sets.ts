import { InputError } from '../common/errors'

/** Checks the nodes that a caller gives, and drops repeats. */
export function distinctNodes(nodeCount: number, nodes: Iterable<number>): number[] {
  const distinct = [...new Set(nodes)]
  for (const node of distinct) {
    if (!Number.isInteger(node) || node < 0 || node >= nodeCount) {
      throw new InputError(`There is no node ${node} among the ${nodeCount} nodes.`)
    }
  }
  return distinct
}
