import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { topIndices } from '../../../../src/math/top'
import { listOf } from '../../../../src/model/predictors/list'
import type { Niche, Ranking } from '../../../../src/model/predictors/predictor'

const ITEMS = 60
const all = [...Array(ITEMS).keys()]
const maskOf = (items: number[]) => Uint8Array.from(all, (item) => +items.includes(item))
const some = (minLength = 0, maxLength = ITEMS) => fc.subarray(all, { minLength, maxLength })
const anyScores = fc.shuffledSubarray(all, { minLength: ITEMS }).map((order) => Float32Array.from(order))
const anyLength = fc.integer({ min: 1, max: ITEMS + 5 })
const itemsOf = (...call: Parameters<typeof listOf>) => listOf(...call).map(({ item }) => item)

const nicheOf = (members: number[], share: number): Niche => ({
  share,
  members: (open) => members.filter((item) => open[item]),
  least: (places) => Math.round(share * places),
  has: (item) => members.includes(item),
  best: (count, open, scoreOf) =>
    members
      .filter((item) => open[item])
      .sort((a, b) => scoreOf(b) - scoreOf(a))
      .slice(0, count),
})

const anyRanking = fc.record<Ranking>({
  scores: anyScores,
  repeats: fc.record({ items: some().map((items) => new Set(items)), mostInTen: fc.nat(10) }),
  niches: fc.array(
    fc.tuple(some(), fc.constantFrom(0.08, 0.25, 0.5)).map((niche) => nicheOf(...niche)),
    { maxLength: 3 },
  ),
})

describe('a list', () => {
  it('has each open item at most once, is as long as they allow, and starts every longer one', () =>
    fc.assert(
      fc.property(anyRanking, some(), anyLength, (ranking, open, length) => {
        const whole = itemsOf(ranking, ITEMS, maskOf(open))
        expect([...whole].sort((a, b) => a - b)).toEqual(open)
        expect(itemsOf(ranking, length, maskOf(open))).toEqual(whole.slice(0, length))
      }),
    ))

  it('has as its first ten the best-scored ten with no more repeats than allowed', () =>
    fc.assert(
      fc.property(anyScores, some(0, 50), fc.nat(10), (scores, passed, mostInTen) => {
        const rest = all.filter((item) => !passed.includes(item))
        const may = [...topIndices(scores, mostInTen, maskOf(passed)), ...rest]
        const ranking = { scores, repeats: { items: new Set(passed), mostInTen } }
        expect(itemsOf(ranking, 10, maskOf(all))).toEqual(topIndices(scores, 10, maskOf(may)))
      }),
    ))

  it('passes that limit for no niche or kept place, and only when nothing else is left', () =>
    fc.assert(
      fc.property(anyRanking, some(), some(), fc.nat(12), (ranking, open, kept, count) => {
        const { items, mostInTen } = ranking.repeats!
        const list = itemsOf(ranking, 30, maskOf(open), { count, items: maskOf(kept) })
        list.forEach((item, at) => {
          const repeats = list.slice(at - (at % 10), at + 1).filter((each) => items.has(each))
          if (items.has(item) && repeats.length > mostInTen)
            expect(open.filter((each) => !items.has(each) && !list.slice(0, at).includes(each))).toEqual([])
        })
      }),
    ))

  it('gives two niches their shares, and the other places by score', () =>
    fc.assert(
      fc.property(anyScores, (scores) => {
        const members = [all.slice(0, 10), all.slice(10, 20)]
        const list = itemsOf({ scores, niches: members.map((each) => nicheOf(each, 0.2)) }, 10, maskOf(all))
        const owed = members.flatMap((each) => topIndices(scores, 2, maskOf(each)))
        const rest = topIndices(scores, 6, maskOf(all.filter((item) => !owed.includes(item))))
        expect(list).toEqual(expect.arrayContaining(owed))
        expect(list).toEqual(expect.arrayContaining(rest))
      }),
    ))
})
