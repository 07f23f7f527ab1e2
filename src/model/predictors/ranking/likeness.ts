/** How items go together by their tokens. The same code makes the features in training and the scores afterwards. */
import { scale } from '../../../math/dense'
import { addRow, type SparseRows } from '../../../math/sparse'
import { boundedCache } from '../blend/cache'
import { kernelsOf } from '../blend/model'
import { type Block, blockOfTokens, type Content, type RankingModel } from './model'

/** An item, and how much it counts. */
export interface Weighed {
  item: number
  weight: number
}

/** What every scoring needs, worked out on first use. */
export interface Lookups {
  blockOf: Uint16Array
  /** Each token's share of all likes, with the smoothing. */
  usual: Float32Array
  smoothing: number
}

const cachedLookups = boundedCache<Lookups>(1)

export function lookupsOf({ rated, blend }: RankingModel, content: Content): Lookups {
  return cachedLookups(content, 0, () => lookupsOver(content, rated, blend.space.baseScore))
}

/** Over these items, each of which has so many likes. */
export function lookupsOver(
  { tokens, blocks, config }: Pick<Content, 'tokens' | 'config'> & { blocks: Pick<Block, 'tokenCount'>[] },
  items: ArrayLike<number>,
  likes: ArrayLike<number>,
): Lookups {
  const smoothing = config.smoothing.items / Math.max(items.length, config.smoothing.leastRows)
  const usual = sharesIn(tokens, items, likes).map((share) => share + smoothing)
  return { blockOf: blockOfTokens(blocks), usual, smoothing }
}

/** For each token, the share of these items' weight that has it. */
function sharesIn(
  { columnCount, start, column }: SparseRows,
  items: ArrayLike<number>,
  weights: ArrayLike<number>,
): Float32Array {
  const shares = new Float32Array(columnCount)
  let total = 0
  for (let place = 0; place < items.length; place++) {
    const weight = Math.max(weights[place], 0)
    for (let at = start[items[place]], end = start[items[place] + 1]; at < end; at++)
      shares[column[at]] += weight
    total += weight
  }
  return scale(shares, 1 / (total || 1))
}

/** For each token, the logarithm of how much commoner it is among the predictions than among everyone's likes. */
export function tokenLifts(tokens: SparseRows, lookups: Lookups, predictions: Weighed[]): Float32Array {
  const { usual, smoothing } = lookups
  const absences = cachedAbsences(lookups, 0, () => usual.map((share) => Math.log(smoothing / share)))
  const lifts = sharesIn(
    tokens,
    predictions.map(({ item }) => item),
    predictions.map(({ weight }) => weight),
  )
  for (let token = 0; token < lifts.length; token++)
    lifts[token] = lifts[token] > 0 ? Math.log((lifts[token] + smoothing) / usual[token]) : absences[token]
  return lifts
}

const cachedAbsences = boundedCache<Float32Array>(1)

/** The weighted sum of these items' rows. */
export function profileOf(tokens: SparseRows, items: Weighed[]): Float32Array {
  const profile = new Float32Array(tokens.columnCount)
  for (const { item, weight } of items) addRow(profile, tokens, item, weight)
  return profile
}

/** The sum over the blocks of `weightOf` × two items' cosine. */
export function likenessOf(
  { tokens, blocks }: Content,
  { blockOf }: Lookups,
  one: number,
  other: number,
  weightOf: (block: Block) => number,
): number {
  const { start, column, value } = tokens
  let sum = 0
  for (let a = start[one], b = start[other]; a < start[one + 1] && b < start[other + 1];) {
    const order = column[a] - column[b]
    if (order === 0) sum += weightOf(blocks[blockOf[column[a]]]) * value[a] * value[b]
    if (order <= 0) a++
    if (order >= 0) b++
  }
  return sum
}

/** The same for every row, summed over `items`. It takes time by the well-rated items, however large the catalogue. */
export function likenessOfRows(
  { rated, blend }: RankingModel,
  { tokens, blocks }: Content,
  items: Weighed[],
  weightOf: (block: Block) => number,
): Float32Array {
  const profile = profileOf(tokens, items)
  let first = 0
  for (const block of blocks) scale(profile.subarray(first, (first += block.tokenCount)), weightOf(block))
  return kernelsOf(blend).rowDots(tokens, rated, profile)
}
