import { seededRandom, shuffle } from '../../common/random'
import { pickSparseRows } from '../../math/sparse'
import { fromRows, type RatingMatrix, ratingRows } from './matrix'

/** The given users' rows, in the order given. Items keep their indices. */
export function keepUsers(matrix: RatingMatrix, users: readonly number[]): RatingMatrix {
  return fromRows(pickSparseRows(ratingRows(matrix), users), matrix.neutral)
}

export function ratingCount(matrix: RatingMatrix, user: number): number {
  return matrix.userStart[user + 1] - matrix.userStart[user]
}

interface SampleLimits {
  users: number
  ratings: number
}

/** The first of `users` that together reach a limit, in ascending order. */
export function usersWithin(matrix: RatingMatrix, users: readonly number[], limits: SampleLimits): number[] {
  let count = 0
  for (let ratings = 0; count < Math.min(users.length, limits.users) && ratings < limits.ratings; count++)
    ratings += ratingCount(matrix, users[count])
  return users.slice(0, count).sort((a, b) => a - b)
}

/** The users who rated anything, or a fixed random sample of them where they pass the limits. */
export function sampleUsers(
  matrix: RatingMatrix,
  limits: SampleLimits,
  skipped?: ReadonlySet<number>,
): RatingMatrix {
  const raters = [...Array(matrix.userCount).keys()].filter(
    (user) => ratingCount(matrix, user) > 0 && !skipped?.has(user),
  )
  const users = usersWithin(matrix, shuffle(raters, seededRandom('sample')), limits)
  return users.length === matrix.userCount ? matrix : keepUsers(matrix, users)
}
