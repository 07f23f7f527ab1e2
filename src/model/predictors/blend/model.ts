import { type Kernels, PLAIN_KERNELS } from '../../../math/kernels'
import type { ScoringConfig } from './config'
import type { ItemModel } from './item-model'
import type { LikeModel } from './like-model'
import type { Mix } from './mix'
import type { Personas } from './personas'
import type { TasteSpace } from './taste-space'

/** What the parts are made from. */
export interface Components {
  config: ScoringConfig
  space: TasteSpace
  personas: Personas
  items: ItemModel
  /** Every item, the most rated first. */
  byPopularity: Uint32Array
  /** In place of the plain ones. A model that has them can be neither stored nor sent to a thread. */
  kernels?: Kernels
}

export const kernelsOf = ({ kernels }: Components): Kernels => kernels ?? PLAIN_KERNELS

export interface BlendModel extends Components {
  mix: Mix
  likes: LikeModel
}
