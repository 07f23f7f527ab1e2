import { StoreError } from '../../../common/errors'
import type { CountedItem, Item } from '../../../contract/data'
import { goneFrom, itemChanges, type ItemChanges } from '../../../data/replacement'
import {
  isDatasetFileWhole,
  readDatasetFile,
  readDatasetTimes,
  readFormerItems,
} from '../../../store/dataset-file'
import { copyDatasetFile } from '../../../store/dataset-file-write'
import type { RatingsTable } from '../../../model/ratings/table'
import { warnCaller } from '../serve'

/** The ratings that are about to be replaced. */
export interface Outgoing {
  path: string
  /** What is left to go by if that file is lost: the items of the saved lists, and the ids in the sessions. */
  listed: CountedItem[]
  named: string[]
}

interface Known {
  /** Those of the outgoing ratings, and those that had gone before. */
  items: Item[]
  /** Missing where their file cannot be read. */
  table?: RatingsTable
}

/** A missing or damaged file is the very time to replace it. */
export function knownOf({ path, listed, named }: Outgoing): Known {
  try {
    const table = readDatasetFile(path)
    const times = readDatasetTimes(path, table.matrix.value.length)
    return {
      items: [...table.items, ...readFormerItems(path)],
      table: { ...table, times: typeof times === 'string' ? undefined : times },
    }
  } catch (error) {
    if (!(error instanceof StoreError && error.code === 'store-damaged')) throw error
    warnCaller(
      'The earlier ratings could not be read, so it is not known which items were added or are gone.',
    )
    const items = new Map(named.map((id): [string, Item] => [id, { id, title: id, genres: [] }]))
    for (const { id, title, year, genres, imdbId, tmdbId } of listed)
      items.set(id, { id, title, year, genres, imdbId, tmdbId })
    return { items: [...items.values()] }
  }
}

/** Writes the draft of a file that brings back the ratings at `path`, and remembers the items that came in between. */
export async function restoreRatings(input: {
  path: string
  outgoing: Outgoing
  draftPath: string
}): Promise<ItemChanges> {
  const { path, outgoing, draftPath } = input
  if (!isDatasetFileWhole(path)) {
    throw new StoreError(`The earlier ratings in ${path} are missing or damaged, so nothing was changed.`, {
      code: 'store-damaged',
    })
  }
  const restored = readDatasetFile(path)
  const { items, table } = knownOf(outgoing)
  const former = readFormerItems(path)
  // Their pictures are in the file that goes.
  const since = goneFrom([...restored.items, ...former], items).map((item) => ({
    ...item,
    picture: undefined,
  }))
  await copyDatasetFile(path, draftPath, [...former, ...since])
  return itemChanges(table, restored)
}
