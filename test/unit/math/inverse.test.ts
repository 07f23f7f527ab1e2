import { inverse, Matrix } from 'ml-matrix'
import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../../src/common/random'
import { invertPositiveDefinite } from '../../../src/math/inverse'

describe('the inverse of a positive definite matrix', () => {
  it.each([1, 2, 7, 96, 97, 261])('matches a library’s at size %i, from the upper triangle alone', (size) => {
    const rows = Matrix.rand(size, size + 5, { random: seededRandom('inverse', size) }).round()
    const matrix = rows.mmul(rows.transpose()).add(Matrix.eye(size).mul(10))
    const upper = Float32Array.from(matrix.to1DArray(), (value, at) =>
      at % size >= Math.floor(at / size) ? value : NaN,
    )
    const expected = inverse(matrix)
    const found = Matrix.from1DArray(size, size, invertPositiveDefinite(upper, size))
    expect(found.sub(expected).norm('frobenius') / expected.norm('frobenius')).toBeLessThan(1e-4)
  })
})
