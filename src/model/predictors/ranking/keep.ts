import { placesIn } from '../../../math/sparse'
import { keepRows } from '../blend/tables'
import type { RankingModel } from './model'

/** The model of only these items, given in rising order. Those that `mayHaveRow` refuses are left to their attributes. */
export function keepInModel(
  model: RankingModel,
  kept: number[],
  mayHaveRow: (item: number) => boolean,
): RankingModel {
  const places = placesIn(kept, model.itemCount)
  const rows = [...model.rated.keys()].filter(
    (row) => places[model.rated[row]] >= 0 && mayHaveRow(model.rated[row]),
  )
  return {
    itemCount: kept.length,
    rated: Uint32Array.from(rows, (row) => places[model.rated[row]]),
    blend: keepRows(model.blend, rows),
  }
}
