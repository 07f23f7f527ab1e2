import { type Monitor, portion } from '../common/monitor'
import { seededRandom, shuffle } from '../common/random'
import { addProducts, addScaled, dot, pickRows } from './dense'
import { forEachProductRow } from './product'

const ROUNDS = 3

export interface Clusters {
  clusterOf: Uint32Array
  /** None is empty. */
  sizes: Float32Array
}

/** A few rounds of k-means on rows of `width` numbers, into `limit` clusters at most. */
export function cluster(points: Float32Array, width: number, limit: number, monitor: Monitor): Clusters {
  const count = points.length / width
  const seeds = shuffle([...Array(count).keys()], seededRandom('clusters')).slice(0, limit)
  let centres = pickRows(points, width, seeds)

  for (let round = 1; ; round++) {
    const halfSquares = halfSquaresOf(centres, width)
    const numbering = new Map<number, number>()
    const clusterOf = new Uint32Array(count)
    const assign = (products: Float32Array, point: number) => {
      const centre = nearest(products, halfSquares)
      if (!numbering.has(centre)) numbering.set(centre, numbering.size)
      clusterOf[point] = numbering.get(centre)!
    }
    forEachProductRow(points, centres, width, assign, portion(monitor, (round - 1) / ROUNDS, round / ROUNDS))
    const sizes = new Float32Array(numbering.size)
    for (const at of clusterOf) sizes[at]++
    if (round === ROUNDS) return { clusterOf, sizes }
    centres = clusterMeans({ clusterOf, sizes }, points, width)
  }
}

/**
 * Dissolves the smallest cluster, each of its points into the nearest other, until all have `least` points or one is
 * left. The centres stay where they were.
 */
export function withoutSmallClusters(
  clusters: Clusters,
  points: Float32Array,
  width: number,
  least: number,
): Clusters {
  const centres = clusterMeans(clusters, points, width)
  const halfSquares = halfSquaresOf(centres, width)
  const members = Array.from(clusters.sizes, (): number[] => [])
  clusters.clusterOf.forEach((at, point) => members[at].push(point))
  const products = new Float32Array(members.length)
  const kept = [...members.keys()]
  while (kept.length > 1) {
    const smallest = kept.reduce((a, b) => (members[b].length < members[a].length ? b : a))
    if (members[smallest].length >= least) break
    kept.splice(kept.indexOf(smallest), 1)
    halfSquares[smallest] = Infinity
    for (const point of members[smallest]) {
      addProducts(products.fill(0), centres, points.subarray(point * width, (point + 1) * width))
      members[nearest(products, halfSquares)].push(point)
    }
  }
  const clusterOf = new Uint32Array(clusters.clusterOf.length)
  kept.forEach((each, at) => members[each].forEach((point) => (clusterOf[point] = at)))
  return { clusterOf, sizes: Float32Array.from(kept, (each) => members[each].length) }
}

export function clusterMeans(
  { clusterOf, sizes }: Clusters,
  table: Float32Array,
  width: number,
): Float32Array {
  const means = new Float32Array(sizes.length * width)
  clusterOf.forEach((at, row) => addScaled(means, at * width, table, row * width, width, 1 / sizes[at]))
  return means
}

function halfSquaresOf(centres: Float32Array, width: number): Float64Array {
  return Float64Array.from(
    { length: centres.length / width },
    (_, at) => dot(centres, at * width, centres, at * width, width) / 2,
  )
}

/** From a point's products with the centres. */
function nearest(products: Float32Array, halfSquares: Float64Array): number {
  let best = 0
  let least = Infinity
  for (let centre = 0; centre < halfSquares.length; centre++) {
    const distance = halfSquares[centre] - products[centre]
    if (distance >= least) continue
    best = centre
    least = distance
  }
  return best
}
