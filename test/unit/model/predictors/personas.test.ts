import { Matrix, solve } from 'ml-matrix'
import { describe, expect, it } from 'vitest'
import { unmonitored } from '../../../../src/common/monitor'
import { responseTo } from '../../../../src/model/answers'
import { BLEND_CONFIG } from '../../../../src/model/predictors/blend/config'
import { smoothTastes } from '../../../../src/model/predictors/blend/train/personas'
import { CAMPS, campGrid, campOf, matrixOf } from '../../../support/tastes'
import { personaPosterior } from '../../../../src/model/predictors/blend/persona-posterior'
import { likelihoodsOf } from '../../../../src/model/predictors/blend/personas'
import { blendOn } from '../../../support/recommender'

const ITEMS = 80
const grid = campGrid(600, ITEMS)
const { personas, space } = blendOn(matrixOf(grid)).model

describe('personas', () => {
  it('give each item four responses that are all possible, and sum to 1', () => {
    for (let item = 0; item < ITEMS; item++) {
      const responses = Object.values(likelihoodsOf(personas, item))
      personas.sizes.forEach((_, persona) => {
        const chances = responses.map((chance) => chance[persona])
        expect(Math.min(...chances)).toBeGreaterThan(0)
        expect(chances.reduce((sum, chance) => sum + chance)).toBeCloseTo(1, 5)
      })
    }
  })

  it('read a favourite as a draw from their likes, and a pass as anything but a like', () => {
    const likeChance = (item: number, persona: number) => likelihoodsOf(personas, item).like[persona]
    const exact = Array.from(personas.sizes, (size, persona) => {
      const all = grid[0].reduce((sum, _, item) => sum + likeChance(item, persona), 0)
      return size * (likeChance(5, persona) / all) * (1 - likeChance(2, persona))
    })
    const total = exact.reduce((sum, weight) => sum + weight)
    const answers = [
      { item: 5, response: 'favourite' },
      { item: 2, response: 'passed' },
    ] as const
    // The stored sums leave out the hedges against certainty, which are below a percent.
    personaPosterior(personas, answers, 1).forEach((weight, persona) =>
      expect((weight * total) / exact[persona]).toBeCloseTo(1, 2),
    )
  })

  it('recover how often a camp likes its own items and the others', () => {
    const [own, others]: number[][] = [[], []]
    campGrid(40, ITEMS, 2).forEach((ratings, newcomer) => {
      const answers = ratings
        .slice(0, -CAMPS)
        .map((rating, item) => ({ item, response: rating ? responseTo(rating, 3) : ('unseen' as const) }))
      const weights = personaPosterior(personas, answers)
      const expected = (chances: Float32Array) =>
        weights.reduce((sum, weight, persona) => sum + weight * chances[persona], 0)
      for (let item = ITEMS - CAMPS; item < ITEMS; item++) {
        const { like, unseen } = likelihoodsOf(personas, item)
        const shares = campOf(item) === campOf(newcomer) ? own : others
        shares.push(expected(like) / (1 - expected(unseen)))
      }
    })
    const mean = (shares: number[]) => shares.reduce((sum, share) => sum + share) / shares.length
    // The camps like 80% and 20%, and the penalty pulls both towards the middle.
    expect(Math.abs(mean(own) - 0.8)).toBeLessThan(0.15)
    expect(Math.abs(mean(others) - 0.2)).toBeLessThan(0.15)
  })

  it('take the taste that a penalised least squares on their expected scores gives', () => {
    const start = Float32Array.from({ length: space.rank }, (_, at) => Math.cos(at))
    const wanted = Array.from({ length: ITEMS }, (_, item) => (campOf(item) === 0 ? 0.6 : 0.05))
    const found = smoothTastes(
      space,
      start,
      (_, item) => wanted[item],
      BLEND_CONFIG.personas.smoothing,
      unmonitored,
    )

    const loadings = Matrix.from1DArray(ITEMS, space.rank, Array.from(space.scoreLoadings))
    const surplus = Matrix.columnVector(wanted.map((score, item) => score - space.baseScore[item]))
    const exact = solve(
      loadings
        .transpose()
        .mmul(loadings)
        .add(Matrix.eye(space.rank, space.rank, 0.01)),
      loadings
        .transpose()
        .mmul(surplus)
        .add(Matrix.columnVector(Array.from(start)).mul(0.01)),
    )
    found.forEach((value, at) => expect(value).toBeCloseTo(exact.get(at, 0), 3))
  })
})
