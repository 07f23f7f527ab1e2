import { describe, expect, it } from 'vitest'
import { OwnScorer } from '../../../src/compare/own-recommender'
import type { Responses } from '../../../src/compare/split'

const upTo = (count: number) => Array.from({ length: count }, (_, item) => item)
const likes = (items: number[]): Responses => new Map(items.map((item) => [item, 'like']))

/** A newcomer who could answer the first `known` items and likes the next, under a recommender of the first items. */
async function observed(known: number, items: number, most = items) {
  const counts: number[] = []
  const recommend = async (_: unknown, count: number) => (counts.push(count), upTo(Math.min(count, most)))
  const scorer = new OwnScorer({ itemIds: upTo(items).map(String) })
  const interview = { answers: [], screens: 0, taps: 0, shown: 0 }
  const { ndcg } = await scorer.observe(recommend, interview, {
    id: 'a',
    known: likes(upTo(known)),
    hidden: likes([known]),
  })
  return { ndcg, counts, notes: scorer.notes().length }
}

describe('a team’s own recommender', () => {
  it('is asked for the same number whatever a newcomer has rated, and for more only if too few are left', async () => {
    for (const known of [0, 90])
      expect(await observed(known, 300)).toEqual({ ndcg: 1, counts: [100], notes: 0 })
    expect(await observed(150, 300)).toEqual({ ndcg: 1, counts: [100, 160], notes: 0 })
  })

  it('gets a note for a short list, unless the catalogue holds no more', async () => {
    expect(await observed(20, 300, 10)).toEqual({ ndcg: 0, counts: [100], notes: 1 })
    expect(await observed(20, 25)).toEqual({ ndcg: 1, counts: [100], notes: 0 })
  })
})
