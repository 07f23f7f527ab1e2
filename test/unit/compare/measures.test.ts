import { expect, it } from 'vitest'
import { rankingQuality } from '../../../src/compare/metrics'
import type { Responses } from '../../../src/compare/split'

it('scores the first ten against the hidden likes', () => {
  const hidden: Responses = new Map([
    [0, 'dislike'],
    [2, 'like'],
    [10, 'like'],
  ])
  const { ndcg, recall } = rankingQuality([...Array(11).keys()], hidden)
  expect(ndcg).toBeCloseTo(0.5 / (1 + 1 / Math.log2(3)), 12)
  expect(recall).toBe(0.5)
})
