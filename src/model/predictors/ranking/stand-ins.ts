import { addRow } from '../../../math/sparse'
import { topIndices } from '../../../math/top'
import { type Answer, isRating, type StandIn } from '../../answers'
import { boundedCache } from '../blend/cache'
import { likenessOfRows } from './likeness'
import { type Content, type RankingModel, rowsOf } from './model'

const cachedStandIns = boundedCache<StandIn[]>(4096)

/** The well-rated items that are most like a rare one, by its attributes as far as its raters do not tell. */
function standInsFor(model: RankingModel, content: Content, item: number): StandIn[] {
  const { count, sharpness, weight, halfAt } = content.config.standIns
  const likeness = likenessOfRows(
    model,
    content,
    [{ item, weight: 1 }],
    ({ liked, predicted }) => liked + predicted,
  )
  const nearest = topIndices(likeness, count).filter((row) => likeness[row] > 0)
  const total = nearest.reduce((sum, row) => sum + likeness[row] ** sharpness, 0)
  const trust = likeness[nearest[0]] / (likeness[nearest[0]] + halfAt)
  const shares = new Float32Array(likeness.length)
  const { raters } = model
  const byRaters = raters ? raters.counts[item] / (raters.counts[item] + raters.config.halfAt) : 0
  for (const row of nearest) shares[row] = ((1 - byRaters) * trust * likeness[row] ** sharpness) / total
  if (raters) addRow(shares, raters.links, item, byRaters)
  return topIndices(shares, 2 * count).flatMap((row) =>
    shares[row] > 0 ? { item: row, weight: weight * shares[row] } : [],
  )
}

/** As the blend takes them: by row, and a rating of a rare item as one of its stand-ins, with a number past the rows. */
export function answersByRow(model: RankingModel, answers: readonly Answer[]): Answer[] {
  const [rows, { content }] = [rowsOf(model), model]
  const byRow: Answer[] = []
  for (const { item, response } of answers)
    if (rows[item] >= 0) byRow.push({ item: rows[item], response })
    else if (content && isRating({ response })) {
      const standIns = cachedStandIns(model.raters ?? content, item, () => standInsFor(model, content, item))
      if (standIns.length > 0) byRow.push({ item: model.rated.length + item, response, standIns })
    }
  return byRow
}

export const itemOfRow = ({ rated }: RankingModel, row: number): number => rated[row] ?? row - rated.length
