import fc from 'fast-check'
import { Matrix, SingularValueDecomposition, solve } from 'ml-matrix'
import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../../src/common/random'
import { principalComponents } from '../../../src/math/pca'
import { sigmoid } from '../../../src/math/dense'
import { signRows } from '../../../src/model/ratings/features'
import { fitLogistic } from '../../../src/math/logistic'
import { Ridge } from '../../../src/math/ridge'
import { sampleUsers } from '../../../src/model/ratings/sample'
import { topIndices } from '../../../src/math/top'
import { campGrid, matrixOf } from '../../support/tastes'

describe('principal components', () => {
  const widths = (scores: Float32Array, rank: number) =>
    Array.from({ length: rank }, (_, at) => Math.hypot(...scores.filter((_, entry) => entry % rank === at)))
  const exactWidths = (grid: number[][]) => {
    const signs = new Matrix(grid.map((row) => row.map((value) => value && Math.sign(value - 3))))
    return new SingularValueDecomposition(signs.center('column'), { autoTranspose: true }).diagonal
  }

  it('finds the leading singular values of the centred table', () => {
    const grid = campGrid(200, 40)
    const found = widths(principalComponents(signRows(matrixOf(grid)), 8).scores, 8)
    for (let at = 0; at < 3; at++) expect(found[at] / exactWidths(grid)[at]).toBeCloseTo(1, 2)
  })

  it('leaves the components past the rank of the table at zero', () => {
    const grid = campGrid(30, 3)
    const found = widths(principalComponents(signRows(matrixOf(grid)), 8).scores, 8)
    found.forEach((width, at) => expect(width).toBeCloseTo(exactWidths(grid)[at] ?? 0, 3))
  })
})

it('solves a weighted ridge regression as the normal equations do', () => {
  const random = seededRandom('ridge')
  const table = Float32Array.from({ length: 60 }, random)
  const [targets, weights] = [0, 1].map(() => Array.from({ length: 12 }, random))
  const ridge = new Ridge(Array(5).fill(0.3))
  targets.forEach((target, row) => ridge.add(table, row * 5, target, weights[row]))

  const features = Matrix.from1DArray(12, 5, Array.from(table))
  const weighted = features.transpose().mmul(Matrix.diag(weights))
  const exact = solve(
    weighted.mmul(features).add(Matrix.eye(5, 5, 0.3)),
    weighted.mmul(Matrix.columnVector(targets)),
  )
  ridge.solve().forEach((coefficient, at) => expect(coefficient).toBeCloseTo(exact.get(at, 0), 10))
})

it('recovers the coefficients of a logistic regression', () => {
  const random = seededRandom('logistic')
  const [first, second] = [0, 1].map(() => Array.from({ length: 50 }, () => 4 * random() - 2))
  const successes = first.map((value, row) => 1000 * sigmoid(-3 + 0.5 * value + 2 * second[row]))
  const fit = fitLogistic({ first, second, successes, trials: first.map(() => 1000) }, [0, 0, 0], 0.01)
  ;[-3, 0.5, 2].forEach((coefficient, at) => expect(fit[at]).toBeCloseTo(coefficient, 2))
})

it('takes the top as a full stable sort does', () => {
  const entries = fc.array(fc.tuple(fc.integer({ min: -5, max: 5 }), fc.boolean()), {
    maxLength: 60,
    size: 'max',
  })
  fc.assert(
    fc.property(entries, fc.nat(12), (list, count) => {
      const scores = list.map(([score]) => score)
      const open = Uint8Array.from(list, ([, isOpen]) => +isOpen)
      const sorted = [...scores.keys()].filter((at) => open[at]).sort((a, b) => scores[b] - scores[a])
      expect(topIndices(scores, count, open)).toEqual(sorted.slice(0, count))
    }),
    { seed: 1 },
  )
})

it('samples users only past a limit, and the same ones each time', () => {
  const matrix = matrixOf(campGrid(100, 40))
  expect(sampleUsers(matrix, { users: 100, ratings: Infinity })).toBe(matrix)
  expect(sampleUsers(matrix, { users: 30, ratings: Infinity }).userCount).toBe(30)
  const sample = sampleUsers(matrix, { users: 100, ratings: 300 })
  expect(sample.value.length).toBeGreaterThanOrEqual(300)
  expect(sample.value.length).toBeLessThan(340)
  expect(sampleUsers(matrix, { users: 100, ratings: 300 })).toEqual(sample)
})
