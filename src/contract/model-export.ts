import { OFFER_LIMITS } from './comparison'
import { WORDS } from './data'
import { count, defaulted, type Given, ids, optional } from './fields'
import { PAGE_SIZE, USUAL_PAGE_SIZE } from './pages'
import type { ModelInfo } from './runtime'

export const MODEL_EXPORT = {
  ...OFFER_LIMITS,
  maxItems: optional(count, '<n> keep only this many of the most rated items, for a smaller file'),
  pageSize: defaulted(PAGE_SIZE, USUAL_PAGE_SIZE, '<n> how many items the opening list has'),
  opening: optional(
    { ...ids, max: PAGE_SIZE.max },
    '<ids> open with these items, in place of the balanced list',
  ),
  ...WORDS,
}
export type ModelSettings = Given<typeof MODEL_EXPORT>

/** What an export tells of the file that it made. */
export interface ModelSummary extends ModelInfo {
  bytes: number
  personas: number
  /** How many people the smallest persona stands for. */
  smallestPersona: number
}

export interface ExportedModel {
  summary: ModelSummary
  /** The file, as text that every transport can carry. */
  base64: string
  warnings: string[]
}
