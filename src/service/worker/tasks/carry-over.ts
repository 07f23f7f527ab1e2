import type { Monitor } from '../../../common/monitor'
import type { HistoryMatch, HistoryRow, Item } from '../../../contract/data'
import { MOST_CANDIDATES, nearMisses } from '../../../data/histories/history'
import { TitleIndex } from '../../../data/titles/title-index'
import type { On } from '../data-ref'
import { openWorkspace } from '../workspace'

type Answer = Pick<HistoryRow, 'response' | 'favourite'> & { item: Item }

function counterparts(index: TitleIndex, { title, otherTitles = [], year, imdbId }: Item) {
  const linked = imdbId ? index.withImdbId(imdbId) : []
  if (linked.length > 0) return { sure: linked, possible: linked }
  const titles = [title, ...otherTitles]
  const named = [...new Set(index.named(titles).flat())]
  const sure = named.filter((item) => item.year === year && !(imdbId && item.imdbId))
  return { sure, possible: sure.length > 0 ? sure : nearMisses(index, titles, year) }
}

/** Finds another data set's movies in this one. Ids mean nothing between the two, so it goes by links and titles. */
export async function matchAnswers(
  { data, answers, linesBefore = 0 }: On<{ answers: Answer[]; linesBefore?: number }>,
  monitor: Monitor,
): Promise<HistoryMatch> {
  const index = new TitleIndex((await openWorkspace(data, monitor)).catalogue.table.items)
  const match: HistoryMatch = { matched: [], ambiguous: [], unmatched: [] }
  answers.forEach(({ item, ...said }, position) => {
    const row = { line: linesBefore + position + 1, title: item.title, year: item.year }
    const { sure, possible } = counterparts(index, item)
    if (sure.length === 1) match.matched.push({ ...row, ...said, id: sure[0].id })
    else if (possible.length === 0) match.unmatched.push({ ...row, reason: 'It is not in the data.' })
    else match.ambiguous.push({ ...row, ...said, candidates: possible.slice(0, MOST_CANDIDATES) })
  })
  return match
}
