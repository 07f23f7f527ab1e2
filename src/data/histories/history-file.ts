import { posix } from 'node:path'
import { InputError } from '../../common/errors'
import { advise, drop, set } from '../../common/message'
import { listed, quoted } from '../../common/wording'
import { KNOWN_EXPORTS } from '../ratings/known-exports'
import { blameDamage } from '../tables/bundle'
import { pickFile } from '../tables/locate'
import { openTable } from '../tables/open-table'
import { type Bundle, headOf, type Source, unlessUnreadable } from '../tables/source'
import type { TitleIndex } from '../titles/title-index'
import { isHistoryHeader } from './history-columns'
import { entriesOf, type HistoryEntry, WATCHLIST_FILE } from './history-entries'

const MOST_BYTES = 50 * 2 ** 20
/** From the weakest word on a film to the strongest. */
const EXPORT_FILES = KNOWN_EXPORTS.flatMap(({ history }) => history?.files ?? [])
const WATCHLISTS = KNOWN_EXPORTS.flatMap(({ history }) => history?.watchlist ?? [])
const MAIN_FILES = [
  /^ratings\.csv$/,
  ...[...EXPORT_FILES].reverse(),
  /\.(csv|tsv|txt|jsonl?|ndjson|parquet|xls[xm])$/,
]
/** Trakt cuts a long list into numbered files. */
const LATER_PAGE = /-([2-9]|\d\d+)\.json$/

/** The file that has the last word, and the rest of its export that tells what was seen or is kept for later. */
function filesOf(bundle: Bundle): { main: Source; others: Source[] } {
  const firstPages = bundle.files.filter(({ name }) => !LATER_PAGE.test(name))
  const main = pickFile(
    firstPages.length > 0 ? { ...bundle, files: firstPages } : bundle,
    MAIN_FILES,
    'history',
  )
  if (bundle.chosen && WATCHLIST_FILE.test(main.name)) {
    throw new InputError(
      `${main.name} lists films yet to be seen. Open the file of ratings, or the whole export.`,
    )
  }
  const fromMain = ({ path }: Source) =>
    posix.relative(posix.dirname(`/${main.path}`), `/${path}`).toLowerCase()
  const others = bundle.chosen
    ? []
    : [...EXPORT_FILES, ...WATCHLISTS].flatMap((pattern) =>
        bundle.files
          .filter((file) => file !== main && pattern.test(fromMain(file)))
          .sort((left, right) => (left.path < right.path ? -1 : 1)),
      )
  return { main, others }
}

async function readEntries(source: Source, index: TitleIndex): Promise<HistoryEntry[]> {
  // An export has a file for each kind of record, whether or not there are any.
  if (/^\s*\[\s*\]\s*$/.test((await headOf(source)).toString())) return []
  const table = await openTable(source, { isHeader: isHistoryHeader, wholeUpTo: MOST_BYTES })
  return entriesOf(table, source.name.toLowerCase(), index)
}

function ofOnePerson(entries: HistoryEntry[], file: string, profile?: string): HistoryEntry[] {
  const people = [...new Set(entries.map(({ person = '' }) => person))].filter(Boolean).sort()
  const names = listed(people.map(quoted), 8)
  if (!profile) {
    if (people.length <= 1) return entries
    throw new InputError(
      advise(`${file} holds the ratings of several people: ${names}.`, set('profile'), '.'),
    )
  }
  if (people.length === 0)
    throw new InputError(advise(`${file} does not say whose its rows are.`, drop('profile'), '.'))
  const key = (name: string) => name.trim().normalize().toLowerCase()
  const chosen = people.includes(profile) ? profile : people.find((name) => key(name) === key(profile))
  if (chosen) return entries.filter(({ person }) => person === chosen)
  throw new InputError(
    advise(`${file} has no rows of ${quoted(profile)}, only of ${names}.`, set('profile'), '.'),
  )
}

/**
 * The rows of a history, such that of two on one film the later should win. In an export of several files, line
 * numbers run on from one to the next, since a line is what names a row.
 */
export async function readHistoryEntries(
  bundle: Bundle,
  index: TitleIndex,
  profile?: string,
): Promise<HistoryEntry[]> {
  // An export's files are known by their own names, though some have the same columns.
  const files = bundle.files.length > 1 ? bundle.files.flatMap((file) => file.parts ?? file) : bundle.files
  const { main, others } = filesOf({ ...bundle, files })
  const byFile: HistoryEntry[][] = []
  let lines = 0
  for (const source of [main, ...others]) {
    const reading = readEntries(source, index).catch((error: unknown) => blameDamage(source, error))
    // The ratings are of use without the watchlist.
    const isSpare = source !== main && WATCHLIST_FILE.test(source.name)
    const entries = (await (isSpare ? unlessUnreadable(reading) : reading)) ?? []
    for (const { row } of entries) row.line += lines
    lines = entries.reduce((last, { row }) => Math.max(last, row.line), lines)
    byFile.push(entries)
  }
  const all = [...byFile.slice(1), byFile[0]].flat()
  const entries = ofOnePerson(all, others.length > 0 ? bundle.name : main.name, profile)
  if (entries.length === 0) throw new InputError(`${main.name} holds nothing: it has only a header.`)
  if (entries.every(({ unseen }) => unseen))
    throw new InputError(`${main.name} lists only what is yet to be seen, read or played.`)
  return entries
}
