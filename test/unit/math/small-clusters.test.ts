import fc from 'fast-check'
import { expect, it } from 'vitest'
import { withoutSmallClusters } from '../../../src/math/k-means'

function clustersOf(labels: number[]) {
  const names = [...new Set(labels)]
  return {
    clusterOf: Uint32Array.from(labels, (label) => names.indexOf(label)),
    sizes: Float32Array.from(names, (name) => labels.filter((label) => label === name).length),
  }
}

it('sends each point of a small cluster to the centre that is nearest to it', () => {
  const points = Float32Array.of(0, 1, 2, 4, 17, 20, 21, 22)
  expect(withoutSmallClusters(clustersOf([0, 0, 0, 1, 1, 2, 2, 2]), points, 1, 3)).toEqual(
    clustersOf([0, 0, 0, 0, 1, 1, 1, 1]),
  )
})

it('leaves no small cluster, loses no point, and never splits a cluster that was large enough', () => {
  const point = fc.record({ label: fc.nat(8), x: fc.integer({ min: -9, max: 9 }), y: fc.nat(9) })
  fc.assert(
    fc.property(fc.array(point, { minLength: 1, size: 'medium' }), fc.nat(12), (given, least) => {
      const before = clustersOf(given.map(({ label }) => label))
      const points = Float32Array.from(given.flatMap(({ x, y }) => [x, y]))
      const { clusterOf, sizes } = withoutSmallClusters(before, points, 2, least)
      expect(Math.min(...sizes)).toBeGreaterThanOrEqual(Math.min(least, given.length))
      expect(sizes.map((_, cluster) => clusterOf.filter((own) => own === cluster).length)).toEqual(sizes)
      expect(sizes.reduce((sum, size) => sum + size)).toBe(given.length)
      before.sizes.forEach((size, cluster) => {
        const homes = new Set(clusterOf.filter((_, at) => before.clusterOf[at] === cluster))
        if (size >= least) expect(homes.size).toBe(1)
      })
    }),
    { seed: 16, numRuns: 300 },
  )
})
