import { countByItem, type RatingMatrix } from '../ratings/matrix'
import type { Predictor } from './predictor'

/** For each item, the share of users who like it. */
export const likeShares = (ratings: RatingMatrix): Float32Array =>
  Float32Array.from(countByItem(ratings).likes, (likes) => likes / Math.max(ratings.userCount, 1))

/** The floor for any recommender: no interview can change what it ranks first. */
export const popularity: Predictor<Float32Array> = {
  label: 'Popularity',
  caveat: 'This list is what most people like. It takes no account of your taste.',
  isPersonal: false,
  isAdventurous: false,
  train: likeShares,
  score: (shares) => ({ scores: shares, explain: (items) => items.map(() => []) }),
}
