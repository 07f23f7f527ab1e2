import { signed } from '../src/common/wording'
import type { Difference } from '../src/contract/comparison'
import type { ReadOptions } from '../src/contract/data'
import type { RatingsTable } from '../src/model/ratings/table'
import { realRatings } from '../test/support/shared-data'

export const movieLens = (edition: string) => realRatings(`${edition}.zip`)

/** The reference split goes by ids, so users and items are numbered from 1, in the numeric order of their own. */
async function renumbered(file: string, options: ReadOptions): Promise<RatingsTable | undefined> {
  const table = await realRatings(file, options)
  if (!table) return undefined
  return {
    ...table,
    userIds: table.userIds.map((_, user) => String(user + 1)),
    items: table.items.map((item, index) => ({ ...item, id: String(index + 1) })),
  }
}

/** The data sets that quality is judged on. Each gives nothing where its file is absent. */
export const REFERENCE_DATA = {
  'MovieLens 1M': () => movieLens('ml-1m'),
  Amazon: () => renumbered('amazon.tsv.gz', {}),
  'Last.fm': () => renumbered('lastfm-plays.tsv.gz', { neutral: 0 }),
}

export function printTable(title: string, header: string[], rows: (string | number)[][]): void {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`)
  console.log(`### ${title}\n\n${lines.join('\n')}\n`)
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]

export function interval({ difference, low, high }: Omit<Difference, 'clear'>): string {
  return `${signed(difference, 3)} ± ${((high - low) / 2).toFixed(3)}`
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`
}

/** Runs the named parts of a benchmark, or all of them. */
export async function runParts(
  parts: Record<string, () => Promise<void> | void>,
  names: string[],
): Promise<void> {
  for (const name of names.length > 0 ? names : Object.keys(parts)) {
    if (!Object.hasOwn(parts, name))
      throw new Error(`No part "${name}". There are: ${Object.keys(parts).join(', ')}.`)
    await parts[name]()
  }
}
