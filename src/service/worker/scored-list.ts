import { advise, type Message, raise, type Unformatted } from '../../common/message'
import type { Provenance, ScoredList, SelectSettings, WeakSpots } from '../../contract/lists'
import type { Hypergraph } from '../../psi/hypergraph/hypergraph'
import { explainList } from '../../psi/select/explain'
import { toPsi } from '../../psi/ratio'
import type { Selection } from '../../psi/select/select'
import { BALANCED_LIST, METHODS } from '../../interview/methods/registry'
import { findWeakSpots } from '../../interview/methods/weak-spots'
import type { Candidates } from './limits'
import type { Workspace } from './workspace'

const WORST_ITEMS_SHOWN = 50

function zeroPsiWarning({ degree }: Hypergraph, worstSet: number[]): Message {
  const alone = worstSet.filter((node) => degree[node] === 0).length
  const cause =
    `Ψ is 0 because no like or dislike links the list to ${worstSet.length} of the items` +
    (alone > 0 ? ` (${alone} of them to no other item at all).` : '.')
  return advise(cause, raise('minRatings'), ' to leave such items out, or ask about more.')
}

/** A selection in the user's terms. */
export function scoredList(
  { catalogue, data }: Workspace,
  hypergraph: Hypergraph,
  { nodes, psi }: Selection,
  given: SelectSettings,
  candidates?: Candidates,
): Unformatted<ScoredList> {
  const { newEdges, coverage, worstSet } = explainList(hypergraph, nodes, psi.worstSet)
  const { minRatings, nodeCount, table } = catalogue
  const settings: Provenance = {
    dataset: data.name,
    simulated: data.simulated,
    minRatings,
    neutral: table.report.scale.neutral,
    ...(table.report.since && { since: table.report.since }),
    ...given,
  }
  const pinned = new Set(given.pin)
  // Only a method that seeks a high Ψ spends questions on raising it.
  const seeksPsi = given.method !== undefined && METHODS[given.method].reach !== undefined
  const found = findWeakSpots(hypergraph, { nodes, psi }, seeksPsi ? candidates : undefined)
  const weakSpots: WeakSpots | undefined = found && {
    ...found,
    spent: found.spent.map(({ node, unconnected }) => {
      const { id, title } = catalogue.itemOfNode(node)
      return { id, title, unconnected }
    }),
    ...(given.method !== BALANCED_LIST && { tryMethod: BALANCED_LIST }),
  }
  return {
    items: nodes.map((node, position) => {
      const item = catalogue.itemOfNode(node)
      return { ...item, pinned: pinned.has(item.id), newEdges: newEdges[position] }
    }),
    psi: toPsi(psi),
    worstSet: {
      count: worstSet.length,
      isEverythingElse: worstSet.length === nodeCount - nodes.length,
      items: worstSet.slice(0, WORST_ITEMS_SHOWN).map((node) => catalogue.itemOfNode(node)),
    },
    ...(weakSpots && { weakSpots }),
    coverage,
    settings,
    warnings: psi.cut === 0 && psi.size > 0 ? [zeroPsiWarning(hypergraph, worstSet)] : [],
  }
}
