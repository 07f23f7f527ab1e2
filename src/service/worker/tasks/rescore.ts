import type { Message, Unformatted } from '../../../common/message'
import { type Monitor, portion } from '../../../common/monitor'
import { counted, listed } from '../../../common/wording'
import type { ListedItem, ScoredList } from '../../../contract/lists'
import { isPublic, withAttributes } from '../../../model/catalogue/attributes'
import { cutGamma } from '../../../psi/flow/cut-gamma'
import { computePsi } from '../../../psi/psi'
import { nameOf } from '../catalogue'
import type { On } from '../data-ref'
import { scoredList } from '../scored-list'
import { openQuietly, type Workspace } from '../workspace'

const ITEMS_NAMED = 20

function leftOutWarning(items: ListedItem[], reason: string): Message[] {
  if (items.length === 0) return []
  return [`Not asked, and not counted in Ψ, for ${reason}: ${listed(items.map(nameOf), ITEMS_NAMED)}.`]
}

/** The list keeps every item, so that one which comes back counts again. */
function rescored(
  workspace: Workspace,
  list: Unformatted<ScoredList>,
  monitor: Monitor,
): Unformatted<ScoredList> {
  const { catalogue } = workspace
  const nodeOf = ({ id }: ListedItem) => (catalogue.has(id) ? catalogue.nodeOf(id) : undefined)
  const nodes = list.items.flatMap((item) => nodeOf(item) ?? [])
  const hypergraph = workspace.hypergraph(list.settings)
  const psi = computePsi(cutGamma(hypergraph), nodes, monitor)
  const scored = scoredList(workspace, hypergraph, { nodes, psi }, {})
  const newEdges = new Map(scored.items.map((item) => [item.id, item.newEdges]))
  const items = list.items.map((item): ListedItem => ({
    ...(catalogue.has(item.id)
      ? withAttributes(catalogue.itemWithId(item.id), catalogue.attributes.filter(isPublic))
      : { ...item, ratings: 0, likes: 0, dislikes: 0, gone: true }),
    pinned: item.pinned,
    newEdges: newEdges.get(item.id) ?? 0,
  }))
  const rare = items.filter((item) => !item.gone && nodeOf(item) === undefined)
  const warnings = [
    ...leftOutWarning(
      items.filter(({ gone }) => gone),
      'being no longer in the data',
    ),
    ...leftOutWarning(rare, `having fewer than ${counted(catalogue.minRatings, 'rating')}`),
    ...scored.warnings,
  ]
  const settings = { ...list.settings, since: undefined, ...scored.settings }
  return { ...scored, items, settings, warnings }
}

/** Saved lists as they score on other ratings, or under another minimum, ready to be stored. */
export async function rescoreLists(
  { data, lists }: On<{ lists: Unformatted<ScoredList>[] }>,
  monitor: Monitor,
): Promise<Unformatted<ScoredList>[]> {
  const workspace = await openQuietly(data, portion(monitor, 0, 0))
  return lists.map((list, at) =>
    rescored(
      workspace,
      list,
      portion(monitor, at / lists.length, (at + 1) / lists.length, 'Scoring saved lists'),
    ),
  )
}
