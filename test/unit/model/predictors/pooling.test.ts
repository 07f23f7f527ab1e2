import fc from 'fast-check'
import { expect, it } from 'vitest'
import { poolSmallGroups } from '../../../../src/model/predictors/blend/train/pooling'
import { blendOn } from '../../../support/recommender'
import { campGrid, campOf, matrixOf } from '../../../support/tastes'

const LEAST = 10

it('leaves each group its own sum or an even share of a pool, and either of ten people or more', () => {
  const groups = fc.array(fc.nat(14), { minLength: 3, maxLength: 3 })
  fc.assert(
    fc.property(groups, (counts) => {
      // Each person has an axis of their own, so a row shows who is in it.
      const groupOf = counts.flatMap((count, group) => Array<number>(count).fill(group))
      const sums = Float32Array.from(counts.flatMap((_, group) => groupOf.map((own) => +(own === group))))
      poolSmallGroups(sums, Uint32Array.from(counts), LEAST)
      const rows = counts.map((_, group) => sums.slice(group * groupOf.length, (group + 1) * groupOf.length))
      const isTooFew = groupOf.length < LEAST
      rows.forEach((row, group) => {
        const shares = row.filter(Boolean)
        if (isTooFew || counts[group] === 0) return expect(shares).toHaveLength(0)
        expect(shares.length).toBeGreaterThanOrEqual(LEAST)
        for (const share of shares) expect(share).toBeCloseTo(counts[group] / shares.length, 5)
      })
      // So no row less another leaves a few people either.
      groupOf.forEach((_, person) =>
        expect(rows[0][person] + rows[1][person] + rows[2][person]).toBeCloseTo(+!isTooFew, 5),
      )
      if (Math.min(...counts) >= LEAST) expect(sums.filter(Boolean)).toHaveLength(groupOf.length)
    }),
    { seed: 16, numRuns: 300 },
  )
})

it("does not let an item's few fans show in the taste space", () => {
  // Thirty people rate one more item. Only seven of them, all of one camp, like it.
  const spaceWith = (camp: number) => {
    const grid = campGrid(300, 40).map((row, user) => [
      ...row,
      user >= 30 ? 0 : user < 28 && campOf(user) === camp ? 5 : 1,
    ])
    return blendOn(matrixOf(grid)).model.space
  }
  for (const camp of [0, 1]) {
    const { rank, scoreLoadings, baseScore, featureLoadings, featureMean } = spaceWith(camp)
    const row = (table: Float32Array, at: number, mean: Float32Array) =>
      table.slice(at * rank, (at + 1) * rank).map((value) => value / mean[at])
    const raters = row(featureLoadings, 80, featureMean)
    for (const told of [row(scoreLoadings, 40, baseScore), row(featureLoadings, 81, featureMean)])
      told.forEach((value, at) => expect(value).toBeCloseTo(raters[at], 1))
  }
})
