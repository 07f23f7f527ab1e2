import { describe, expect, it } from 'vitest'
import { rankingQuality } from '../../../src/compare/metrics'
import type { Responses } from '../../../src/compare/split'
import { verdictOf } from '../../../src/compare/verdict'
import { comparisonOf, rowOf } from '../../support/comparison'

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

describe('the verdict', () => {
  it.each([
    [[rowOf('psi-max', -0.02)], 'With 16 questions, Ψ-max does worse than the most-rated list.'],
    [
      [rowOf('psi-max', 0.009, 1)],
      'With 1 question, Ψ-max shows no clear difference from the most-rated list.',
    ],
    [
      [rowOf('most-rated', 0)],
      'With 16 questions, the most-rated list scores an NDCG@10 of 0.250, and nothing else was tested against it.',
    ],
    [
      [rowOf('adaptive', 0.05, 4), rowOf('adaptive', -0.05, 12)],
      'With 12 questions, the adaptive interview does worse than the most-rated list.',
    ],
    [
      [rowOf('random', -0.05), rowOf('helf', -0.02), rowOf('constructor', 0), rowOf('adaptive', 0.025)],
      'With 16 questions, the adaptive interview (+10%) recommends better than the most-rated list; “constructor” shows no clear difference; and HELF and a random list do worse.',
    ],
  ])('says what the intervals show (%#)', (rows, sentence) => {
    expect(verdictOf({ ...comparisonOf(rows), settings: {} })).toBe(sentence)
  })
})
