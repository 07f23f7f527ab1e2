import { expect, it } from 'vitest'
import { costsOf, MEASURES, NDCG } from '../../../../src/compare/report/measures'
import { qualityPlot } from '../../../../src/compare/report/quality-plot'
import { comparisonOf, flowComparison, rowOf } from '../../../support/comparison'

const comparison = flowComparison()
const plots = costsOf(comparison).map((cost) => qualityPlot(comparison, { measure: NDCG, cost, width: 800 })!)

it('orders the flows by the cost that is chosen, a cost of 0 included', () => {
  const orders = plots.map(({ points }) => [
    ...new Set([...points].sort((a, b) => a.x - b.x).map(({ row }) => row.flow)),
  ])
  expect(orders).toEqual([
    ['favourites', 'favourites-then-pages', 'cards'],
    ['favourites', 'cards', 'favourites-then-pages'],
    ['favourites', 'cards', 'favourites-then-pages'],
  ])
  for (const { x, y } of plots.flatMap(({ points }) => points))
    expect([x > 0, x < 800, y > 0, y < 400]).not.toContain(false)
})

it('rings the best, and joins no points of different flows', () => {
  const [{ points, shapes }] = plots
  const { cx, cy } = shapes.find(({ tag }) => tag === 'circle')!.attributes
  const ringed = points.filter(({ x, y }) => Math.hypot(x - +cx!, y - +cy!) < 1)
  expect(ringed.map(({ row }) => row)).toMatchObject([comparison.best])
  expect(shapes.filter(({ tag }) => tag === 'polyline')).toHaveLength(6)
})

it('has one cost for cards alone, and no plot of what was not measured', () => {
  const cards = comparisonOf([rowOf('most-rated', 0)])
  const costs = costsOf(cards)
  expect(costs.map(({ label }) => label)).toEqual(['Questions asked'])
  expect(
    qualityPlot(cards, {
      measure: MEASURES.find(({ key }) => key === 'accuracy')!,
      cost: costs[0],
      width: 800,
    }),
  ).toBeUndefined()
})
