import { type Monitor, portion } from '../../../../common/monitor'
import { sum } from '../../../../math/sum'
import { type Described, isPublic } from '../../../catalogue/attributes'
import { shownCounts } from '../../../ratings/blur'
import { countByItem, keepItems, type RatingMatrix } from '../../../ratings/matrix'
import { wellRated } from '../../../ratings/well-rated'
import { blend } from '../../blend'
import type { BlendModel } from '../../blend/model'
import type { RankingConfig } from '../config'
import type { Block, RankingModel } from '../model'
import { cohesionOf } from './cohesion'
import { fitPrior } from './prior'
import { fitRaters } from './raters'
import { type Field, fieldsOf, joinFields } from './tokens'
import { weightFitter } from './weights'

/** The places of the fields to keep: the public ones and those that earn it, the most telling first while there is room. */
function worthKeeping(
  fields: Field[],
  fitted: { gain: number }[],
  cohesive: Set<Field>,
  itemCount: number,
  config: RankingConfig,
): number[] {
  let room = config.tokens.mean * itemCount
  return [...fields.keys()]
    .filter(
      (at) =>
        isPublic(fields[at].attribute) ||
        cohesive.has(fields[at]) ||
        fitted[at].gain >= config.weights.leastGain,
    )
    .sort((a, b) => fitted[b].gain - fitted[a].gain)
    .filter((at) => fields[at].column.length <= room && (room -= fields[at].column.length) >= 0)
    .sort((a, b) => a - b)
}

/** All but `raters` is learnt from the well-rated items' ratings alone, so an export cannot depend on any other. */
export function trainRanking(
  ratings: RatingMatrix,
  catalogue: Described | undefined,
  config: RankingConfig,
  monitor: Monitor,
  trained?: BlendModel,
): RankingModel {
  const step = (from: number, to: number) => portion(monitor, from, to, 'Learning from the attributes')
  const { itemCount } = ratings
  const exact = countByItem(ratings)
  const rated = wellRated(exact.ratings)
  const byRow = keepItems(ratings, rated)
  const bare = { itemCount, rated, blend: trained ?? blend.train(byRow, portion(monitor, 0, 0.85)) }

  const all = catalogue ? fieldsOf(catalogue, config.tokens, step(0.85, 0.88)) : []
  const fit = weightFitter(
    { ...bare, blend: blend.accelerated!(bare.blend) },
    byRow,
    all,
    config,
    step(0.88, 0.97),
  )
  const trial = fit([...all.keys()])
  const cohesion = cohesionOf(bare, config.cohesion)
  // Two titles share a word mostly by accident.
  const cohesive = new Set(
    all.filter((field) => field.attribute.kind !== 'text' && cohesion(field) >= config.cohesion.least),
  )
  const kept = worthKeeping(all, trial, cohesive, itemCount, config)
  const fields = kept.map((at) => all[at])
  // Again, so that what was left out leaves no trace.
  const fitted = kept.length < all.length ? fit(kept) : trial
  const shown = shownCounts(exact)
  const likes = Float32Array.from(shown.likes, (count, item) => (shown.ratings[item] > 0 ? count : -1))
  // Only thin data has rows too rare to be shown.
  const likesInRows = sum(rated.map((item) => (likes[item] < 0 ? exact.likes[item] : likes[item])))
  const content = {
    config: config.scoring,
    blocks: fitted.map(({ tokenCount, liked, predicted }, at): Block => ({
      tokenCount,
      liked,
      predicted,
      ...(cohesive.has(fields[at]) && { makesNiches: true }),
    })),
    tokens: joinFields(fields, itemCount),
    logLikes: fitPrior(fields, likes, config),
    scorePerLike: Math.fround(Math.max(sum(bare.blend.space.baseScore), 1e-6) / Math.max(likesInRows, 1)),
  }
  const model = { ...bare, content }
  return rated.length === itemCount
    ? model
    : { ...model, raters: fitRaters(model, ratings, byRow, exact, config.raters, step(0.97, 1)) }
}
