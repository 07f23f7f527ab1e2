import { seededRandom, shuffle } from '../../common/random'
import type { RatingMatrix } from './matrix'

/** The given users' rows, in the order given. Items keep their indices. */
export function keepUsers(matrix: RatingMatrix, users: readonly number[]): RatingMatrix {
  const userStart = new Uint32Array(users.length + 1)
  users.forEach((user, kept) => (userStart[kept + 1] = userStart[kept] + ratingCount(matrix, user)))
  const itemIndex = new Uint32Array(userStart[users.length])
  const value = new Float32Array(itemIndex.length)
  users.forEach((user, kept) => {
    const [from, to] = [matrix.userStart[user], matrix.userStart[user + 1]]
    itemIndex.set(matrix.itemIndex.subarray(from, to), userStart[kept])
    value.set(matrix.value.subarray(from, to), userStart[kept])
  })
  return { ...matrix, userCount: users.length, userStart, itemIndex, value }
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
  const raters = Array.from({ length: matrix.userCount }, (_, user) => user).filter(
    (user) => ratingCount(matrix, user) > 0 && !skipped?.has(user),
  )
  const users = usersWithin(matrix, shuffle(raters, seededRandom('sample')), limits)
  return users.length === matrix.userCount ? matrix : keepUsers(matrix, users)
}
