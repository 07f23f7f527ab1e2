import { columnsOf, hasColumn, rowsWith } from '../../../math/sparse'
import { topIndices } from '../../../math/top'
import type { Answer } from '../../answers'
import { boundedCache } from '../blend/cache'
import { lookupsOf } from './likeness'
import { type RankingModel, rowsOf } from './model'
import { answersByRow } from './stand-ins'

const CIRCLE = {
  /** An item's circle is so many of its neighbours: those most tied to it for their fame, up to this share of the likes. */
  size: 24,
  mostShare: 0.1,
  /** Added to their share of the likes, as the smoothing is to a token's. */
  smoothing: 0.005,
  /** It is drawn around a like, so more likes fall in it than its size would say. */
  trust: 0.8,
}

/** What some of a person's likes have: a token, or a place in the circle of one of them. */
export interface Trait {
  likes: Answer[]
  has(item: number): boolean
  /** The open items that have it. */
  members(open: Uint8Array): number[]
  centre?: number
  /** The share of everyone's likes that have it. */
  usual: number
  trust: number
}

const cachedCircles = boundedCache<{ items: Set<number>; usual: number }>(4096)
const cachedTotals = boundedCache<number>(1)

/** A rare item has its stand-ins for neighbours. */
function circleOf(model: RankingModel, centre: number) {
  const { rated, blend } = model
  const { baseScore } = blend.space
  const total = cachedTotals(baseScore, 0, () => baseScore.reduce((sum, score) => sum + score, 0) || 1)
  const shareOf = (row: number) => (row < 0 ? 0 : Math.max(baseScore[row], 0) / total)
  const { start, column, value } = blend.items.neighbours
  const own = rowsOf(model)[centre]
  const ties =
    own < 0
      ? (answersByRow(model, [{ item: centre, response: 'like' }])[0]?.standIns ?? [])
      : Array.from(column.subarray(start[own], start[own + 1]), (item, at) => ({
          item,
          weight: value[start[own] + at] / Math.sqrt(shareOf(item) + 1e-4),
        }))
  const items = new Set([centre])
  let usual = shareOf(own)
  for (const at of topIndices(
    ties.map(({ weight }) => weight),
    CIRCLE.size,
  )) {
    const row = ties[at].item
    if (usual + shareOf(row) > CIRCLE.mostShare) continue
    items.add(rated[row])
    usual += shareOf(row)
  }
  return { items, usual: items.size > 1 ? usual + CIRCLE.smoothing : 1 }
}

export function traitsOf(model: RankingModel, likes: Answer[]): Trait[] {
  const likeOf = new Map(likes.map((like) => [like.item, like]))
  const circles = likes.map(({ item: centre }): Trait => {
    const { items, usual } = cachedCircles(model.raters ?? model.blend, centre, () => circleOf(model, centre))
    const within: Answer[] = []
    for (const item of items) if (likeOf.has(item)) within.push(likeOf.get(item)!)
    return {
      likes: within,
      has: (item) => items.has(item),
      members: (open) => [...items].filter((item) => open[item]),
      centre,
      usual,
      trust: CIRCLE.trust,
    }
  })
  const { content } = model
  if (!content) return circles

  const { usual, blockOf } = lookupsOf(model, content)
  const traitOf = (token: number, like: Answer): Trait => ({
    likes: [like],
    has: (item) => hasColumn(content.tokens, item, token),
    members: (open) => rowsWith(content.tokens, token, open),
    usual: usual[token],
    trust: 1,
  })
  const tokens = new Map<number, Trait>()
  for (const like of likes)
    for (const token of columnsOf(content.tokens, like.item))
      if (tokens.has(token)) tokens.get(token)!.likes.push(like)
      else if (content.blocks[blockOf[token]].makesNiches) tokens.set(token, traitOf(token, like))
  return [...tokens.values(), ...circles]
}
