import { OFFER_LIMITS } from './comparison'
import { WORDS } from './data'
import { boolean, count, defaulted, type Given, ids, listOf, optional, text } from './fields'
import { PAGE_SIZE, USUAL_PAGE_SIZE } from './pages'
import type { ModelInfo } from './runtime'

export const MODEL_EXPORT = {
  ...OFFER_LIMITS,
  attributes: optional(listOf(text()), '<names> further columns whose values go into the public file'),
  maxItems: optional(count, '<n> keep only this many of the most rated items, for a smaller file'),
  pageSize: defaulted(PAGE_SIZE, USUAL_PAGE_SIZE, '<n> how many items the opening list has'),
  opening: optional(
    { ...ids, max: PAGE_SIZE.max },
    '<ids> open with these items, in place of the balanced list',
  ),
  ...WORDS,
}
export type OfferLimits = Given<typeof OFFER_LIMITS>

/** An export is refused if it lacks a ban or a filter of the one that it follows. */
export const EXPORT_AGAIN = {
  force: optional(boolean),
  /** Where it is not known what it will overwrite, it then follows the data set's last export. */
  followsLast: optional(boolean),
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

/** What an export tells of the site that it made. `bytes` is the size of its model file. */
export interface SiteSummary extends ModelSummary {
  /** The size of all the site's files together. */
  siteBytes: number
  /** How many files were written to `pictures/`. */
  pictures: number
  /** Where visitors' browsers fetch the other pictures, such as `https://cdn.example.com`. The most used first. */
  pictureOrigins: string[]
  /** Files that were edited after an earlier export, and so were left as they are. */
  kept: string[]
  /** False when the model's script was deleted after an earlier export: the site then needs a web host. */
  opensFromDisk: boolean
  warnings: string[]
}

export interface ZippedSite extends SiteSummary {
  /** The zip, as text that every transport can carry. */
  base64: string
}

/** What a page in an exported site's folder needs to show the onboarding. */
export const ELEMENT_MARKUP = [
  '<script src="icebreaker.js" defer></script>',
  '<icebreaker-onboarding model="icebreaker.model"></icebreaker-onboarding>',
]
