import { type Monitor, portion } from '../../../../common/monitor'
import { transpose } from '../../../../math/sparse'
import { topIndices } from '../../../../math/top'
import { signRows } from '../../../ratings/features'
import { countByItem, type RatingMatrix } from '../../../ratings/matrix'
import { sampleUsers } from '../../../ratings/sample'
import type { BlendConfig } from '../config'
import type { BlendModel, Components } from '../score'
import { fitItemModel } from './item-model'
import { fitLikeModel } from './like-model'
import { fitMix } from './mix'
import { fitPersonas } from './personas'
import { fitTasteSpace } from './taste-space'
import { holdOut, validationCases } from './validation'

export function trainBlend(ratings: RatingMatrix, config: BlendConfig, monitor: Monitor): BlendModel {
  const step = (from: number, to: number) => portion(monitor, from, to, 'Learning tastes')
  const counts = countByItem(ratings)
  const byPopularity = Uint32Array.from(topIndices(counts.ratings, ratings.itemCount))
  const sample = sampleUsers(ratings, config.sample)
  const likes = fitLikeModel(sample, transpose(signRows(sample)), counts, config.likes, step(0, 0.1))

  const held = holdOut(ratings, config.validation)
  if (!held)
    return { ...fitComponents(ratings, byPopularity, config, step(0.1, 1)), mix: config.mix.prior, likes }
  const trainsAgain = held.validation.value.length > config.validation.retrainAbove * ratings.value.length
  const [trained, fitted] = trainsAgain ? [0.4, 0.65] : [0.8, 1]
  const components = fitComponents(held.training, byPopularity, config, step(0.1, trained))
  const cases = validationCases(held.validation, byPopularity, config.validation)
  const mix = fitMix(components, cases, step(trained, fitted))
  return {
    ...(trainsAgain ? fitComponents(ratings, byPopularity, config, step(fitted, 1)) : components),
    mix,
    likes,
  }
}

function fitComponents(
  ratings: RatingMatrix,
  byPopularity: Uint32Array,
  config: BlendConfig,
  monitor: Monitor,
): Components {
  const sample = sampleUsers(ratings, config.sample)
  const byItem = transpose(signRows(sample))
  const fitted = fitTasteSpace(sample, config.space, portion(monitor, 0, 0.2))
  const personas = fitPersonas(
    sample,
    byItem,
    byPopularity,
    fitted,
    config.personas,
    portion(monitor, 0.2, 0.55),
  )
  const items = fitItemModel(ratings, config.items, portion(monitor, 0.55, 1))
  return { config, space: fitted.space, personas, items, byPopularity }
}
