import type { Item } from '../../contract/data'
import { translationNamed } from '../../model/catalogue/translated-columns'
import { otherCells, otherColumns } from '../attributes/other-columns'
import type { Column } from '../attributes/understand'
import { columnNamed, columnsNamed, hintsAt, nameKey, wordsOf } from '../tables/column-names'
import { cleanCell, detached } from '../tables/rows'
import { allColumns, distinct, holdsDates, holdsLists, mostly, type Sample } from '../tables/sample'
import { yearIn } from '../tables/times'
import { listIn, NO_VALUE } from '../tables/values'
import { readableTitle } from './title-text'

const ROLES = ['title', 'originalTitle', 'year', 'genres', 'imdb', 'tmdb', 'picture', 'description'] as const
const NO_GENRE = /^(|\(no genres listed\)|unknown)$/

export type Details = Partial<Omit<Item, 'id'>>
/** Reads an item's details from a row. Its attributes are the text of the other cells, but for the one with its id. */
export type Describe = (cells: string[], idColumn?: number) => Details

export interface Describer {
  describe: Describe
  columns: Column[]
  warnings: string[]
}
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

/** Longer ones are whole pictures written as `data:`, which would travel with every mention of the item. */
const PICTURE_CHARACTERS = 2000
const DESCRIPTION_CHARACTERS = 5000

/** A string of a Python or JSON list. */
const QUOTED = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/g
const LIST = /^\[\s*(?:['"{].*)?\]$/s

function stringsIn(list: string): string[] {
  return [...list.matchAll(QUOTED)].map(([, single, double]) =>
    (single ?? double).replace(/\\(?:u([\da-f]{4})|([nrt'"\\/]))/gi, (_, code?: string, sign = '') =>
      code ? String.fromCharCode(parseInt(code, 16)) : /[nrt]/.test(sign) ? ' ' : sign,
    ),
  )
}

/** An address or a file's name. Of several, the first. */
export function pictureIn(cell: string): string | undefined {
  // The keys of objects in a list have no dot.
  const first = LIST.test(cell)
    ? stringsIn(cell).find((text) => text.includes('.'))
    : cell.split(/[|,;\s]\s?(?=https?:\/\/)|\|/, 1)[0].trim()
  if (!first || first.length > PICTURE_CHARACTERS || /^data:/i.test(first)) return undefined
  return first.replace(/^\/\/(?=\w)/, 'https://')
}

/** Amazon's catalogues give a list of paragraphs. */
export function descriptionIn(cell: string): string | undefined {
  const isList = LIST.test(cell) && /^\[[\s,]*\]$/.test(cell.replace(QUOTED, ''))
  const text = isList ? stringsIn(cell).join('\n').trim() : cell
  if (text.length <= DESCRIPTION_CHARACTERS) return text || undefined
  // The copy lets go of the whole text, and the cut may have split a character.
  return Buffer.from(`${text.slice(0, DESCRIPTION_CHARACTERS - 1).replace(/\p{Cs}$/u, '')}…`).toString()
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
    if (genres.length > 0) details.genres = genres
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

/** `Title (de)` has the role only where no plain `Title` has. */
function mainColumn(header: string[], role: (typeof ROLES)[number]): number | undefined {
  const named = columnsNamed(header, role)
  return named.find((column) => !translationNamed(header[column])) ?? named[0]
}

function detailColumns(header: string[], title?: number): DetailColumns {
  const columns: DetailColumns = Object.fromEntries(ROLES.map((role) => [role, mainColumn(header, role)]))
  columns.title = title ?? columns.title ?? columns.originalTitle
  if (columns.description === columns.title) delete columns.description
  return columns
}

export const describesItems = (header: string[], title?: number): boolean =>
  Object.values(detailColumns(header, title)).some((column) => column !== undefined)

/** For the rows under `header`. A column without a name is left unread. */
export function describerFor(header: string[], title?: number): Describer {
  const placed = detailColumns(header, title)
  const details = describer(placed, header[placed.genres ?? -1]?.endsWith(':token_seq') ? / / : undefined)
  // A date says more than its year.
  const isDate = /date|released$|published$/.test(
    nameKey(header[placed.year ?? -1] ?? '').replace(/^year.*/, ''),
  )
  const taken = { ...placed, year: isDate ? undefined : placed.year }
  const { others, warnings } = otherColumns(header, Object.values(taken))
  const usual = (['genres', 'year'] as const).flatMap((name) => {
    const column = header[taken[name] ?? -1]?.normalize()
    return column === undefined || column === name ? [] : { name, column }
  })
  const cellsOf = otherCells(others)
  const describe: Describe = (cells, idColumn) => {
    const [found, attributes] = [details(cells), cellsOf(cells, idColumn)]
    if (attributes) found.attributes = attributes
    return found
  }
  return { describe, columns: [...usual, ...others.map(({ name }) => ({ name }))], warnings }
}

const DETAILS = ['year', 'genres', 'imdb', 'tmdb', 'picture', 'user'] as const
const CREATOR = /\b(author|director|artist|brand|maker|publisher|supplier|seller|tag)s?\b/

/** The column that is named as the titles, or else short text that `fits` the items one to one. */
export function titleColumn(
  sample: Sample,
  key: number,
  fits: (column: number, isHinted: boolean) => boolean,
): number | undefined {
  const { header = [] } = sample
  const named = mainColumn(header, 'title') ?? columnNamed(header, 'originalTitle')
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
