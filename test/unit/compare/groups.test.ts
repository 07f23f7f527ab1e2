import { expect, it } from 'vitest'
import { groupsOf } from '../../../src/compare/groups'
import type { Newcomer } from '../../../src/compare/split'
import { splitOf } from '../../support/only-nodes'
import { tableOf } from '../../support/tastes'

it('does not take those who rate much for a niche', () => {
  // Each item has one rater fewer than the one before.
  const places = [...Array(40).keys()]
  const table = tableOf(places.map((user) => places.map((item) => (item <= user ? 5 : 0))))
  const likes = (from: number, count: number) =>
    new Map(places.slice(from, from + count).map((item) => [item, 'like' as const]))
  // Every third person starts further down, yet the likes of all 30 heavy raters are less popular than a light one's.
  const newcomers = Array.from({ length: 60 }, (_, at): Newcomer => ({
    id: `${at}`,
    known: likes(at % 3 === 0 ? 3 : 0, at < 30 ? 2 : 30),
    hidden: new Map(),
  }))
  const { nicheTastes } = groupsOf([{ ...splitOf(table), training: table.matrix, newcomers }])
  expect(nicheTastes.sort((a, b) => a - b)).toEqual([...newcomers.keys()].filter((at) => at % 3 === 0))
})
