import type { HistoryRow } from '../../contract/data'
import { share } from '../tables/delimiter'
import { numberRating, statedTop, wordRating } from '../ratings/rating-text'
import { quoted } from '../../common/wording'

/** This share of typing errors, such as 45 for 4.5, does not change the scale. Their rows are reported. */
const STRAY_SHARE = 0.05

/** Nothing for a film that was not rated. */
export type Verdict = Partial<Pick<HistoryRow, 'rating' | 'response'>> & { fault?: string }

function judged(rating: number, neutral: number): Verdict {
  return { rating, response: rating > neutral ? 'like' : rating < neutral ? 'dislike' : 'neutral' }
}

/** No site has a rating of 0: it stands for none. */
export function outOf(top: number, text: string, neutral = (3 * top) / 5): Verdict {
  const rating = numberRating(text)
  if (text === '' || rating === 0) return {}
  if (rating > 0 && rating <= top) return judged(rating, neutral)
  return { fault: `The rating ${quoted(text)} is not a number up to ${top}.` }
}

function thumbed(neutral: number, text: string): Verdict {
  const rating = Number.isNaN(wordRating(text)) ? numberRating(text) : wordRating(text)
  return Number.isNaN(rating)
    ? { fault: `The rating ${quoted(text)} is not a like or a dislike.` }
    : judged(rating, neutral)
}

function scaleOf(texts: string[]): (text: string) => Verdict {
  const numbers = texts.map((text) => numberRating(text)).filter((value) => !Number.isNaN(value))
  const stated = texts.map(statedTop).find(Boolean)
  // A column of nothing but zeros is that of someone who rates nothing.
  if (texts.every((text) => text === '' || numberRating(text) === 0)) return () => ({})
  if (!stated && numbers.every((value) => value >= 0 && value <= 1)) return (text) => thumbed(0.5, text)
  const [least, most] = [
    numbers.reduce((a, b) => Math.min(a, b), 0),
    numbers.reduce((a, b) => Math.max(a, b), 0),
  ]
  // A -1 below 1 to 5 is a code, not the other half of the scale.
  if (least < 0 && -least >= most / 2) return (text) => thumbed(0, text)
  const top = stated ?? [5, 10].find((end) => share(numbers, (value) => value > end) <= STRAY_SHARE) ?? 100
  return (text) => outOf(statedTop(text) ?? top, text)
}

/** Reads one of a history's ratings, on the scale that all of them show. */
export function historyScale(texts: string[]): (text: string) => Verdict {
  const read = scaleOf(texts)
  return (text) => (text === '' ? {} : read(text))
}
