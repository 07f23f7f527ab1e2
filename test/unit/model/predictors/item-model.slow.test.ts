import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix'
import { describe, expect, it } from 'vitest'
import { unmonitored } from '../../../../src/common/monitor'
import { seededRandom, shuffle } from '../../../../src/common/random'
import { topIndices } from '../../../../src/math/top'
import { BLEND_CONFIG } from '../../../../src/model/predictors/blend/config'
import { itemParts } from '../../../../src/model/predictors/blend/item-model'
import { valueOf } from '../../../../src/model/predictors/blend/part'
import { scoreBlend } from '../../../../src/model/predictors/blend/score'
import { trainBlend } from '../../../../src/model/predictors/blend/train'
import { fitItemModel } from '../../../../src/model/predictors/blend/train/item-model'
import { validationUsers } from '../../../../src/model/predictors/blend/train/validation'
import { blendOn } from '../../../support/recommender'
import { answering, campGrid, type Grid, matrixOf } from '../../../support/tastes'

/** Each user likes a few items, all of one genre. An item's genre is its index modulo `genres`. */
function genreGrid(users: number, items: number, genres: number): Grid {
  const random = seededRandom('genres')
  return Array.from({ length: users }, (_, user) => {
    const row = Array<number>(items).fill(0)
    const own = [...row.keys()].filter((item) => item % genres === user % genres)
    for (const item of shuffle(own, random).slice(0, 2 + (user % 4))) row[item] = 5
    return row
  })
}

describe('the item model', () => {
  it('scores as its formulas do on dense matrices', () => {
    const [items, rank, kept] = [24, 8, 3]
    const random = seededRandom('dense')
    // As many kinds as factors, so that the last eigenvalue stands clear of the next.
    const grid = Array.from({ length: 320 }, (_, user) =>
      Array.from({ length: items }, (_, item) =>
        item % rank === user % rank ? 5 : ([1, 3, 5][Math.floor(12 * random())] ?? 0),
      ),
    )
    const config = {
      ...BLEND_CONFIG.items,
      rank,
      passes: 40,
      neighbours: kept,
      userWeight: { offset: 0, power: 0 },
    }
    const worth = (rating: number) =>
      ({ 5: 1, 3: config.weights.neutral, 1: config.weights.dislike })[rating] ?? 0
    const ratings = new Matrix(grid.map((row) => row.map(worth)))
    const gram = ratings.transpose().mmul(ratings)
    const spread = gram.diag().map((square) => Math.sqrt(config.inflation * square + config.penalty))
    const correlations = gram.clone().divRowVector(spread).divColumnVector(spread)
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(correlations, {
      assumeSymmetric: true,
    })
    const values = realEigenvalues.slice(-rank)
    const loadings = eigenvectorMatrix
      .subMatrix(0, items - 1, items - rank, items - 1)
      .mulRowVector(values.map((value) => Math.sqrt(value - config.noiseShare * values[0])))
    const shared = loadings.mmul(loadings.transpose())
    const noise = shared.diag().map((explained) => 1 - explained)
    const weights = new Matrix(
      Matrix.sub(correlations, shared)
        .to2DArray()
        .map((row, item) => {
          row[item] = 0
          const least = row.toSorted((a, b) => b - a)[kept - 1]
          return row.map((residual) => (residual >= least && residual > 0 ? residual / noise[item] : 0))
        }),
    )
    const given = Matrix.zeros(1, items)
      .set(0, 1, 1)
      .set(0, 6, config.weights.neutral)
      .set(0, 11, config.weights.dislike)
    given.divRowVector(spread)
    const byFactors = given.mmul(inverse(Matrix.add(shared, Matrix.diag(noise)))).mmul(shared)
    const byNeighbours = Matrix.sub(given, byFactors).mmul(weights)

    const answers = [
      ...answering('like', [1]),
      ...answering('watched', [6]),
      ...answering('dislike', [11]),
      ...answering('passed', [2]),
    ]
    const { factors, neighbours } = itemParts(
      fitItemModel(matrixOf(grid), config, unmonitored),
      answers,
      () => config.weights,
    )
    expect(byNeighbours.norm()).toBeGreaterThan(1e-3)
    for (let item = 0; item < items; item++) {
      expect(valueOf(factors, item)).toBeCloseTo(byFactors.get(0, item) * spread[item], 4)
      expect(valueOf(neighbours, item)).toBeCloseTo(byNeighbours.get(0, item) * spread[item], 4)
    }
  })

  it('finds the sequel that the same people liked, which is of no kind', () => {
    const random = seededRandom('series')
    const [first, sequel] = [120, 121]
    const grid = campGrid(500, 120).map((row) => [...row, ...Array<number>(2).fill(random() < 0.05 ? 5 : 0)])
    const { recommend } = blendOn(matrixOf(grid))
    const history = answering(
      'like',
      Array.from({ length: 20 }, (_, at) => 4 * at + 1),
    )
    const [before, after] = [history, [...history, ...answering('like', [first])]].map((answers) =>
      recommend(answers, { top: 200 }).find(({ item }) => item === sequel)!,
    )
    expect(after.score).toBeGreaterThan(3 * Math.abs(before.score))
    expect(after.because[0]).toBe(first)
  })

  it('follows one like of an item that no sampled user has rated', () => {
    const [items, genres] = [600, 10]
    const config = { ...BLEND_CONFIG, sample: { users: 100, ratings: Infinity } }
    const model = trainBlend(matrixOf(genreGrid(4000, items, genres)), config, unmonitored)
    const unsampled = [...model.space.baseScore.keys()].filter((item) => model.space.baseScore[item] === 0)
    expect(unsampled.length).toBeGreaterThan(100)
    for (const adventure of [0, 0.5]) {
      const inGenre = unsampled.flatMap((liked) => {
        const { scores } = scoreBlend(model, answering('like', [liked]), adventure)
        scores[liked] = -Infinity
        return topIndices(scores, 10).filter((item) => item % genres === liked % genres)
      })
      expect(inGenre.length / unsampled.length).toBeGreaterThan(8)
    }
  })
})

describe('validation', () => {
  it('holds out a fifth of the users, and none where there are too few', () => {
    const heldOut = (users: number) =>
      validationUsers(matrixOf(campGrid(users, 30)), BLEND_CONFIG.validation).size
    expect([400, 100].map(heldOut)).toEqual([80, 0])
  })

  it('trusts neighbours where items come in pairs, and not where ratings are by kind alone', () => {
    const random = seededRandom('pairs')
    const pairs = Array.from({ length: 700 }, () =>
      Array.from({ length: 100 }, (_, pair) =>
        Array<number>(2).fill(random() < 0.3 / (3 + pair / 5) ? 5 : 0),
      ).flat(),
    )
    const [paired, byKind] = [pairs, campGrid(700, 120)].map((grid) => {
      const { neighbours, base } = blendOn(matrixOf(grid)).model.mix.named
      return neighbours / base
    })
    const { neighbours, base } = BLEND_CONFIG.mix.prior.named
    expect(paired).toBeGreaterThan((1.5 * neighbours) / base)
    expect(byKind).toBeLessThan(neighbours / base)
  })
})
