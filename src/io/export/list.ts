import { toCsv, type Cell } from '../../common/csv'
import type { ScoredList } from '../../contract/lists'
import type { ExportedFile } from '../../contract/operations'
import { exportedFile } from './file'

/** Each row repeats what made the list, so that the file is one plain table. */
export function listCsv({ items, psi, upperBound, settings }: ScoredList): string {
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
  const text = format === 'csv' ? listCsv(list) : JSON.stringify({ name, ...list }, null, 2) + '\n'
  return exportedFile(name ?? `${dataset} ${method} ${list.items.length}`, format, text)
}
