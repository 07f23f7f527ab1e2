import type { Command } from 'commander'
import type { CountedItem, HistoryMatch } from '../../contract/data'
import { SEARCH_TOP } from '../../contract/library'
import { reasonsOf, recommendationsCsv } from '../../export/session'
import { counted } from '../../common/wording'
import { performOnData } from './command'
import { numberParser } from './flags'
import { tableOf, warn, type Printable } from './output'

const UNMATCHED_SHOWN = 10

function reportHistory({ matched, ambiguous, unmatched, watchlist }: HistoryMatch): string {
  const problems = [
    ...ambiguous.map(({ line, title, candidates }) => {
      const named = candidates.map((item) => `${item.title} (${item.year ?? 'no year'}, id ${item.id})`)
      return `Line ${line}, "${title}", was left out. It may be ${named.join(' or ')}.`
    }),
    ...unmatched.map(({ line, title, reason }) => `Line ${line}, "${title}", was left out. ${reason}`),
  ]
  for (const problem of problems.slice(0, UNMATCHED_SHOWN)) warn(problem)
  if (problems.length > UNMATCHED_SHOWN) {
    warn(`Left out ${counted(problems.length - UNMATCHED_SHOWN, 'more row')}; --format json lists them all.`)
  }
  const forLater = watchlist ? ' Its watchlist does not count as seen.' : ''
  return `History: ${matched.length} matched, ${ambiguous.length} ambiguous, ${unmatched.length} unmatched.${forLater}`
}

function itemTable(json: unknown, items: CountedItem[], whenEmpty: string): Printable {
  return {
    json,
    items,
    header: ['id', 'title', 'year', 'genres', 'ratings'],
    rows: items.map(({ id, title, year, genres, ratings }) => [id, title, year, genres.join('|'), ratings]),
    footer: items.length === 0 ? [whenEmpty] : [],
  }
}

export function addPredictionCommands(program: Command): void {
  performOnData<'recommend.once', { history?: string; profile?: string }>(
    program
      .command('recommend')
      .description('predict what a person will like, from their answers')
      .option('--history <file>', 'their export from Letterboxd, IMDb, Trakt, Netflix, Goodreads or Steam')
      .option('--profile <name>', 'whose rows count, in a history of several people'),
    'recommend.once',
    async ({ ask, client }, input, { history, profile }, stored) => {
      const { simulated = false, words } = stored ?? {}
      const result = await ask('recommend.once', {
        ...input,
        profile,
        history: client.optionalHandle(history),
      })
      const footer = result.history ? [reportHistory(result.history)] : []
      if (result.items.length === 0) footer.push('Nothing is left to recommend.')
      const entries = result.items.map((item) => ({
        ...item,
        passed: item.passed && 'yes',
        'because you': reasonsOf(item, words),
      }))
      const marks = result.items.some(({ passed }) => passed) ? (['passed'] as const) : []
      // The chance is of a like if watched, which is not what the list is ranked by, so it would seem to contradict it.
      const table = tableOf(entries, ['#', 'id', 'title', 'year', ...marks, 'because you'])
      const csv = recommendationsCsv(result.items, simulated, words)
      return { json: result, csv, ...table, items: result.items, footer }
    },
  )

  performOnData(
    program.command('next').description('choose what to ask a person next, from their answers'),
    'adaptive.page',
    async ({ ask }, input) => {
      const items = await ask('adaptive.page', input)
      return itemTable({ item: items.at(0) ?? null, items }, items, 'Nothing is left to ask.')
    },
  )

  performOnData(
    program.command('tree').description('write a short adaptive interview as a JSON question tree'),
    'adaptive.tree',
    async ({ ask }, input) => ({ verbatim: (await ask('adaptive.tree', input)).text }),
  )

  performOnData(
    program
      .command('search')
      .description('find items and their ids by title or creator')
      .option('--top <n>', 'how many', numberParser(SEARCH_TOP), SEARCH_TOP.default),
    'items.search',
    async ({ ask }, input, { top }: { top: number }) => {
      const items = await ask('items.search', { ...input, limit: top })
      const table = itemTable({ items }, items, 'No title matches.')
      return items[0]?.match === 'loose'
        ? { ...table, footer: ['No title matches. These are similar.'] }
        : table
    },
  )
}
