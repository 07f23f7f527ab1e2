import { Matrix } from 'ml-matrix'
import { expect, it } from 'vitest'
import { answerFeatures } from '../../../../src/model/predictors/blend/train/answer-features'
import { matrixOf } from '../../../support/tastes'

const GRID = [
  [5, 0, 3],
  [1, 4, 0],
  [0, 0, 0],
  [3, 2, 5],
]

it('acts as the table of "seen" and the sign of each rating', () => {
  const exact = new Matrix(
    GRID.map((row) => row.flatMap((stars) => (stars ? [1, Math.sign(stars - 3)] : [0, 0]))),
  )
  const features = answerFeatures(matrixOf(GRID))
  const identity = (size: number) => Float32Array.from(Matrix.eye(size).to1DArray())
  expect([...features.times(identity(6), 6)]).toEqual(exact.to1DArray())
  expect([...features.transposeTimes(identity(4), 4)]).toEqual(exact.transpose().to1DArray())
  expect([...features.mean]).toEqual(exact.mean('column'))
  expect([...features.meanSquare]).toEqual(Matrix.mul(exact, exact).mean('column'))
})
