import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { ReadOptions } from '../../src/contract/data'
import { readRatings } from '../../src/data/ratings/read-ratings'
import type { RatingsTable } from '../../src/model/ratings/table'

const folder = process.env.ICEBREAKER_DATA ?? resolve(__dirname, '../../../shared/data')

/** The path of a real data set, which may not be redistributed. Says so and gives nothing where it is absent. */
export function realData(name: string): string | undefined {
  const path = join(folder, name)
  if (existsSync(path)) return path
  console.warn(`Skipping the checks on ${name}: put it in the folder that ICEBREAKER_DATA names to run them.`)
  return undefined
}

const CATALOGUES: Partial<Record<string, string>> = {
  'ml-1m.zip': 'ml-1m-catalogue.csv.gz',
  'lastfm-plays.tsv.gz': 'lastfm-artists.csv.gz',
}

/** Read with its catalogue as titles, where it has one. */
export async function realRatings(
  name: string,
  options: ReadOptions = {},
): Promise<RatingsTable | undefined> {
  const [path, catalogue] = [realData(name), CATALOGUES[name]]
  return path ? readRatings(path, { ...options, titlesPath: catalogue && realData(catalogue) }) : undefined
}
