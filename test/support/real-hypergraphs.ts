import { unmonitored } from '../../src/common/monitor'
import { largestComponent } from '../../src/labelling/graphs/graph'
import { readGraphFile } from '../../src/labelling/graphs/read'
import { likeDislikeHypergraph } from '../../src/model/ratings/hypergraph'
import { buildHypergraph, type Hypergraph } from '../../src/psi/hypergraph/hypergraph'
import { readRatings } from '../../src/data/ratings/read-ratings'
import { keepRatedItems } from '../../src/model/ratings/matrix'
import { realData } from './shared-data'

/** The paper's hypergraph of a MovieLens zip, or the largest component of an edge list. Nothing where it is absent. */
export async function realHypergraph(
  name: string,
): Promise<{ graph: Hypergraph; ids: readonly string[] } | undefined> {
  const path = realData(name)
  if (!path) return undefined
  if (name.endsWith('.zip')) {
    const table = await readRatings(path, {})
    const { matrix, originalIndex } = keepRatedItems(table.matrix, 11)
    return {
      graph: likeDislikeHypergraph(matrix),
      ids: Array.from(originalIndex, (item) => table.items[item].id),
    }
  }
  const { ids, edgeStart, pins } = largestComponent((await readGraphFile(path, {}, unmonitored)).graph)
  return { graph: buildHypergraph({ nodeCount: ids.length, edgeStart, pins }), ids }
}
