import { counted, grouped } from '../common/wording'
import { sum } from '../math/sum'
import { countByItem, keepRatedItems, type RatingMatrix } from '../model/ratings/matrix'
import type { RatingsTable } from '../model/ratings/table'
import { isTitled, retitling } from './replacement'

/** Shares of ratings are estimated from at most this many. */
const SAMPLE = 50_000
/** Fewer ratings or items than this show nothing. */
const LEAST_EVIDENCE = 30
/** The share of ratings at either end that may be slips. */
const STRAY_SHARE = 0.002
/** Half stars add a few ratings below 1, and counts keep growing. Another scale puts far more outside the old one. */
const OFF_SCALE_SHARE = 0.04

const percent = (share: number): string => `${Math.round(100 * share)}%`
const strideOf = ({ value }: RatingMatrix): number => Math.ceil(value.length / SAMPLE)
const indexOf = (ids: string[]) => new Map(ids.map((id, index) => [id, index]))
const itemIds = ({ items }: RatingsTable): string[] => items.map(({ id }) => id)

function verdictOf({ userStart, itemIndex, value, neutral }: RatingMatrix, user?: number, item?: number) {
  if (user === undefined || item === undefined) return undefined
  for (let low = userStart[user], high = userStart[user + 1]; low < high;) {
    const middle = (low + high) >>> 1
    if (itemIndex[middle] === item) return Math.sign(value[middle] - neutral)
    if (itemIndex[middle] < item) low = middle + 1
    else high = middle
  }
  return undefined
}

/** Looks for the earlier ratings among the later: as they stand, with user and item swapped, and with another's item. */
function overlapOf(earlier: RatingsTable, later: RatingsTable) {
  const { userStart, itemIndex, value, neutral } = earlier.matrix
  const [users, items] = [indexOf(later.userIds), indexOf(itemIds(later))]
  const stride = strideOf(earlier.matrix)
  let [kept, changed, swapped, byChance] = [0, 0, 0, 0]
  for (let entry = 0, user = 0; entry < value.length; entry += stride) {
    while (userStart[user + 1] <= entry) user++
    const [userId, itemId] = [earlier.userIds[user], earlier.items[itemIndex[entry]].id]
    const verdict = verdictOf(later.matrix, users.get(userId), items.get(itemId))
    if (verdict !== undefined) kept++
    if (verdict !== undefined && verdict !== Math.sign(value[entry] - neutral)) changed++
    const othersItem = earlier.items[itemIndex[(entry + (value.length >>> 1)) % value.length]].id
    if (verdictOf(later.matrix, users.get(userId), items.get(othersItem)) !== undefined) byChance++
    if (verdictOf(later.matrix, users.get(itemId), items.get(userId)) !== undefined) swapped++
  }
  const half = Math.min(value.length, later.matrix.value.length) / stride / 2
  return {
    isKept: kept > half || kept > Math.max(LEAST_EVIDENCE, 3 * byChance, half / 2),
    isSwapped: swapped > half && swapped > 1.5 * kept,
    changedShare: kept < LEAST_EVIDENCE ? 0 : changed / kept,
  }
}

/**
 * Whether the same ids are the popular ones in both, or nothing where that cannot be told. Low numbers are popular in
 * most catalogues, so each id is measured against the one before it. Chance moves a count's root by about a half.
 */
function isEquallyPopular(earlier: RatingsTable, later: RatingsTable): boolean | undefined {
  const [before, after] = [earlier, later].map(({ matrix }) => countByItem(matrix).ratings)
  const items = indexOf(itemIds(later))
  const roots = earlier.items.flatMap(({ id }, index) =>
    items.has(id) ? [[Math.sqrt(before[index]), Math.sqrt(after[items.get(id)!])]] : [],
  )
  if (roots.length < LEAST_EVIDENCE) return undefined
  const steps = roots.slice(1).map(([left, right], at) => [left - roots[at][0], right - roots[at][1]])
  const moment = (one: number, other: number) =>
    sum(steps.map((step) => step[one] * step[other])) / steps.length
  const correlation = moment(0, 1) / Math.sqrt(moment(0, 0) * moment(1, 1))
  if (correlation > Math.max(0.25, 3 / Math.sqrt(steps.length))) return true
  return Math.max(moment(0, 0), moment(1, 1)) > 1.5 && correlation < 0.25 ? false : undefined
}

/** Ids that are words or codes do not meet by chance, but numbers do. */
function unrelated(earlier: RatingsTable, later: RatingsTable, hasOwnTitles: boolean): string[] {
  // A catalogue that was left lying beside another domain's ratings would not cover them.
  const hasTitles = ({ items }: RatingsTable) => items.filter(isTitled).length >= 0.9 * items.length
  if (hasOwnTitles && hasTitles(later) && hasTitles(earlier)) return []
  const ids = new Set(itemIds(earlier))
  const shared = itemIds(later).filter((id) => ids.has(id))
  if (shared.length === 0 || shared.filter((id) => /\d$/.test(id)).length < shared.length / 2) return []
  // In doubt, no item inherits a title.
  if (isEquallyPopular(earlier, later) ?? !earlier.items.some(isTitled)) return []
  return [
    `The file seems to be about other items. It shares ${counted(shared.length, 'id')} with the data set's ` +
      `${grouped(ids.size)}, but neither their ratings nor their popularity match.`,
  ]
}

function sortedSample(matrix: RatingMatrix): Float32Array {
  const stride = strideOf(matrix)
  return Float32Array.from(
    { length: Math.ceil(matrix.value.length / stride) },
    (_, at) => matrix.value[at * stride],
  ).sort()
}

export function isOnOtherScale(earlier: RatingMatrix, later: RatingMatrix): boolean {
  const [before, after] = [earlier, later].map(sortedSample)
  function isOff(values: Float32Array, scale: Float32Array): boolean {
    const strays = Math.floor(STRAY_SHARE * scale.length)
    const [low, high] = [scale[strays], scale[scale.length - 1 - strays]]
    const outside = values.filter((value) => value < low || value > high).length
    // A small sample misses the ends of its own scale.
    return outside > (OFF_SCALE_SHARE + 2 / scale.length) * values.length
  }
  return isOff(after, before) || isOff(before, after)
}

export function otherScale(earlier: RatingsTable, later: RatingsTable): string {
  const [before, after] = [earlier, later].map(({ matrix, report }) => {
    const { min, max, neutral } = report.scale
    const likes = percent(sum(countByItem(matrix).likes) / matrix.value.length)
    return `from ${min} to ${max}, with ${likes} likes above ${neutral}`
  })
  return `The file is on another scale. Its ratings run ${after}, and the data set's ${before}.`
}

/** `since` is the day from which both are counted. */
export function cutOff(before: number, after: number, since?: string): string[] {
  if (5 * after > 4 * before || before === 0) return []
  const period = since ? ` since ${since}` : ''
  return [
    `The file seems cut off. It has ${counted(after, 'rating')}${period}, and the data set has ${grouped(before)}.`,
  ]
}

export function lostItems(earlier: RatingsTable, later: RatingsTable): string[] {
  const ids = new Set(itemIds(later))
  const kept = earlier.items.filter(({ id }) => ids.has(id)).length
  if (2 * kept >= earlier.items.length) return []
  return [`The file has only ${grouped(kept)} of the data set's ${counted(earlier.items.length, 'item')}.`]
}

/** Row numbers or times in a column of ids make a new user or item of nearly each row. */
function scattered(earlier: RatingsTable, later: RatingsTable): string[] {
  return (['user', 'item'] as const).flatMap((role) => {
    const [before, after] = [earlier, later].map(({ matrix }) => matrix.value.length / matrix[`${role}Count`])
    if (earlier.matrix.value.length < LEAST_EVIDENCE || after > before / 3) return []
    return `The file has ${after.toFixed(1)} ratings for each ${role}, and the data set has ${before.toFixed(1)}.`
  })
}

function retitled(earlier: RatingsTable, later: RatingsTable): string[] {
  const { share, text } = retitling(later.items, earlier.items)
  return share > 0.5 ? [`The file seems to be about other items. ${text}`] : []
}

export interface Circumstances {
  /** The day from which both hold the ratings. */
  since?: string
  /** The user has asked for a reading in which a like may become something else. */
  newMeanings: boolean
  /** The titles came with the later ratings, and not from the last import's file. */
  hasOwnTitles: boolean
}

function ofRatings(
  earlier: RatingsTable,
  later: RatingsTable,
  { since, newMeanings, hasOwnTitles }: Circumstances,
): string[] {
  const { isKept, isSwapped, changedShare } = overlapOf(earlier, later)
  if (isSwapped) {
    const [before, after] = [earlier, later].map(
      ({ userIds, items }) => `${counted(userIds.length, 'user')} and ${counted(items.length, 'item')}`,
    )
    return [
      `The users and the items have changed places. The file has ${after}, and the data set has ${before}.`,
    ]
  }
  const [otherItems] = [
    ...lostItems(earlier, later),
    ...retitled(earlier, later),
    ...(isKept ? [] : unrelated(earlier, later, hasOwnTitles)),
  ]
  const hasTurned = isKept && !newMeanings && changedShare >= 0.1
  const lost = [
    ...cutOff(earlier.matrix.value.length, later.matrix.value.length, since),
    ...(otherItems ? [otherItems] : []),
  ]
  return [
    ...(lost.length > 0 ? lost : scattered(earlier, later)),
    ...(hasTurned
      ? [
          `Of the ratings that both hold, ${percent(changedShare)} would change between like, dislike and neither.`,
        ]
      : []),
  ]
}

/** The same catalogue beside other ratings would hide that they are about other items. */
function ratedOnly(table: RatingsTable): RatingsTable {
  const { matrix, originalIndex } = keepRatedItems(table.matrix, 1)
  return { ...table, matrix, items: Array.from(originalIndex, (index) => table.items[index]) }
}

/** Why the ratings of `later` should not take the place of those of `earlier` unasked. */
export const objectionsTo = (
  earlier: RatingsTable,
  later: RatingsTable,
  circumstances: Circumstances,
): string[] => ofRatings(ratedOnly(earlier), ratedOnly(later), circumstances)
