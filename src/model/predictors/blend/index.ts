import { deriveSeed } from '../../../common/random'
import { simdKernels } from '../../../math/simd/kernels'
import type { Predictor } from '../predictor'
import { BLEND_CONFIG } from './config'
import type { BlendModel } from './model'
import { scoreBlend } from './score'
import { trainBlend } from './train'

/** Rises when the code of training changes what it makes. A change of `BLEND_CONFIG` shows by itself. */
const VERSION = 14

export const blend: Predictor<BlendModel> = {
  label: 'Ranking',
  isAdventurous: true,
  storedAs: `blend${VERSION}.${deriveSeed(JSON.stringify(BLEND_CONFIG)).toString(36)}`,
  train: (ratings, monitor) => trainBlend(ratings, BLEND_CONFIG, monitor),
  accelerated: (model) => ({ ...model, kernels: simdKernels() }),
  score: scoreBlend,
}
