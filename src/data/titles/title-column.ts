import { columnNamed, hintsAt, wordsOf } from '../tables/column-names'
import { allColumns, distinct, holdsDates, holdsLists, mostly, type Sample } from '../tables/sample'

const DETAILS = ['year', 'genres', 'imdb', 'tmdb', 'picture', 'user'] as const
const CREATOR = /\b(author|director|artist|brand|maker|publisher|supplier|seller|tag)s?\b/

/** The column that is named as the titles, or else short text that `fits` the items one to one. */
export function titleColumn(
  sample: Sample,
  key: number,
  fits: (column: number, isHinted: boolean) => boolean,
): number | undefined {
  const { header = [] } = sample
  const named = columnNamed(header, 'title') ?? columnNamed(header, 'originalTitle')
  if (named !== undefined) return named
  const details = DETAILS.map((role) => columnNamed(header, role))
  const isText = (cell: string) =>
    cell.length <= 150 && /\p{L}/u.test(cell) && !/^https?:|^\S+\.\w{3,4}$/.test(cell)
  const texts = allColumns(sample).filter(
    (column) =>
      column !== key && header[column] && !details.includes(column) && mostly(sample, column, isText),
  )
  const hinted = texts.filter((column) => hintsAt(header[column], 'title'))
  const stem = (column: number) => wordsOf(header[column] ?? '').replace(/ ?\S+$/, '')
  const isOther = (column: number) =>
    hintsAt(header[column], 'id') ||
    CREATOR.test(wordsOf(header[column])) ||
    holdsDates(sample, column) ||
    holdsLists(sample, column)
  return (
    hinted.find((column) => stem(column) === stem(key)) ??
    hinted
      .sort((one, other) => distinct(sample, other) - distinct(sample, one))
      .find((column) => fits(column, true)) ??
    texts.find((column) => !isOther(column) && fits(column, false))
  )
}
