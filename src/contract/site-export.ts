import type { ModelSummary } from './model-export'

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
