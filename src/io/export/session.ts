import { toCsv } from '../../common/csv'
import type { Item } from '../../contract/data'
import type { ExportedFile } from '../../contract/operations'
import type { Recommendation } from '../../contract/sessions'
import { exportedFile } from './file'

/** In the columns that Letterboxd's importer knows. */
export function exportWatchlist(sessionName: string, items: Item[]): ExportedFile {
  const rows = items.map(({ title, year, imdbId, tmdbId }) => [title, year, imdbId, tmdbId])
  const text = toCsv(['Title', 'Year', 'imdbID', 'tmdbID'], rows, { keepSignedNumbers: true })
  return exportedFile(`${sessionName} watchlist`, 'csv', text)
}

export function reasonsOf({ because, becauseWatched = [] }: Recommendation): string {
  return [
    ...because.map(({ title, response }) => `${response}d ${title}`),
    ...becauseWatched.map(({ title }) => `watched ${title}`),
  ].join('; ')
}

export function recommendationsCsv(items: Recommendation[], simulated: boolean): string {
  return toCsv(
    ['rank', 'id', 'title', 'year', 'genres', 'score', 'chance', 'because'],
    items.map((item, position) => [
      ...[position + 1, item.id, item.title, item.year, item.genres.join('|')],
      ...[item.score, item.chance, reasonsOf(item)],
    ]),
    { simulated, items },
  )
}

export function exportRecommendations(
  sessionName: string,
  items: Recommendation[],
  simulated: boolean,
): ExportedFile {
  return exportedFile(`${sessionName} recommendations`, 'csv', recommendationsCsv(items, simulated))
}
