import { Matrix, solve } from 'ml-matrix'
import { expect, it } from 'vitest'
import { helfScores } from '../../../../src/interview/methods/baselines'
import { campGrid, matrixOf } from '../../../support/tastes'
import { listOf } from '../../../support/recommender'

const matrix = matrixOf([
  [5, 5, 0, 1],
  [5, 1, 5, 0],
  [5, 0, 1, 0],
  [5, 5, 0, 0],
])

it('orders most-rated by count', () => {
  expect(listOf('most-rated', matrix, 4)).toEqual([0, 1, 2, 3])
})

it('gives HELF as its formula does', () => {
  const harmonic = (a: number, b: number) => (2 * a * b) / (a + b)
  const expected = [0, harmonic(Math.log(3) / Math.log(4), Math.log2(3) - 2 / 3), harmonic(0.5, 1), 0]
  helfScores(matrix).forEach((score, item) => expect(score).toBeCloseTo(expected[item], 10))
})

it('bands a fine scale for HELF', () => {
  const grid = Array.from({ length: 40 }, (_, user) => [1 + user / 10, 4.6 + user / 200])
  expect([...helfScores(matrixOf(grid))].map((score) => Math.round(score * 10) / 10)).toEqual([1, 0])
})

it('draws another random list for another seed', () => {
  const wide = matrixOf(campGrid(10, 50))
  expect(listOf('random', wide, 8, { seed: 1 })).not.toEqual(listOf('random', wide, 8, { seed: 2 }))
})

it('adds, by least squares, the item that refitting every regression would', () => {
  const grid = campGrid(100, 16)
  const likes = new Matrix(grid.map((row) => row.map((value) => +(value > 3)))).center('column')
  const explained = (list: number[]) => {
    const answers = grid.map((row) =>
      list.flatMap((item) => [+(row[item] > 0), row[item] && Math.sign(row[item] - 3)]),
    )
    const features = new Matrix(answers).center('column')
    const cross = features.transpose().mmul(likes)
    const gram = features
      .transpose()
      .mmul(features)
      .add(Matrix.eye(features.columns, features.columns, 2))
    return solve(gram, cross).mul(cross).sum()
  }
  const expected = [15]
  while (expected.length < 7) {
    const gains = grid[0].map((_, item) => (expected.includes(item) ? 0 : explained([...expected, item])))
    expected.push(gains.indexOf(Math.max(...gains)))
  }
  expect(listOf('least-squares', matrixOf(grid), 7, { pinned: [15] })).toEqual(expected)
})

it('fills a least-squares list past the last refit', () => {
  expect(new Set(listOf('least-squares', matrixOf(campGrid(30, 130)), 120)).size).toBe(120)
})
