import type { Monitor } from '../../../../common/monitor'
import { dot } from '../../../../math/dense'
import type { SparseRows } from '../../../../math/sparse'
import { topIndices } from '../../../../math/top'
import type { ItemModelConfig } from '../config'
import type { ItemModel } from '../item-model'

/** For each item, the others whose product with it most exceeds what the factors' `loadings` account for. */
export function residualNeighbours(
  rows: SparseRows,
  columns: SparseRows,
  loadings: Float32Array,
  {
    rank,
    neighbours: { count, shortlist, roughRank },
    pairs,
  }: Pick<ItemModelConfig, 'rank' | 'neighbours' | 'pairs'>,
  monitor: Monitor,
): ItemModel['neighbours'] {
  const itemCount = rows.columnCount
  const start = new Uint32Array(itemCount + 1)
  const [items, weights] = [new Uint32Array(itemCount * count), new Float32Array(itemCount * count)]
  const [products, rough] = [new Float32Array(itemCount), new Float32Array(itemCount)]
  const touched = new Uint32Array(itemCount)
  let written = 0
  for (let item = 0; item < itemCount; item++) {
    if (item % 16 === 0) monitor(item / itemCount)
    const size = addProducts(rows, columns, item, pairs / itemCount, products, touched)
    const residual = (other: number, factors: number) =>
      other === item ? 0 : products[other] - dot(loadings, item * rank, loadings, other * rank, factors)
    for (let at = 0; at < size; at++) rough[at] = residual(touched[at], roughRank)
    const listed = topIndices(rough.subarray(0, size), shortlist).map((at) => touched[at])
    const residuals = listed.map((other) => residual(other, rank))
    for (const at of topIndices(residuals, count)) {
      if (residuals[at] <= 0) break
      items[written] = listed[at]
      weights[written++] = residuals[at]
    }
    start[item + 1] = written
    for (let at = 0; at < size; at++) products[touched[at]] = 0
  }
  return { start, item: items.slice(0, written), weight: weights.slice(0, written) }
}

/**
 * Adds an item's row of rowsᵀ rows to `products`, from evenly spaced raters where all would take more than `most` pairs.
 * The items that it reached are put in `touched`, and their number is returned. Every value must be above 0.
 */
function addProducts(
  { start, column, value }: SparseRows,
  raters: SparseRows,
  item: number,
  most: number,
  products: Float32Array,
  touched: Uint32Array,
): number {
  const [first, end] = [raters.start[item], raters.start[item + 1]]
  let pairs = 0
  for (let at = first; at < end; at++) pairs += start[raters.column[at] + 1] - start[raters.column[at]]
  const stride = Math.ceil(pairs / most)
  const scale = (end - first) / Math.ceil((end - first) / stride)
  let size = 0
  for (let at = first; at < end; at += stride) {
    const [user, own] = [raters.column[at], scale * raters.value[at]]
    for (let entry = start[user], last = start[user + 1]; entry < last; entry++) {
      const other = column[entry]
      if (products[other] === 0) touched[size++] = other
      products[other] += own * value[entry]
    }
  }
  return size
}
