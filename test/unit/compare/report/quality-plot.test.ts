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
    expect([x > 0, x < 800, y > 0, y < 440]).not.toContain(false)
})

it('rings the best, and joins no points of different flows', () => {
  const [{ points, shapes }] = plots
  const { cx, cy } = shapes.find(({ tag }) => tag === 'circle')!.attributes
  const ringed = points.filter(({ x, y }) => Math.hypot(x - +cx!, y - +cy!) < 1)
  expect(ringed.map(({ row }) => row)).toMatchObject([comparison.best])
  expect(shapes.filter(({ tag }) => tag === 'polyline')).toHaveLength(6)
})

/** As the default comparison comes out: nearly all at one to three screens, far above asking nothing. */
function crowded() {
  const lengths = [
    ['cards', 16, 16, 16, 0.339],
    ['pages', 20, 1, 4.9, 0.335],
    ['pages', 40, 2, 8.5, 0.35],
    ['favourites-then-pages', 20, 2, 7.5, 0.367],
    ['favourites-then-pages', 40, 3, 10.8, 0.372],
  ] as const
  const results = lengths.flatMap(([flow, budget, screens, taps, ndcg]) =>
    ['adaptive', 'helf', 'most-rated'].map((method, at) => {
      return { ...rowOf(method, 0, budget), flow, screens, taps, ndcg: ndcg + at / 1000 }
    }),
  )
  const favourites = {
    ...rowOf('most-rated', 0, 0),
    flow: 'favourites',
    screens: 1,
    taps: 3,
    ndcg: 0.336,
  } as const
  return { ...comparison, results: [...results, favourites] }
}

it.each([290, 900])('gives crowded points and their labels room at a width of %i', (width) => {
  for (const cost of costsOf(crowded())) {
    const { points, shapes } = qualityPlot(crowded(), { measure: NDCG, cost, width })!
    const distances = points.flatMap((a, at) =>
      points.slice(0, at).map((b) => Math.hypot(a.x - b.x, a.y - b.y)),
    )
    expect(Math.min(...distances)).toBeGreaterThan(11)

    const labels = shapes
      .filter(({ attributes }) => attributes['paint-order'])
      .map(({ attributes, text = '' }) => {
        const half = 3 * text.length
        const side = ['start', 'middle', 'end'].indexOf(`${attributes['text-anchor']}`) - 1
        return { text, half, x: +attributes.x! - side * half, y: +attributes.y! }
      })
    expect(labels.map(({ text }) => text).join()).toMatch(/^Best.*Cards,Pages,.*Favourites alone/)
    const inked = [...labels, ...points.map(({ x, y }) => ({ x, y, half: 5 }))]
    for (const label of labels) {
      const { x, y, half } = label
      expect([x - half > 0, x + half < width]).toEqual([true, true])
      expect(
        inked.filter((other) => Math.abs(other.x - x) < half + other.half && Math.abs(other.y - y) < 14),
      ).toEqual([label])
    }
  }
})

it('marks each stretch that it leaves out, and keeps the scores true to their ticks', () => {
  const plot = (compared: typeof comparison) =>
    qualityPlot(compared, { measure: NDCG, cost: costsOf(compared)[0], width: 900 })!
  const cuts = ({ shapes }: ReturnType<typeof plot>) => [
    ...new Set(shapes.flatMap(({ attributes }) => /rotate\(\d+/.exec(`${attributes.transform}`) ?? [])),
  ]
  const cut = plot(crowded())
  expect(cuts(cut)).toEqual(['rotate(0', 'rotate(90'])
  expect(cut.aboutAxes).toMatch(/not to scale.*left out/)
  const heightOf = (tick: string) => +cut.shapes.find(({ text }) => text === tick)!.attributes.y!
  const perUnit = (heightOf('0.370') - heightOf('0.340')) / 0.03
  for (const { row, y } of cut.points)
    expect(y).toBeCloseTo(heightOf('0.340') + perUnit * (row.ndcg - 0.34), 0)
  expect(heightOf('0.200')).toBeGreaterThan(heightOf('0.340'))

  const even = comparisonOf([4, 8, 16, 32].map((budget) => rowOf('most-rated', budget / 200 - 0.05, budget)))
  expect(cuts(plot(even))).toEqual([])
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
