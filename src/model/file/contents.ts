import type { CountedItem, Words } from '../../contract/data'
import type { BlendModel } from '../predictors/blend/model'

/** What a model file holds. Numbers that stand for items are places in `items`. */
export interface ModelContents {
  name: string
  words: Words
  simulated: boolean
  items: CountedItem[]
  /** Never asked about, recommended or found by a search. An answer on one still counts. */
  banned: number[]
  /** Outside the export's filters: never asked about or recommended, but found, since they may be a favourite. */
  filtered: number[]
  /** As the export was given them, if it had any, so that the next can tell which it would lift. */
  limits?: {
    ban?: string[]
    genres?: string[]
    fromYear?: number
    toYear?: number
    minCandidateRatings?: number
  }
  opening: number[]
  blend: BlendModel
}

/** The file's JSON. Its `blend` has the settings and the small numbers, and lacks every table. */
export interface Header extends ModelContents {
  personaCount: number
  linkCount: number
}

/** Places of items take two bytes where that is enough. */
export const placeArray = (itemCount: number) => (itemCount <= 2 ** 16 ? Uint16Array : Uint32Array)
