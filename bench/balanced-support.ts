import { mean } from '../src/math/statistics'
import { interviewScorer } from '../src/compare/metrics'
import { type Asker, type Flow, simulateInterview } from '../src/compare/simulation'
import type { Split } from '../src/compare/split'
import { likeRows } from '../src/model/ratings/features'
import type { RatingMatrix } from '../src/model/ratings/matrix'
import { keepUsers } from '../src/model/ratings/sample'
import type { RatingsTable } from '../src/model/ratings/table'
import { onlyNodes, splitOf } from '../test/support/only-nodes'
import { shippedOn } from './interviewing'
import { movieLens, REFERENCE_DATA } from './taste-support'

const FOLDS = [1, 2, 3, 4]

/** Where newcomers are few or hits are rare, it takes more splits. */
export const DATA = [
  { name: 'MovieLens 1M', splits: 4, load: REFERENCE_DATA['MovieLens 1M'] },
  { name: 'MovieLens 100K', splits: 10, load: () => movieLens('ml-100k') },
  { name: 'MovieLens latest-small', splits: 10, load: () => movieLens('ml-latest-small') },
  { name: 'Amazon', splits: 10, load: REFERENCE_DATA.Amazon },
  { name: 'Last.fm', splits: 6, load: REFERENCE_DATA['Last.fm'] },
]

/** Drawn from the reference split's training users only. Lists keep to the nodes, and so do these. */
export function validationSplits(table: RatingsTable): Split[] {
  const users = [...table.userIds.keys()].filter((user) => Number(table.userIds[user]) % 5 !== 0)
  const pool = {
    ...table,
    matrix: keepUsers(table.matrix, users),
    userIds: users.map((user) => table.userIds[user]),
  }
  return FOLDS.map((seed) => onlyNodes(splitOf(pool, seed)))
}

/** The reference split and seeded ones, without the newcomers on whom the settings were chosen. */
export function* testSplits(table: RatingsTable, count: number): Generator<Split> {
  const tunedOn = new Set(validationSplits(table).flatMap(({ newcomers }) => newcomers.map(({ id }) => id)))
  for (let at = 0; at < count; at++) {
    const split = splitOf(table, at === 0 ? 0 : FOLDS.length + at)
    yield { ...split, newcomers: split.newcomers.filter(({ id }) => !tunedOn.has(id)) }
  }
}

/** Trains once, and then gives each newcomer's outcome under any way of asking. */
export function trialOn(split: Split) {
  const { resources, scorer } = shippedOn(split)
  const outcomes = (ask: Asker, flow: Flow) => {
    const score = interviewScorer(scorer)
    return split.newcomers.map((newcomer) =>
      score(simulateInterview(ask, newcomer, flow, split.itemIds).answers, newcomer),
    )
  }
  return { resources, outcomes }
}

/** The mean cosine between the fans of two listed items. A varied list has a low one. */
export function fanOverlap(ratings: RatingMatrix, list: number[]): number {
  const { start, column } = likeRows(ratings)
  const together = list.map(() => new Float64Array(list.length))
  for (let user = 0; user < ratings.userCount; user++) {
    const likes = column.subarray(start[user], start[user + 1])
    const liked = [...list.keys()].filter((at) => likes.includes(list[at]))
    for (const a of liked) for (const b of liked) together[a][b]++
  }
  return mean(
    together.flatMap((row, a) =>
      Array.from(row.subarray(0, a), (both, b) => both && both / Math.sqrt(row[a] * together[b][b])),
    ),
  )
}
