import { addScaled, dot } from '../../../math/dense'
import { boundedCache } from './cache'
import type { Term } from './part'

/** Covers the rounding of a score and of its bound. */
const SLACK = 1e-4

/** An item scores its boost times the sum of the terms, unless its score is `settled`, as only an open one's may be. */
interface Scores {
  terms: Term[]
  boosts: Float64Array
  settled: Map<number, number>
}

const cachedNorms = boundedCache<Float32Array>(1)

function rowNorms(table: Float32Array, width: number): Float32Array {
  return cachedNorms(table, width, () =>
    new Float32Array(table.length / width).map((_, row) =>
      Math.sqrt(dot(table, row * width, table, row * width, width)),
    ),
  )
}

/** A term adds at most `scale` × its item's size, by the Cauchy–Schwarz inequality. With one column, exactly that. */
type Bounded = Term & { sizes: Float32Array; scale: number }

function bounded({ table, vector }: Term): Bounded {
  const { length } = vector
  if (length === 1) return { table, vector, sizes: table, scale: vector[0] }
  return {
    table,
    vector,
    sizes: rowNorms(table, length),
    scale: Math.sqrt(dot(vector, 0, vector, 0, length)),
  }
}

/** Puts a score among the highest so far, which rise, and gives what another must now reach. */
function admit(highest: Float32Array, score: number): number {
  if (score > highest[0]) {
    let place = 0
    for (; place + 1 < highest.length && highest[place + 1] < score; place++)
      highest[place] = highest[place + 1]
    highest[place] = score
  }
  return highest[0] - SLACK * Math.abs(highest[0])
}

/** The terms' sum, rounded as `sumOf` rounds it, or −∞ as soon as it cannot reach `least`. */
function sumAbove(least: number, terms: Bounded[], item: number, bound: number): number {
  let sum = 0
  for (let at = 0; at < terms.length; at++) {
    const { table, vector, sizes, scale } = terms[at]
    const most = scale * sizes[item]
    sum = Math.fround(
      sum + (sizes === table ? most : dot(table, item * vector.length, vector, 0, vector.length)),
    )
    bound -= most
    if (sum + bound < least) return -Infinity
  }
  return sum
}

/** The `count` best open items. One whose bound is too low is never scored, so `order` should have likely ones first. */
export function highestScoring(
  { terms, boosts, settled }: Scores,
  order: Uint32Array,
  count: number,
  open: Uint8Array,
): { item: number; score: number }[] {
  const limited = terms.map(bounded)
  const bounds = new Float32Array(order.length)
  for (const { sizes, scale } of limited) addScaled(bounds, 0, sizes, 0, order.length, scale)
  const highest = new Float32Array(Math.min(count, order.length)).fill(-Infinity)
  const contenders: { item: number; score: number }[] = []
  let floor = -Infinity
  for (const [item, score] of settled) {
    contenders.push({ item, score: Math.fround(score) })
    floor = admit(highest, score)
  }
  for (let at = 0; at < order.length; at++) {
    const item = order[at]
    if (boosts[item] * bounds[item] < floor || open[item] === 0 || settled.has(item)) continue
    const score = Math.fround(sumAbove(floor / boosts[item], limited, item, bounds[item]) * boosts[item])
    if (score < floor) continue
    contenders.push({ item, score })
    floor = admit(highest, score)
  }
  return contenders
    .filter(({ score }) => score >= floor)
    .sort((a, b) => b.score - a.score || a.item - b.item)
    .slice(0, count)
}
