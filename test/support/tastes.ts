import fc from 'fast-check'
import { seededRandom } from '../../src/common/random'
import type { Answer } from '../../src/model/answers'
import type { RatingMatrix } from '../../src/model/ratings/matrix'
import type { RatingsTable } from '../../src/model/ratings/table'

/** One row for each user, with 0 where they gave no rating. Neutral is 3. */
export type Grid = number[][]

export const tinyGrids = fc.integer({ min: 1, max: 4 }).chain((items) =>
  fc.array(fc.array(fc.constantFrom(0, 1, 3, 5), { minLength: items, maxLength: items }), {
    minLength: 1,
    maxLength: 9,
  }),
)

export function matrixOf(grid: Grid): RatingMatrix {
  const userStart = new Uint32Array(grid.length + 1)
  grid.forEach((row, user) => (userStart[user + 1] = userStart[user] + row.filter(Boolean).length))
  return {
    userCount: grid.length,
    itemCount: grid[0]?.length ?? 0,
    userStart,
    itemIndex: Uint32Array.from(grid.flatMap((row) => [...row.keys()].filter((item) => row[item]))),
    value: Float32Array.from(grid.flat().filter(Boolean)),
    neutral: 3,
  }
}

/** Ids are the positions, from 1, unless given. */
export function tableOf(grid: Grid, userIds = grid.map((_, user) => String(user + 1))): RatingsTable {
  const scale = { min: 1, max: 5, neutral: 3, histogram: [] }
  return {
    matrix: matrixOf(grid),
    userIds,
    items: grid[0].map((_, item) => ({ id: String(item + 1), title: `Film ${item + 1}`, genres: [] })),
    report: {
      file: 'ratings.csv',
      duplicates: 0,
      skipped: 0,
      skippedRows: [],
      notRated: 0,
      scale,
      warnings: [],
    },
  }
}

export const CAMPS = 4

export const campOf = (index: number): number => index % CAMPS

/** Users and items fall into camps by `campOf`. People mostly watch and like their own camp's; low items are popular. */
export function campGrid(users: number, items: number, seed = 1): Grid {
  const random = seededRandom('camps', seed)
  return Array.from({ length: users }, (_, user) =>
    Array.from({ length: items }, (_, item) => {
      const own = campOf(item) === campOf(user)
      if (random() > (own ? 0.85 : 0.2) * (1 - (0.6 * item) / items)) return 0
      const draw = random()
      return draw < (own ? 0.8 : 0.2) ? 5 : draw < (own ? 0.9 : 0.4) ? 3 : 1
    }),
  )
}

export function answering(response: Answer['response'], items: Iterable<number>): Answer[] {
  return Array.from(items, (item) => ({ item, response }))
}

export const anyResponse = fc.constantFrom<Answer['response'][]>(
  'favourite',
  'like',
  'dislike',
  'neutral',
  'watched',
  'unseen',
  'passed',
)

/** Everyone rates three items in ten, and nothing depends on who they are or on the item. */
export function noiseGrid(users: number, items: number, seed: number): Grid {
  const random = seededRandom('noise', seed)
  return Array.from({ length: users }, () =>
    Array.from({ length: items }, () => (random() < 0.3 ? 1 + Math.floor(5 * random()) : 0)),
  )
}
