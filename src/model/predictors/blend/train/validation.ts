import { type Random, seededRandom, shuffle } from '../../../../common/random'
import { type Answer, ratingsOf } from '../../../answers'
import type { RatingMatrix } from '../../../ratings/matrix'
import { ratingCount, usersWithin } from '../../../ratings/sample'
import type { ValidationConfig } from '../config'

/** A held-out user's answers, and the likes that they should lead to. */
export interface ValidationCase {
  /** Which of `FLOWS`. */
  flow: number
  answers: Answer[]
  /** All that they could have answered, which is not ranked. */
  known: number[]
  hidden: Answer[]
  hiddenLikes: Set<number>
}

interface Flow {
  favourites?: number
  cards?: number
  picksFrom?: number
  isHistory?: true
}

/** Each user is put through several of these in turn. */
const FLOWS: Flow[] = [
  { favourites: 3, picksFrom: 40 },
  { favourites: 3 },
  { picksFrom: 40 },
  { isHistory: true },
  { favourites: 3, picksFrom: 40 },
  { favourites: 1 },
  { cards: 16 },
  { favourites: 8 },
]
const MOST_FLOWS_EACH = 4

/** None where there are too few users to learn from. A validation user has a like, and another rating. */
export function validationUsers(
  ratings: RatingMatrix,
  { share, limits, leastUsers }: ValidationConfig,
): Set<number> {
  const { userCount, userStart, value, neutral } = ratings
  const fit = [...Array(userCount).keys()].filter(
    (user) =>
      ratingCount(ratings, user) > 1 &&
      value.subarray(userStart[user], userStart[user + 1]).some((rating) => rating > neutral),
  )
  const most = Math.min(limits.users, Math.floor(share * fit.length))
  const held = usersWithin(ratings, shuffle(fit, seededRandom('validation')), { ...limits, users: most })
  return new Set(held.length < leastUsers ? [] : held)
}

/** Each hides other ratings. Questions are drawn from `popular`, which costs far less than choosing them. */
export function validationCases(
  validation: RatingMatrix,
  popular: Uint32Array,
  config: ValidationConfig,
): ValidationCase[] {
  const { userCount, value, neutral } = validation
  const random = seededRandom('validation cases')
  const likesEach = value.filter((rating) => rating > neutral).length / Math.max(userCount, 1)
  const enough = Math.ceil(config.hiddenLikes / (config.hiddenShare * likesEach))
  const count = Math.min(config.interviews, enough, MOST_FLOWS_EACH * userCount)
  return Array.from({ length: count }, (_, turn) => {
    const ratings = ratingsOf(validation, Math.floor((turn * userCount) / count))
    const hidden = shuffle(ratings, random).splice(0, Math.ceil(config.hiddenShare * ratings.length))
    const flow = turn % FLOWS.length
    return {
      flow,
      answers: answersIn(FLOWS[flow], ratings, popular.slice(0, config.questionPool), random),
      known: ratings.map(({ item }) => item),
      hidden,
      hiddenLikes: new Set(hidden.flatMap(({ item, response }) => (response === 'like' ? item : []))),
    }
  }).filter(({ hiddenLikes }) => hiddenLikes.size > 0)
}

/** `known` is in random order. */
function answersIn(flow: Flow, known: Answer[], pool: Uint32Array, random: Random): Answer[] {
  if (flow.isHistory) return known
  const responses = new Map(known.map(({ item, response }) => [item, response]))
  const named = known.filter(({ response }) => response === 'like').slice(0, flow.favourites ?? 0)
  const asked = [...shuffle(pool, random)]
    .filter((item) => named.every((answer) => answer.item !== item))
    .slice(0, flow.cards ?? flow.picksFrom ?? 0)
  return [
    ...named.map(({ item }): Answer => ({ item, response: 'favourite' })),
    ...asked.map((item): Answer => {
      const response = responses.get(item) ?? 'unseen'
      return { item, response: flow.cards || response === 'like' ? response : 'passed' }
    }),
  ]
}
