import type { Monitor } from '../../../../common/monitor'
import { columnsOf, keepColumns, transpose } from '../../../../math/sparse'
import { topIndices } from '../../../../math/top'
import { likeRows } from '../../../ratings/features'
import type { ItemCounts, RatingMatrix } from '../../../ratings/matrix'
import type { RankingConfig } from '../config'
import { type Raters, type RankingModel, rowsOf } from '../model'

/** Someone with more likes than this says little by any one, and is read at even steps. */
const MOST_LIKES = 200

/** For each rare item, the well-rated ones that its fans like most unusually. `byRow` has the ratings of those. */
export function fitRaters(
  model: RankingModel,
  ratings: RatingMatrix,
  byRow: RatingMatrix,
  exact: ItemCounts,
  config: RankingConfig['raters'],
  monitor: Monitor,
): Raters {
  const { itemCount, rated, content } = model
  const rows = rowsOf(model)
  const fans = transpose(keepColumns(likeRows(ratings), (item) => rows[item] < 0))
  const likes = likeRows(byRow, (count) => 1 / Math.sqrt(count))
  const rarity = Float32Array.from(rated, (item) => (exact.likes[item] + config.offset) ** -config.power)
  const [start, counts, shared] = [
    new Uint32Array(itemCount + 1),
    new Float32Array(itemCount),
    new Float32Array(rated.length),
  ]
  const room = config.links * exact.likes.filter((count, item) => count > 0 && rows[item] < 0).length
  const [column, value] = [new Uint32Array(room), new Float32Array(room)]
  for (let item = 0, written = 0; item < itemCount; start[++item] = written) {
    if (item % 1024 === 0) monitor(item / itemCount)
    const touched: number[] = []
    for (const user of columnsOf(fans, item)) {
      const [from, to] = [likes.start[user], likes.start[user + 1]]
      counts[item] += +(to > from)
      for (let at = from; at < to; at += Math.ceil((to - from) / MOST_LIKES)) {
        if (shared[likes.column[at]] === 0) touched.push(likes.column[at])
        shared[likes.column[at]] += likes.value[at]
      }
    }
    const strengths = touched.map((row) => shared[row] * rarity[row])
    const best = topIndices(strengths, config.links)
    const total = best.reduce((sum, at) => sum + strengths[at], 0)
    for (const at of best) [column[written], value[written++]] = [touched[at], strengths[at] / total]
    for (const row of touched) shared[row] = 0
  }
  // Without any rating an item may just be new, so only ratings move it from what its attributes promise.
  const logLikes = content!.logLikes.map((promised, item) =>
    exact.ratings[item] === 0
      ? promised
      : Math.log((exact.likes[item] + config.shape) / (1 + config.shape / Math.exp(promised))),
  )
  return {
    config,
    links: { rowCount: itemCount, columnCount: rated.length, start, column, value },
    counts,
    logLikes,
  }
}
