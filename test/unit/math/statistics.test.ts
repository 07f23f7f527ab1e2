import { expect, it } from 'vitest'
import { criticalT, holm, pairedDifference, pairedP, twoSidedP } from '../../../src/math/statistics'

// The expected values are SciPy's.
it.each([
  [1, 1, 0.5],
  [-2.5, 3.7, 0.071822],
  [0.3, 30, 0.766246],
  [3.2, 1200, 0.00141027],
  [6, 1200, 2.60901e-9],
])('a t of %d with %d degrees of freedom has its p', (t, freedom, p) => {
  expect(twoSidedP(t, freedom) / p).toBeCloseTo(1, 4)
})

it.each([
  [1, 0.05, 12.706],
  [4, 0.05, 2.776],
  [5, 0.05, 2.571],
  [30, 0.05, 2.042],
  [1000, 0.05, 1.962],
  [9, 0.01, 3.25],
  [1000, 0.0025, 3.031],
])('has the t of %d degrees of freedom at %d', (freedom, alpha, t) => {
  expect(criticalT(freedom, alpha)).toBeCloseTo(t, 2)
})

it('pairs the differences', () => {
  const paired = pairedDifference([11, 52, 93], [10, 50, 90])
  expect(paired.difference).toBe(2)
  expect(paired.high - 2).toBeCloseTo(4.303 / Math.sqrt(3), 3)
  expect(2 - paired.low).toBeCloseTo(paired.high - 2, 10)
  expect(pairedP(paired, 3)).toBeCloseTo(0.07418, 4)
  expect(pairedP(pairedDifference([1, 2], [1, 2]), 2)).toBe(1)
})

it('steps down, and stops at the first test that fails', () => {
  expect(holm([0.04, 0.012, 0.016, 0.03])).toEqual([false, true, true, false])
  expect(holm([0.05, 0.025])).toEqual([true, true])
  expect(holm([0.03, 0.03])).toEqual([false, false])
})
