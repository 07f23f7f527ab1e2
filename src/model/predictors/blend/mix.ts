import type { Answer } from '../../answers'
import type { Situation, SituationConfig, Weights } from './config'

export const PARTS = ['base', 'personas', 'regression', 'factors', 'neighbours'] as const
export const SITUATIONS = ['cards', 'pages', 'named', 'history'] as const

export type Mix = Record<Situation, Weights>
export type Tally = Record<Answer['response'], number>

export function tallyOf(answers: readonly Answer[]): Tally {
  const tally = { favourite: 0, like: 0, dislike: 0, neutral: 0, watched: 0, unseen: 0, passed: 0 }
  for (const { response } of answers) tally[response]++
  return tally
}

export function tallyWithout(tally: Tally, left: readonly Answer[]): Tally {
  const rest = { ...tally }
  for (const { response } of left) rest[response]--
  return rest
}

export const ratingsIn = ({ favourite, like, dislike, neutral, watched }: Tally): number =>
  favourite + like + dislike + neutral + watched

/** Ratings that no interview would have found with so few misses. The person must have chosen them. */
function surplusOf(tally: Tally, mix: SituationConfig): number {
  const explained = Math.min(mix.seenPerUnseen * (tally.unseen + tally.passed), mix.mostSeen)
  return Math.max(ratingsIn(tally) - tally.favourite - explained, 0)
}

/** How many answers count as named. One lone like may as well have been the first card. */
export function namedCount(tally: Tally, mix: SituationConfig): number {
  const surplus = surplusOf(tally, mix)
  return tally.favourite + (surplus * surplus) / (surplus + 1)
}

/** How far the answers are of each situation. The shares add up to 1. */
export function situationOf(tally: Tally, mix: SituationConfig): Record<Situation, number> {
  const { from, to } = mix.history
  const named = tally.favourite + surplusOf(tally, mix)
  const asked = ratingsIn(tally) + tally.unseen + tally.passed - named
  const history = Math.min(Math.max(Math.log(named / from) / Math.log(to / from), 0), 1)
  const unasked = named && named / (named + asked / mix.askedPerNamed)
  const onPages = tally.passed && tally.passed / (tally.passed + tally.unseen)
  const interview = (1 - history) * (1 - unasked)
  return {
    cards: interview * (1 - onPages),
    pages: interview * onPages,
    named: (1 - history) * unasked,
    history,
  }
}

/** Whether the ratings are mostly picks from pages, where people mark their likes and little else. */
export const arePicks = (tally: Tally, mix: SituationConfig): boolean =>
  tally.passed > tally.unseen && situationOf(tally, mix).history < 0.5

/** What each part is multiplied by before it is weighed. */
export function scalesOf(tally: Tally, mix: SituationConfig): Weights {
  const mean = 1 / (ratingsIn(tally) + mix.ratingsOffset)
  return { base: 1, personas: 1, regression: 1, factors: mean, neighbours: mean }
}

/** The weights for these answers, between those that were fitted for each situation. */
export function weightsFor(fitted: Mix, tally: Tally, mix: SituationConfig): Weights {
  const shares = situationOf(tally, mix)
  const weights = scalesOf(tally, mix)
  for (const part of PARTS)
    weights[part] *= SITUATIONS.reduce(
      (sum, situation) => sum + shares[situation] * fitted[situation][part],
      0,
    )
  return weights
}
