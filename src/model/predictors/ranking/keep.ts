import { pickRows } from '../../../math/dense'
import { pickSparseRows, placesIn } from '../../../math/sparse'
import { keepRows } from '../blend/tables'
import type { RankingModel } from './model'

/** The public model of only these items, given in rising order. Those that `mayHaveRow` refuses go by their attributes. */
export function keepInModel(
  model: RankingModel,
  kept: number[],
  mayHaveRow: (item: number) => boolean,
): RankingModel {
  const { itemCount, rated, blend, content } = model
  const places = placesIn(kept, itemCount)
  const rows = [...rated.keys()].filter((row) => places[rated[row]] >= 0 && mayHaveRow(rated[row]))
  return {
    itemCount: kept.length,
    rated: Uint32Array.from(rows, (row) => places[rated[row]]),
    blend: keepRows(blend, rows),
    content: content && {
      ...content,
      tokens: pickSparseRows(content.tokens, kept),
      logLikes: pickRows(content.logLikes, 1, kept),
    },
  }
}
