import { type Monitor, portion, unmonitored } from '../common/monitor'
import type { RatingsTable } from '../recommender/ratings/table'
import { importPictures } from './pictures/import-pictures'
import { type ImportOptions, readRatings } from './ratings/read-ratings'
import { writeDatasetFile } from './store/dataset-file-write'

/** Reads ratings, and stores them in a new file. */
export async function importDatasetFile(
  sourcePath: string,
  options: ImportOptions,
  databasePath: string,
  monitor: Monitor = unmonitored,
): Promise<RatingsTable> {
  const table = await readRatings(sourcePath, options, portion(monitor, 0, 0.55))
  const written = table.items.some(({ picture }) => picture) ? 0.8 : 1
  writeDatasetFile(databasePath, table, portion(monitor, 0.55, written))
  return importPictures(table, { ...options, path: sourcePath }, databasePath, portion(monitor, written, 1))
}
