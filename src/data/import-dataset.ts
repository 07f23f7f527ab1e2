import { type Monitor, portion, unmonitored } from '../common/monitor'
import type { RatingsTable } from '../model/ratings/table'
import { importPictures, type PictureOrigin } from './pictures/import-pictures'
import { type ImportOptions, readRatings } from './ratings/read-ratings'
import { writeDatasetFile } from '../store/dataset-file-write'

/** Stores ratings in a new file, with their items' pictures. Gives them with the report that was stored. */
export function storeTable(
  databasePath: string,
  table: RatingsTable,
  origin: PictureOrigin,
  monitor: Monitor,
): Promise<RatingsTable> {
  const written = table.items.some(({ picture }) => picture) ? 0.6 : 1
  writeDatasetFile(databasePath, table, portion(monitor, 0, written), origin.earlier?.goneItems)
  return importPictures(table, origin, databasePath, portion(monitor, written, 1))
}

/** Reads ratings, and stores them in a new file. */
export async function importDatasetFile(
  sourcePath: string,
  options: ImportOptions,
  databasePath: string,
  monitor: Monitor = unmonitored,
): Promise<RatingsTable> {
  const table = await readRatings(sourcePath, options, portion(monitor, 0, 0.55))
  return storeTable(databasePath, table, { ...options, path: sourcePath }, portion(monitor, 0.55, 1))
}
