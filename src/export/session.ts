import { toCsv } from '../common/csv'
import { sameMaker } from '../common/same-maker'
import { vocabulary, type Words } from '../common/words'
import type { Item } from '../contract/data'
import type { ExportedFile } from '../contract/operations'
import type { Reason } from '../contract/predictions'
import type { Recommendation } from '../contract/sessions'
import { exportedFile } from '../common/exported-file'

/** Films go in the columns that Letterboxd's importer knows. */
export function exportWatchlist(sessionName: string, items: Item[], words?: Words): ExportedFile {
  const { areFilms, laterList } = vocabulary(words)
  const name = `${sessionName} ${laterList}`
  if (!areFilms) {
    const rows = items.map(({ id, title, year, genres }) => [id, title, year, genres.join('|')])
    return exportedFile(name, 'csv', toCsv(['id', 'title', 'year', 'genres'], rows, { items }))
  }
  const rows = items.map(({ title, year, imdbId, tmdbId }) => [title, year, imdbId, tmdbId])
  const text = toCsv(['Title', 'Year', 'imdbID', 'tmdbID'], rows, { keepSignedNumbers: true })
  return exportedFile(name, 'csv', text)
}

export function reasonsOf({ because, becauseWatched = [] }: Recommendation, words?: Words): string {
  const named = (reason: Reason) => (reason.same ? `${reason.title}, ${sameMaker(reason)}` : reason.title)
  return [
    ...because.map((reason) => `${reason.response}d ${named(reason)}`),
    ...becauseWatched.map((reason) => `${vocabulary(words).didVerb} ${named(reason)}`),
  ].join('; ')
}

export function recommendationsCsv(items: Recommendation[], simulated: boolean, words?: Words): string {
  return toCsv(
    ['rank', 'id', 'title', 'year', 'genres', 'score', 'chance', 'because'],
    items.map((item, position) => [
      ...[position + 1, item.id, item.title, item.year, item.genres.join('|')],
      ...[item.score, item.chance, reasonsOf(item, words)],
    ]),
    { simulated, items },
  )
}

export function exportRecommendations(
  sessionName: string,
  items: Recommendation[],
  simulated: boolean,
  words?: Words,
): ExportedFile {
  return exportedFile(`${sessionName} recommendations`, 'csv', recommendationsCsv(items, simulated, words))
}
