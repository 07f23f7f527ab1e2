import { measureScale } from './scale'

/** What an event gives in place of a rating, until the scale is known. No real rating is that large. */
export const MARKS = { like: 2 ** 120, dislike: 2 ** 121, undo: 2 ** 122, neutral: 2 ** 123 }
const NEUTRAL_EVENT = 0.5

export const ratingsAmong = (values: Float32Array): Float32Array =>
  values.filter((value) => value < MARKS.like)

/** Puts the marks on the scale of the `ratings` beside them, or from 0 to 1, and measures the whole. */
export function settleMarks(values: Float32Array, ratings: Float32Array, stated?: number) {
  const own = ratings.length > 0 ? measureScale(ratings, stated) : undefined
  const { min, max, neutral } = own?.scale ?? { min: 0, max: 1, neutral: NEUTRAL_EVENT }
  const like = max > neutral ? max : Math.floor(neutral) + 1
  const dislike = min < neutral ? min : Math.min(1, Math.ceil(neutral) - 1)
  for (let at = 0; at < values.length; at++) {
    if (values[at] < MARKS.like) continue
    values[at] = values[at] === MARKS.like ? like : values[at] === MARKS.dislike ? dislike : neutral
  }
  const whole = measureScale(values, stated ?? neutral)
  return { ...whole, warnings: own?.warnings ?? whole.warnings }
}
