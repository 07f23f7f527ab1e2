import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ratingRows, ratingsFolder } from './ratings-files'

export const START = Date.UTC(2024, 0, 1) / 1000
const DAY = 86_400

/** Each row with a time in 2024, by a rule that needs no other row. */
function timed(row: string): string {
  const [user, item] = row.split(',').map(Number)
  return `${row},${START + DAY * ((7 * user + 13 * item) % 366)}`
}

export const itemOf = (row: string): number => Number(row.split(',')[1])

/** January's export has the items up to 60. February's has more people, and the items up to 66 that are no Horror. */
export const JANUARY = ratingRows({ users: 300, items: 60, ratings: 6000 }).map(timed)
const NEWCOMERS = ratingRows({ users: 110, items: 66, ratings: 2600 })
  .map((row) => row.replace(/^\d+/, (user) => String(Number(user) + 300)))
  .map(timed)
export const FEBRUARY = [...JANUARY, ...NEWCOMERS].filter((row) => itemOf(row) % 3 !== 2)

/** Its catalogue has the items that are rated, and no others. */
export function exportOf(rows: string[]): string {
  const folder = ratingsFolder([], 66)
  writeFileSync(join(folder, 'ratings.csv'), ['userId,movieId,rating,timestamp', ...rows].join('\n'))
  const rated = new Set(rows.map(itemOf))
  const movies = readFileSync(join(folder, 'movies.csv'), 'utf8').split('\n')
  const kept = movies.filter((row, at) => at === 0 || rated.has(parseInt(row)))
  writeFileSync(join(folder, 'movies.csv'), kept.join('\n'))
  return folder
}
