import { columnsOf } from '../../../math/sparse'
import { sum } from '../../../math/sum'
import { topIndices } from '../../../math/top'
import type { Answer } from '../../answers'
import { boundedCache } from '../blend/cache'
import { lookupsOf } from './likeness'
import { type RankingModel, rowsOf } from './model'
import { answersByRow } from './stand-ins'

export const TRAITS = {
  /** What has more of all likes is not uncommon. */
  mostUsual: 0.15,
  /** An item's circle is so many of its neighbours: those most tied to it for their fame. */
  circle: 24,
  /** A circle is drawn around a like, so more likes fall in it than its size would say. */
  circleTrust: 0.8,
  /** Added to a circle's share of the likes, as the smoothing is to a token's. */
  circleSmoothing: 0.005,
}

/** What some items have in common: a token, or a place in one item's circle. */
export interface Trait {
  has(item: number): boolean
  /** Their share of everyone's likes. */
  usual: number
  trust: number
}

const cachedTraits = boundedCache<Trait>(16_384)
const cachedTotals = boundedCache<number>(1)

function circleOf(model: RankingModel, centre: number): Trait {
  const { rated, blend } = model
  const { baseScore } = blend.space
  const total = cachedTotals(baseScore, 0, () => sum(baseScore) || 1)
  const shareOf = (row: number) => Math.max(baseScore[row], 0) / total
  const { start, column, value } = blend.items.neighbours
  const own = rowsOf(model)[centre]
  const ties =
    own < 0
      ? (answersByRow(model, [{ item: centre, response: 'like' }])[0]?.standIns ?? [])
      : Array.from(column.subarray(start[own], start[own + 1]), (item, at) => ({
          item,
          weight: value[start[own] + at] / Math.sqrt(shareOf(item) + 1e-4),
        }))
  const rows = topIndices(
    ties.map(({ weight }) => weight),
    TRAITS.circle,
  ).map((at) => ties[at].item)
  const members = new Set([centre, ...rows.map((row) => rated[row])])
  const usual = sum(rows.map(shareOf)) + (own < 0 ? 0 : shareOf(own)) + TRAITS.circleSmoothing
  return { has: (item) => members.has(item), usual: rows.length > 0 ? usual : 1, trust: TRAITS.circleTrust }
}

/** The uncommon traits of these likes, each with the likes that have it. */
export function traitsOf(model: RankingModel, likes: Answer[]): { trait: Trait; likes: Answer[] }[] {
  const { content } = model
  const owner = model.raters ?? model.blend
  const traits = new Set(likes.map(({ item }) => cachedTraits(owner, -1 - item, () => circleOf(model, item))))
  if (content) {
    const { start, column } = content.tokens
    const { usual, blockOf } = lookupsOf(model, content)
    const traitOf = (token: number): Trait => ({
      has(item) {
        for (let at = start[item]; at < start[item + 1]; at++) if (column[at] === token) return true
        return false
      },
      usual: usual[token],
      trust: 1,
    })
    for (const { item } of likes)
      for (const token of columnsOf(content.tokens, item))
        if (content.blocks[blockOf[token]].makesNiches)
          traits.add(cachedTraits(content, token, () => traitOf(token)))
  }
  return [...traits]
    .filter(({ usual }) => usual <= TRAITS.mostUsual)
    .map((trait) => ({ trait, likes: likes.filter(({ item }) => trait.has(item)) }))
}
