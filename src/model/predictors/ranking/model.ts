import { placesIn, type SparseRows } from '../../../math/sparse'
import { boundedCache } from '../blend/cache'
import type { BlendModel } from '../blend/model'
import type { ContentConfig, RankingConfig } from './config'

/** The tokens of one attribute, which are numbered on from the last block's, and what they count for. */
export interface Block {
  tokenCount: number
  /** A token that the person's likes have. */
  liked: number
  /** A token that is commoner among their predictions than among everyone's likes. */
  predicted: number
  /** Given if people who like one item with a token go for the others. */
  makesNiches?: true
}

/** What the attributes say of the items. A token is a value, a word or a range that two items or more share. */
export interface Content {
  config: ContentConfig
  blocks: Block[]
  /** Items × tokens. Each block of a row has the length 1. */
  tokens: SparseRows
  /** For each item, the logarithm of the likes that its attributes promise. */
  logLikes: Float32Array
  /** What one like adds to a base score. */
  scorePerLike: number
}

/** What their few raters say of the rare items. That tells of those people, so no export has it. */
export interface Raters {
  config: RankingConfig['raters']
  /** Items × rows: the well-rated items that the same people like. Each row's sum is 1. */
  links: SparseRows
  counts: Float32Array
  /** In place of the content's. */
  logLikes: Float32Array
}

export interface RankingModel {
  itemCount: number
  /** The well-rated items, which have a row each in the blend. */
  rated: Uint32Array
  blend: BlendModel
  /** A model file of version 1 has none, and no item that needs it. */
  content?: Content
  raters?: Raters
}

const cachedRows = boundedCache<Int32Array>(1)

/** For each item of the catalogue, its row in the blend, or -1. */
export const rowsOf = ({ rated, itemCount }: RankingModel): Int32Array =>
  cachedRows(rated, itemCount, () => placesIn(rated, itemCount))

/** Every item, the most rated first, and then by what its attributes promise. */
export function byFame({ content }: Pick<RankingModel, 'content'>, ratings: ArrayLike<number>): Uint32Array {
  const promised = (item: number) => (ratings[item] === 0 && content?.logLikes[item]) || 0
  return new Uint32Array(ratings.length)
    .map((_, item) => item)
    .sort((a, b) => ratings[b] - ratings[a] || promised(b) - promised(a) || a - b)
}

export function blockOfTokens(blocks: Pick<Block, 'tokenCount'>[]): Uint16Array {
  const blockOf = new Uint16Array(blocks.reduce((sum, { tokenCount }) => sum + tokenCount, 0))
  blocks.reduce((from, { tokenCount }, block) => (blockOf.fill(block, from), from + tokenCount), 0)
  return blockOf
}

/** The rows of these tokens, which rise within each item. */
export function tokenRows(
  start: Uint32Array,
  column: Uint32Array,
  blocks: Pick<Block, 'tokenCount'>[],
): SparseRows {
  const blockOf = blockOfTokens(blocks)
  const value = new Float32Array(column.length)
  for (let item = 0, from = 0; item + 1 < start.length; item++)
    for (let to = from; from < start[item + 1]; from = to) {
      while (to < start[item + 1] && blockOf[column[to]] === blockOf[column[from]]) to++
      value.fill(1 / Math.sqrt(to - from), from, to)
    }
  return { rowCount: start.length - 1, columnCount: blockOf.length, start, column, value }
}
