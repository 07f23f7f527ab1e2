import { addScaled, centreColumns, dot, scaleRows } from '../../../../math/dense'
import type { RankingConfig } from '../config'
import type { RankingModel } from '../model'
import type { Field } from './tokens'

/** In place. */
const unitRows = (table: Float32Array, rank: number) =>
  scaleRows(
    table,
    Float64Array.from(
      { length: table.length / rank },
      (_, row) => (dot(table, row * rank, table, row * rank, rank) || 1) ** -0.5,
    ),
  )

/**
 * How far the same people rate the items that share an uncommon token of a field: the mean cosine between such an item's
 * factors and the others'. The factors are centred, so a random column has 0.
 */
export function cohesionOf(
  { rated, blend }: RankingModel,
  { mostItems, priorItems }: RankingConfig['cohesion'],
) {
  const { rank, loadings } = blend.items
  const directions = unitRows(centreColumns(unitRows(loadings.slice(), rank), rank), rank)
  return ({ start, column }: Field): number => {
    const rowsWith = new Map<number, number[]>()
    rated.forEach((item, row) => {
      for (const token of column.subarray(start[item], start[item + 1]))
        if (rowsWith.has(token)) rowsWith.get(token)!.push(row)
        else rowsWith.set(token, [row])
    })
    let [cosines, items] = [0, priorItems]
    for (const rows of rowsWith.values()) {
      if (rows.length < 2 || rows.length > mostItems * rated.length) continue
      const total = new Float32Array(rank)
      for (const row of rows) addScaled(total, 0, directions, row * rank, rank, 1)
      cosines += (dot(total, 0, total, 0, rank) - rows.length) / (rows.length - 1)
      items += rows.length
    }
    return cosines / items
  }
}
