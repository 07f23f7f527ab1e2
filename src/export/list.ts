import { toCsv, type Cell } from '../common/csv'
import type { CountedItem } from '../contract/data'
import type { ScoredList } from '../contract/lists'
import type { ExportedFile } from '../contract/operations'
import { coarse } from '../model/ratings/blur'
import { exportedFile } from '../common/exported-file'

const coarseItem = <Item extends CountedItem>(item: Item): Item => ({
  ...item,
  attributes: undefined,
  ratings: coarse(item.ratings),
  likes: coarse(item.likes),
  dislikes: coarse(item.dislikes),
})

/** An exported list may be published, so its counts of people are coarse, and of the attributes it has only creators. */
function publicList(list: ScoredList): ScoredList {
  const { items, worstSet, coverage } = list
  return {
    ...list,
    items: items.map((item) => ({ ...coarseItem(item), newEdges: coarse(item.newEdges) })),
    worstSet: { ...worstSet, items: worstSet.items.map(coarseItem) },
    coverage: { touched: coarse(coverage.touched), edges: coarse(coverage.edges) },
  }
}

/** Each row repeats what made the list, so that the file is one plain table. */
export function listCsv(list: ScoredList): string {
  const { items, psi, upperBound, settings } = publicList(list)
  const { dataset, method = 'own', ...others } = settings
  const provenance: Record<string, Cell> = {
    psi: psi.value,
    psi_cut: psi.cut,
    psi_size: psi.size,
    upper_bound: upperBound,
    dataset,
    method,
    settings: JSON.stringify(others),
  }
  const header = [
    'rank',
    'id',
    'title',
    'year',
    'genres',
    'ratings',
    'likes',
    'dislikes',
    'new_edges',
    'pinned',
  ]
  // Only after a refresh has taken some away, so that other lists keep their columns.
  const hasGone = items.some(({ gone }) => gone)
  const rows = items.map((item, position): Cell[] => [
    ...[position + 1, item.id, item.title, item.year, item.genres.join('|')],
    ...[item.ratings, item.likes, item.dislikes, item.newEdges, item.pinned],
    ...Object.values(provenance),
    ...(hasGone ? [item.gone ?? false] : []),
  ])
  return toCsv([...header, ...Object.keys(provenance), ...(hasGone ? ['gone'] : [])], rows, {
    simulated: settings.simulated,
    items,
  })
}

export function exportList(list: ScoredList, format: 'csv' | 'json', name?: string): ExportedFile {
  const { dataset, method = 'list' } = list.settings
  const text =
    format === 'csv' ? listCsv(list) : JSON.stringify({ name, ...publicList(list) }, null, 2) + '\n'
  return exportedFile(name ?? `${dataset} ${method} ${list.items.length}`, format, text)
}
