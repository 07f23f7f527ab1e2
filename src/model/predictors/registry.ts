import { ease } from './ease'
import { minCut } from './min-cut'
import { popularity } from './popularity'
import type { Predictor } from './predictor'
import { ranking } from './ranking'

const REGISTRY = {
  ranking,
  ease,
  popularity,
  'min-cut': minCut,
}

export type PredictorName = keyof typeof REGISTRY

export const PREDICTORS: Record<PredictorName, Predictor> = REGISTRY
export const PREDICTOR_NAMES = Object.keys(REGISTRY) as PredictorName[]
export const DEFAULT_PREDICTOR = 'ranking' satisfies PredictorName
