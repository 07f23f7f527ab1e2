import type { Item } from '../../contract/data'
import { columnNamed } from '../tables/column-names'
import { cleanCell, detached } from '../tables/rows'
import { yearIn } from '../tables/times'
import { listIn } from '../tables/values'
import { descriptionIn, pictureIn } from './picture-and-description'
import { readableTitle } from './title-text'

const ROLES = ['title', 'originalTitle', 'year', 'genres', 'imdb', 'tmdb', 'picture', 'description'] as const
const NO_GENRE = /^(|\(no genres listed\)|unknown)$/
/** How databases, R and pandas write an empty cell. */
const NO_VALUE = /^(NULL|null|\\N|NA|#?N\/A|NaN|nan)$/

export type Details = Partial<Omit<Item, 'id'>>
/** Reads an item's details from a row. */
export type Describe = (cells: string[]) => Details
type DetailColumns = Partial<Record<(typeof ROLES)[number], number>>

/** `tt0133093`, from that, a bare number or a link. */
export function imdbIdIn(text: string): string | undefined {
  const digits = (/^(\d{1,10})(?:\.0+)?$/.exec(text) ?? /\btt(\d{1,10})\b/i.exec(text))?.[1]
  return digits && Number(digits) > 0 ? `tt${String(Number(digits)).padStart(7, '0')}` : undefined
}

/** Genres may be separated, or written as a list of names or of objects with a name. */
function splitGenres(text: string, separator: RegExp): string[] {
  const named = [...text.matchAll(/['"]name['"]: ?['"]([^'"]+)/g)].map((match) => match[1])
  const genres = named.length > 0 ? named : (listIn(text) ?? text.split(separator))
  const clean = genres.map((genre) => genre.trim().replace(/^(['"])(.*)\1$/, '$2'))
  return [...new Set(clean.filter((genre) => !NO_GENRE.test(genre)))]
}

export function describer(columns: DetailColumns, genreSeparator = /[|,;]/): Describe {
  const genresOf = new Map<string, string[]>()
  return (cells) => {
    const cell = (column?: number) =>
      column === undefined ? '' : detached(cleanCell(cells[column])).replace(NO_VALUE, '')
    const [sourceTitle, originalTitle, genreText] = [
      columns.title,
      columns.originalTitle,
      columns.genres,
    ].map(cell)
    const details: Details = sourceTitle ? Object.assign(readableTitle(sourceTitle), { sourceTitle }) : {}
    const original = originalTitle && readableTitle(originalTitle).title
    if (original && original !== details.title)
      details.otherTitles = [...(details.otherTitles ?? []), original]
    const year = details.year ?? yearIn(cell(columns.year))
    if (year) details.year = year
    const genres = genresOf.get(genreText) ?? splitGenres(genreText.normalize(), genreSeparator)
    genresOf.set(genreText, genres)
    if (genres.length > 0) details.genres = [...genres]
    const imdbId = imdbIdIn(cell(columns.imdb))
    if (imdbId) details.imdbId = imdbId
    const tmdbId = /^\d+/.exec(cell(columns.tmdb))?.[0]
    if (tmdbId) details.tmdbId = tmdbId
    const picture = pictureIn(cell(columns.picture))
    if (picture) details.picture = picture
    const description = descriptionIn(cell(columns.description))
    if (description) details.description = description
    return details
  }
}

/** For the rows under `header`. Gives nothing if no column describes an item. */
export function describerFor(header: string[], title?: number): Describe | undefined {
  const columns: DetailColumns = Object.fromEntries(ROLES.map((role) => [role, columnNamed(header, role)]))
  columns.title = title ?? columns.title ?? columns.originalTitle
  if (columns.description === columns.title) delete columns.description
  if (Object.values(columns).every((column) => column === undefined)) return undefined
  return describer(columns, header[columns.genres ?? -1]?.endsWith(':token_seq') ? / / : undefined)
}
