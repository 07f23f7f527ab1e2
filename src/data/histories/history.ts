import { InputError } from '../../common/errors'
import { quoted } from '../../common/wording'
import type { Encoding, HistoryMatch, HistoryRow, Item } from '../../contract/data'
import { withBundle } from '../tables/bundle'
import type { HistoryEntry } from './history-entries'
import { readHistoryEntries } from './history-file'
import { TitleIndex } from '../titles/title-index'
import { searchKey } from '../../model/search/search-key'

const MOST_CANDIDATES = 10
/** Sites differ by this much over festival and cinema releases. */
const NEAR_YEARS = 2

type Verdict = { item: Item } | { candidates: Item[] } | { reason: string }

function oneOf(items: Item[]): Verdict {
  return items.length === 1 ? { item: items[0] } : { candidates: items }
}

/** What a film may be when nothing matches it: its titles from a year nearby, or else titles like them. */
function nearMisses(index: TitleIndex, titles: string[], year: number | undefined): Item[] {
  const isNear = (item: Item) =>
    year === undefined || item.year === undefined || Math.abs(item.year - year) <= NEAR_YEARS
  const near = [...new Set(index.named(titles).flat())].filter(isNear)
  return near.length > 0 ? near : index.resembling(titles).filter(isNear)
}

function judge(
  { row: { year }, titles, editionYear, imdbId, kind, dated, fault }: HistoryEntry,
  index: TitleIndex,
): Verdict {
  if (fault) return { reason: fault }
  const linked = imdbId ? index.withImdbId(imdbId) : []
  if (linked.length > 0) return oneOf(linked)
  if (!index.hasTitles) return { reason: 'The data has no titles to match it with.' }
  if (kind === 'episode') return { reason: 'It is about one episode or season, not the whole series.' }
  if (kind === 'other') return { reason: 'It is a series, an episode or a game that the data does not have.' }

  const [main, other] = index.named(titles)
  // A title without its year settles it only where one side has no years, and a different IMDb id never does.
  const agrees = (item: Item) =>
    item.year === undefined || item.year === editionYear || (year === undefined ? !dated : item.year === year)
  for (const named of [main, other]) {
    const found = named.filter((item) => agrees(item) && !(imdbId && item.imdbId))
    const sameYear = found.filter((item) => item.year === year)
    if (found.length > 0) return oneOf(year !== undefined && sameYear.length > 0 ? sameYear : found)
  }

  const candidates = nearMisses(index, titles, year)
  if (candidates.length > 0) return { candidates }
  const years = [...new Set([...main, ...other].map((item) => item.year))].sort()
  return {
    reason:
      years.length > 0
        ? `The data has this title only from ${years.join(' and ')}.`
        : 'It is not in the data.',
  }
}

/** One entry for each key: the last, unless that would replace a verdict on the film with a mere viewing. */
function lastWord<Value extends { entry: HistoryEntry }>(
  values: Value[],
  keyOf: (value: Value) => string,
): Value[] {
  const standing = new Map<string, Value>()
  const weight = ({ entry: { row } }: Value) => (row.rating !== undefined ? 2 : +(row.response === 'like'))
  for (const value of values) {
    const earlier = standing.get(keyOf(value))
    if (!earlier || weight(value) >= weight(earlier)) standing.set(keyOf(value), value)
  }
  return [...standing.values()]
}

/** A row is matched only if it can mean just one item. */
function matchEntries(entries: HistoryEntry[], index: TitleIndex): HistoryMatch {
  const judged = entries.map((entry) => ({ entry, verdict: judge(entry, index) }))
  const films = lastWord(judged, ({ entry: { row, imdbId, kind, fault }, verdict }) => {
    if ('item' in verdict) return `item ${verdict.item.id}`
    return fault ? `line ${row.line}` : (imdbId ?? `${kind} ${row.year} ${searchKey(row.title) || row.title}`)
  })

  const match: HistoryMatch = { matched: [], ambiguous: [], unmatched: [] }
  for (const { entry, verdict } of films.sort((left, right) => left.entry.row.line - right.entry.row.line)) {
    const { response, ...row } = entry.row
    if ('item' in verdict) match.matched.push({ ...row, response, id: verdict.item.id })
    else if ('reason' in verdict) match.unmatched.push({ ...row, reason: verdict.reason })
    else match.ambiguous.push({ ...row, response, candidates: verdict.candidates.slice(0, MOST_CANDIDATES) })
  }
  return match
}

/** Matches one person's history with `items`. */
export async function readHistory(
  path: string,
  items: Item[],
  profile?: string,
  encoding?: Encoding,
): Promise<HistoryMatch> {
  const index = new TitleIndex(items)
  const entries = await withBundle(path, (bundle) => readHistoryEntries(bundle, index, profile), { encoding })
  const seen = entries.filter(({ unseen }) => !unseen)
  const forLater = entries.filter(({ unseen }) => unseen === 'for-later')
  return {
    ...matchEntries(seen, index),
    ...(forLater.length > 0 && { watchlist: matchEntries(forLater, index) }),
  }
}

export type ItemAnswer = Pick<HistoryRow, 'response' | 'favourite'> & { item: Item }

/** Finds another data set's items among `items`. Ids mean nothing between the two, so they are matched as a history. */
export function matchItems(answers: ItemAnswer[], items: Item[], linesBefore = 0): HistoryMatch {
  const entries = answers.map(
    ({ item: { title, otherTitles = [], year, imdbId }, ...said }, at): HistoryEntry => ({
      row: { line: linesBefore + at + 1, title, year, ...said },
      titles: [title, ...otherTitles],
      imdbId,
      kind: 'movie',
      dated: true,
    }),
  )
  return matchEntries(entries, new TitleIndex(items))
}

/** Predictions from no answers are everybody's, and would pass for this person's. */
export function requireSomeMatch({ matched, ambiguous, unmatched }: HistoryMatch): void {
  if (matched.length > 0) return
  const [first] = [...unmatched, ...ambiguous]
  const reason = 'reason' in first ? first.reason : 'It has no sure match.'
  throw new InputError(
    `Nothing in the history matches the data. Line ${first.line} is ${quoted(first.title)}. ${reason}`,
  )
}
