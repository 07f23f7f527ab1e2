import { expect, test } from 'vitest'
import { fittedFlow } from '../../../renderer/lib/plans'
import { stepInGrid } from '../../../renderer/interview/grid'
import { stepsOf } from '../../../src/interview/plan'
import { planLabel } from '../../../src/interview/plan-label'

test.each([
  ['ArrowLeft', 0, 0],
  ['ArrowRight', 3, 4],
  ['ArrowRight', 9, 9],
  ['ArrowUp', 2, 2],
  ['ArrowUp', 9, 5],
  ['ArrowDown', 7, 9],
  ['ArrowDown', 8, 8],
  ['Home', 6, 0],
  ['End', 6, 9],
  ['Tab', 6, undefined],
])('among ten tiles in four columns, %s leads from %d to %s', (key, from, to) => {
  expect(stepInGrid(key, from, 10, 4)).toBe(to)
})

test('a flow holds no number that its chooser hides', () => {
  const flow = { pages: 1, adaptivePages: 2, pageSize: 10 }
  expect(fittedFlow(flow, {})).toEqual(flow)
  expect(fittedFlow(flow, { length: 21 })).toEqual({ ...flow, pages: 3 })
  expect(fittedFlow(flow, { isAdaptive: true })).toEqual({ pages: 1, pageSize: 10 })
  expect(fittedFlow({ adaptivePages: 2 }, { isAdaptive: true })).toEqual({ adaptivePages: 2 })
})

test.each([
  [16, '1 page of 16'],
  [20, '1 page of 20'],
  [30, '2 pages of up to 20'],
  [50, '2 pages of 20'],
])('a list of %d items is said to be on %s', (length, pages) => {
  const steps = stepsOf({ pages: 2, adaptivePages: 1 }, { length }, length)
  expect(planLabel('Mine', steps)).toBe(`Mine on ${pages}, then 1 adaptive page of 20`)
})
