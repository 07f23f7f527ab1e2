import { type Monitor, portion } from '../../../../common/monitor'
import { simdKernels } from '../../../../math/simd/kernels'
import { transpose } from '../../../../math/sparse'
import { topIndices } from '../../../../math/top'
import { blurred, publicCounts } from '../../../ratings/blur'
import { signRows } from '../../../ratings/features'
import { countByItem, type RatingMatrix } from '../../../ratings/matrix'
import { keepUsers, sampleUsers } from '../../../ratings/sample'
import type { BlendConfig, ScoringConfig } from '../config'
import type { BlendModel } from '../model'
import { rounded } from '../tables'
import { fitItemModel } from './item-model'
import { fitLikeModel } from './like-model'
import { fitMatch } from './match'
import { fitMix } from './mix'
import { fitPersonas } from './personas'
import type { Sample } from './sample'
import { fitTasteSpace } from './taste-space'
import { validationCases, validationUsers } from './validation'

export function trainBlend(ratings: RatingMatrix, config: BlendConfig, monitor: Monitor): BlendModel {
  const step = (from: number, to: number) => portion(monitor, from, to, 'Learning tastes')
  const exact = countByItem(ratings)
  const counts = publicCounts(exact)
  const byPopularity = Uint32Array.from(topIndices(counts.ratings, ratings.itemCount))
  const heldOut = validationUsers(ratings, config.validation)
  const { leastSize } = config.personas
  // Rarer items are never exported, and on tiny data their rows are all that there is to go on.
  const leastGroup = (item: number) => (counts.ratings[item] < leastSize ? 1 : leastSize)

  // Whatever is kept for an item is learnt from one of these.
  const sampleOf = (limits: BlendConfig['sample'], progress: number, skipped?: ReadonlySet<number>) =>
    blurred(sampleUsers(ratings, limits, skipped), exact, step(progress, progress))
  const fitItems = (sample: RatingMatrix, from: number, to: number) =>
    fitItemModel(sample, config.items, step(from, to))
  const forTastes = (matrix: RatingMatrix): Sample => ({
    ...matrix,
    byItem: transpose(signRows(matrix)),
    byPopularity,
    leastGroup,
  })
  const isSmall = ratings.userCount <= config.sample.users && ratings.value.length <= config.sample.ratings
  const whole = isSmall ? sampleOf(config.sample, 0, heldOut) : undefined
  // First, since it needs the most memory, and would otherwise add to what the other stages leave behind.
  const items = fitItems(whole ?? sampleOf(config.items.sample, 0, heldOut), 0, 0.2)
  const trial = forTastes(whole ?? sampleOf(config.sample, 0.2, heldOut))
  const components = { config, byPopularity, ...fitTastes(trial, config, step(0.2, 0.45)), items }
  const validation = keepUsers(ratings, [...heldOut])
  const cases = validationCases(validation, byPopularity, config.validation)
  const kernels = simdKernels()
  const mix = fitMix({ ...components, kernels }, cases, step(0.45, 0.55))

  // The validation users come back, except where a sample would not hold them anyway or they would change little.
  const areMissed = validation.value.length > config.validation.retrainAbove * ratings.value.length
  const isFinal =
    !areMissed ||
    trial.userCount >= config.sample.users ||
    ratings.value.length - validation.value.length >= config.sample.ratings
  const sample = isFinal ? trial : forTastes(sampleOf(config.sample, 0.55))
  const truth = sampleUsers(ratings, config.sample, isFinal ? heldOut : undefined)
  const likes = fitLikeModel(sample, truth, exact, config.likes, step(0.55, 0.65))
  const match = fitMatch({ ...components, kernels, mix, likes }, cases, config.likes.match, step(0.65, 0.7))
  return rounded({
    ...components,
    config: scoringConfig(config),
    mix,
    likes: { ...likes, match },
    ...(!isFinal && fitTastes(sample, config, step(0.7, 0.9))),
    ...(areMissed && { items: fitItems(sampleOf(config.items.sample, 0.9), 0.9, 1) }),
  })
}

function scoringConfig({ items, mix, adventure, reasons }: BlendConfig): ScoringConfig {
  const { seenPerUnseen, mostSeen, askedPerNamed, history, ratingsOffset } = mix
  return {
    items: { weights: items.weights },
    mix: { seenPerUnseen, mostSeen, askedPerNamed, history, ratingsOffset },
    adventure,
    reasons,
  }
}

function fitTastes(sample: Sample, config: BlendConfig, monitor: Monitor) {
  const fitted = fitTasteSpace(sample, config.space, portion(monitor, 0, 0.35))
  const personas = fitPersonas(sample, fitted, config.personas, portion(monitor, 0.35, 1))
  return { space: fitted.space, personas }
}
