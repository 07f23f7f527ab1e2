import { posix } from 'node:path'
import { InputError } from '../../common/errors'
import { howToRestore, STORE_FILE } from '../../system/home'
import type { Bundle, Source } from './source'
import { excerpt, listed } from '../../common/wording'

const TABLE = String.raw`\.(csv|tsv|tab|dat|txt|psv|jsonl?|ndjson|parquet|pq|xls[xm])`
const TITLES = new RegExp(`^(movies?|films|items|titles|products|books|movie_titles)${TABLE}$|\\.item$`)
/** These may be ratings too, so they give way only to a table of another name. */
export const CATALOGUE =
  /^(movie|film|item|product|book|anime|game|artist|song|track|album|show|recipe|joke|business)(e?s)?(_(meta(data)?|info|details))?\.|^(meta(data)?|catalog(ue)?)[._]/
const LINKS = new RegExp(`^links?${TABLE}$`)
const PICTURE = /\.(jpe?g|png|gif|webp|avif|svg)$|^thumbs\.db$/
const TABLES = new RegExp(`${TABLE}$|\\.(base|test|inter|item|user)$`)
const NOTES = /^(readme|licen[cs]e|checksums?)/
const OTHER_TABLES = new RegExp(`${NOTES.source}|^(users?\\.|tags?\\.|genome-)|\\.user$`)

/** From the surest name of a ratings file to the least sure. */
const RATINGS = [
  new RegExp(`^ratings?${TABLE}$|^u\\.data$|\\.inter$|^ratings-movies(-[1*])?\\.json$`),
  new RegExp(`(rating|interaction|review|vote|score|like).*${TABLE}$`),
  new RegExp(`^(?!${CATALOGUE.source}).*(${TABLE}|\\.(data|base))$`),
  new RegExp(`${TABLE}$|\\.(data|base)$`),
  /^/,
]

export interface Located {
  ratings: Source
  titles?: Source
  links?: Source
  /** The other tables in its folder. */
  neighbours: Source[]
  /** The other tables and sheets that the user opened with it, as opposed to those that merely lie beside a file. */
  opened: Source[]
}

function plainName(file: Source): string {
  return (file.sheet ? `${file.sheet}.xlsx` : file.name).toLowerCase().replace(/\.gz$/, '')
}

/** How surely its name makes a file the ratings. 0 is the surest. */
export const claimOf = (file: Source): number => RATINGS.findIndex((name) => name.test(plainName(file)))

function paths(files: Source[]): string {
  return listed(files.map((file) => excerpt(file.path)).sort())
}

/** Of files that match equally well, those nearest the top. */
function shallowest(files: Source[]): Source[] {
  const depth = (file: Source) => file.path.split('/').length
  const least = files.reduce((lowest, file) => Math.min(lowest, depth(file)), Infinity)
  return files.filter((file) => depth(file) === least)
}

/** A workbook beside a CSV file is usually its original, and JSON a note about it. */
function textFirst(files: Source[]): Source[] {
  const texts = files.filter((file) => !/\.(jsonl?|ndjson|parquet|pq|xls[xm])$/.test(plainName(file)))
  return texts.length > 0 ? texts : files
}

/** A store may also merely lie beside the ratings. */
function refuseBackup({ name, files, chosen }: Bundle): void {
  const opened = chosen ? [chosen] : files
  const isTable = (file: Source) => claimOf(file) < RATINGS.length - 1
  if (opened.some((file) => file.name === STORE_FILE) && !opened.some(isTable))
    throw new InputError(`${name} is a backup of Icebreaker, which is not imported. ${howToRestore()}`)
}

/** The files of a bundle that the first fitting pattern matches. */
function matching(bundle: Bundle, patterns: RegExp[], what: string): Source[] {
  const { name, files, chosen } = bundle
  refuseBackup(bundle)
  if (chosen) return [chosen]
  for (const pattern of patterns) {
    const found = textFirst(shallowest(files.filter((file) => pattern.test(plainName(file)))))
    if (found.length > 0) return found
  }
  throw new InputError(
    files.length === 0 ? `${name} is empty.` : `${name} holds no ${what}, only ${paths(files)}.`,
  )
}

function theOne({ name }: Bundle, found: Source[], what: string): Source {
  if (found.length === 1) return found[0]
  throw new InputError(
    `${name} holds several files that could be the ${what}: ${paths(found)}. Open one of them.`,
  )
}

export const pickFile = (bundle: Bundle, patterns: RegExp[], what: string): Source =>
  theOne(bundle, matching(bundle, patterns, what), what)

/** The file in the same folder that has such a name, and of several, the one most like `file`'s. */
function beside(file: Source, files: Source[], pattern: RegExp): Source | undefined {
  const own = posix.parse(plainName(file))
  const likeness = (other: Source) => {
    const { name, ext } = posix.parse(plainName(other))
    // RecBole's and MovieLens 100K's titles belong only to the ratings of the same name.
    if (ext === '.item') return name === own.name || (name === 'u' && /^u.?$/.test(own.name)) ? 3 : 0
    return ext === own.ext ? 2 : 1
  }
  return files
    .filter((other) => other.path !== file.path && posix.dirname(other.path) === posix.dirname(file.path))
    .filter((other) => pattern.test(plainName(other)) && likeness(other) > 0)
    .sort((left, right) => likeness(right) - likeness(left) || (left.name < right.name ? -1 : 1))[0]
}

const isOther = (file: Source): boolean =>
  [TITLES, LINKS, OTHER_TABLES].some((name) => name.test(plainName(file)))

/** Those whose names have the best claim to be the ratings. */
export function ratingsFiles(bundle: Bundle): Source[] {
  // Alone, a file of users may give each one's items.
  const files = bundle.files.filter(
    (file) => !isOther(file) || (bundle.files.length === 1 && /^user/.test(plainName(file))),
  )
  if (!bundle.chosen && files.length === 0 && bundle.files.length > 0) {
    throw new InputError(`The ratings are missing from ${bundle.name}: it holds only ${paths(bundle.files)}.`)
  }
  return matching({ ...bundle, files }, RATINGS, 'ratings')
}

export function locateRatings(bundle: Bundle, rivals: Source[]): Located {
  const ratings = theOne(bundle, rivals, 'ratings')
  const tables = bundle.files.filter(
    (file) => file.path !== ratings.path && TABLES.test(plainName(file)) && !NOTES.test(plainName(file)),
  )
  return {
    ratings,
    titles: beside(ratings, bundle.files, TITLES),
    links: beside(ratings, bundle.files, LINKS),
    neighbours: tables.filter(
      (file) => !isOther(file) && posix.dirname(file.path) === posix.dirname(ratings.path),
    ),
    opened: tables.filter((file) => !bundle.chosen || file.sheet !== undefined),
  }
}

export function locateTitles(bundle: Bundle): { titles: Source; links?: Source } {
  const files = bundle.files.filter((file) => !PICTURE.test(plainName(file)))
  const titles = pickFile({ ...bundle, files }, files.length === 1 ? [/^/] : [TITLES], 'titles')
  return { titles, links: beside(titles, bundle.files, LINKS) }
}
