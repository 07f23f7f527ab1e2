import { type Monitor, portion } from '../../common/monitor'
import { grouped } from '../../common/wording'
import { invertPositiveDefinite } from '../../math/inverse'
import { type SparseRows, pickColumns, placesIn, transpose } from '../../math/sparse'
import { topIndices } from '../../math/top'
import { type Answer, isLike } from '../answers'
import { likeRows } from '../ratings/features'
import type { RatingMatrix } from '../ratings/matrix'
import { likeShares } from './popularity'
import type { Predictor, Scoring } from './predictor'

const PENALTY = 300
/** Memory grows with its square, and time with its cube. */
const MOST_ITEMS = 6000

/** Rises when the code of training changes what it makes. */
const VERSION = 1
const REASONS = { most: 3, leastShare: 0.25 }
/** Popularity is scaled so far down that it only breaks ties. A power of two keeps its order exactly. */
const TIE_BREAK = 2 ** -40

export interface EaseModel {
  /** The items that have weights, in rising order. */
  items: Uint32Array
  /** For each item, its place in `items`, or -1. */
  place: Int32Array
  /** By place: row i holds what a like of i adds to each score. */
  weights: Float32Array
  /** What scores start from. */
  tieBreak: Float32Array
  /** Items with likes that the cap left without weights. */
  leftOut: number
}

/** The upper triangle of XᵀX. */
function gramOf(likes: SparseRows, monitor: Monitor): Float32Array {
  const { columnCount: size, start, column } = likes
  const fans = transpose(likes)
  const gram = new Float32Array(size ** 2)
  // Items come in rising order, so each user's likes before the item in hand are done with.
  const next = start.slice()
  for (let item = 0; item < size; item++) {
    monitor(item / size)
    const counts = gram.subarray(item * size)
    for (const user of fans.column.subarray(fans.start[item], fans.start[item + 1]))
      for (let entry = next[user]++, end = start[user + 1]; entry < end; entry++) counts[column[entry]]++
  }
  return gram
}

export function trainEase(ratings: RatingMatrix, monitor: Monitor, mostItems = MOST_ITEMS): EaseModel {
  const shares = likeShares(ratings)
  // An item that nobody likes would get weights of 0 anyway.
  const isLiked = Uint8Array.from(shares, (share) => +(share > 0))
  const items = Uint32Array.from(topIndices(shares, mostItems, isLiked)).sort()
  const size = items.length
  const place = placesIn(items, ratings.itemCount)

  const gram = gramOf(pickColumns(likeRows(ratings), items), portion(monitor, 0, 0.1, 'Training EASE'))
  for (let at = 0; at < size; at++) gram[at * size + at] += PENALTY
  const weights = invertPositiveDefinite(gram, size, portion(monitor, 0.1, 1, 'Training EASE'))
  const diagonal = Float32Array.from(items, (_, at) => weights[at * size + at])
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) weights[row * size + column] /= -diagonal[column]
    weights[row * size + row] = 0
  }
  const leftOut = isLiked.reduce((sum, liked) => sum + liked, 0) - size
  return { items, place, weights, tieBreak: shares.map((share) => share * TIE_BREAK), leftOut }
}

function reasonsFor({ items, place, weights }: EaseModel, liked: number[], item: number): number[] {
  if (place[item] < 0) return []
  const lifts = liked.map((like) => weights[place[like] * items.length + place[item]])
  return topIndices(lifts, REASONS.most)
    .filter((at, _, [best]) => lifts[at] > 0 && lifts[at] >= REASONS.leastShare * lifts[best])
    .map((at) => liked[at])
}

function scoreEase(model: EaseModel, answers: readonly Answer[]): Scoring {
  const { items, place, weights } = model
  // In one order, so that rounding does not depend on the order of asking.
  const liked = answers
    .filter((answer) => isLike(answer) && place[answer.item] >= 0)
    .map(({ item }) => item)
    .sort((a, b) => a - b)
  const scores = model.tieBreak.slice()
  for (const like of liked)
    for (let at = 0, entry = place[like] * items.length; at < items.length; at++, entry++)
      scores[items[at]] += weights[entry]
  return {
    scores,
    explain: (chosen) => chosen.map((item) => reasonsFor(model, liked, item)),
    warnings: warningsOn(model),
  }
}

function warningsOn({ items: { length: kept }, leftOut }: EaseModel): string[] {
  if (leftOut === 0) return []
  return [
    `To bound its time and memory, EASE used only the ${grouped(kept)} most-liked of ${grouped(kept + leftOut)} items with likes. ` +
      'It learns nothing from a like of the others, and seldom recommends them.',
  ]
}

/** EASE (Steck 2019): a ridge regression of each item's likes on all the others'. With no likes it is `popularity`. */
export const ease: Predictor<EaseModel> = {
  label: 'EASE',
  caveat: 'EASE is a well-known baseline. It goes by your likes alone, and favours what is popular.',
  isAdventurous: false,
  isOnNodes: true,
  storedAs: `ease${VERSION}.${PENALTY}.${MOST_ITEMS}`,
  train: (ratings, monitor) => trainEase(ratings, monitor),
  warningsOn,
  score: scoreEase,
}
